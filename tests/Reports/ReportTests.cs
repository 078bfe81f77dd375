using System.Globalization;
using System.Xml.Linq;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Theory;
using Microsoft.DotNet.Interactive.Formatting;

namespace ArSelect.Tests;

/// <summary>The libraries' public faces give a script what the command line gives.</summary>
public class ReportTests
{
    private static readonly DatedSeries Nile = SeriesFile.Example("nile").Series[0];
    private static readonly StationaryProcess Ma = Process.Arma([], [0.5]);

    private static readonly Dictionary<string, Func<Report>> Reports = new()
    {
        ["select --example nile --criterion bic"] = () => Report.Of(Nile, [Autoregression.Select(Nile.Values, Criterion.Bic)]),
        ["forecast --example nile --diagnostics"] = () => Report.Of(Nile, Autoregression.Fit(Nile.Values), diagnostics: true),
        ["forecast --example nile --auto"] = () => Report.Of(Nile, AutoForecast.Of(Nile.Values, periods: Nile.Periods)),
        ["compare --example nile --criterion bic"] = () => Report.Of(Nile, Autoregression.Compare(Nile.Values, [Criterion.Bic])),
        ["theory --ma 0.5 --n 1000 --criterion bic"] = () => Report.Of(Ma, new Design(1000), [Criterion.Bic]),
        ["simulate --ma 0.5 --n 50 --criterion bic"] = () => Report.Of(new Study([Ma], [50], [Criterion.Bic]).Run()),
        ["simulate --ma 0.5 --n 1e9 --criterion bic --large-sample"] = () =>
            Report.Of([LargeSample.Run(Ma, new Design(1e9), [Criterion.Bic])]),
    };

    public static TheoryData<string> Commands => [.. Reports.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_report_is_the_commands_output_in_any_locale(string command)
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NegativeSign = "\u2212";
        using var scratch = new Scratch();
        var text = Tool.Run(command, "--report", scratch["page.html"]);
        string[] expected =
        [
            text.Output + text.Error,
            Tool.Run(command, "--format", "json").Output,
            Tool.Run(command, "--format", "csv").Output,
            File.ReadAllText(scratch["page.html"]),
        ];

        CultureInfo.CurrentCulture = commas;
        try
        {
            var report = Reports[command]();
            Assert.Equal(expected, new[] { report.ToString(), report.ToJson(), report.ToCsv(), report.ToHtml() });
            Assert.All(report.ToSvgs(), svg => Assert.Equal("{http://www.w3.org/2000/svg}svg", XDocument.Parse(svg).Root!.Name));
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void A_batch_is_reported_as_one()
    {
        string path = Samples.PathOf("inputs/series-in-rows.csv");
        var file = SeriesFile.Read(path, new() { Layout = Layout.Rows });
        var each = Batch.Run(file.Series, series => Report.Of(series, Autoregression.Fit(series.Values)));
        Assert.Equal(Tool.Run("forecast --layout rows --format json", path).Output, Report.Of(file, each).ToJson());
    }

    [Fact]
    public void A_notebook_shows_tables_and_plots()
    {
        var report = Report.Of(DatedSeries.Of(Samples.Nile, "<b>flow"), Autoregression.Fit(Samples.Nile));
        Assert.Contains("text/html", Formatter.GetPreferredMimeTypesFor(typeof(Report)));
        string html = report.ToDisplayString("text/html");
        Expect.Mentions(html, "<table>", "<svg ", "&lt;b&gt;flow");
        Assert.DoesNotContain("body {", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stream_gives_values_times_and_notes()
    {
        using var stream = new MemoryStream("month,x\n2024-06,6\n2024-05,5\n2024-04,4\n2024-03,3\n2024-02,2\n"u8.ToArray());
        var file = SeriesFile.Read(stream);
        var series = file.Series.Single();
        Assert.Equal([2.0, 3, 4, 5, 6], series.Values);
        Assert.Equal(("2024-02", "2024-07", 12), (series.TimeAt(0), series.TimeAt(5), series.Periods!.Single()));
        Expect.Mentions(file.ToString(), "newest first");
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Expect.Mentions(Assert.ThrowsAny<FormatException>(() => SeriesFile.Read("absent.csv")).Message, "not found");
        Expect.Mentions(
            Assert.ThrowsAny<FormatException>(() => SeriesFile.Read(Samples.PathOf("inputs/gap.csv"))).Message,
            "--missing"
        );
        Expect.Refused(() => Report.Of(Nile, Autoregression.Fit(Samples.Sunspots)), "309", "100");
    }

    [Fact]
    public void A_result_is_reported_with_the_options_that_made_it()
    {
        const string Flags = "--example nile --transform log --trend linear --estimator burg --difference 1 --criterion bic";
        var options = new ArOptions
        {
            Transform = Transform.Log,
            Trend = Trend.Linear,
            Estimator = Estimator.Burg,
            Differences = 1,
        };
        var selection = Autoregression.Select(Nile.Values, Criterion.Bic, options);
        var comparison = Autoregression.Compare(Nile.Values, [Criterion.Bic], new() { Candidates = options });
        Assert.Equal(Tool.Run($"select {Flags} --format json").Output, Report.Of(Nile, [selection]).ToJson());
        Assert.Equal(Tool.Run($"compare {Flags} --format json").Output, Report.Of(Nile, comparison).ToJson());
        Expect.Refused(() => Report.Of(Nile, [selection, Autoregression.Select(Nile.Values)]), "different options");

        var model = Autoregression.Fit(Nile.Values).Apply(Nile.Values);
        Expect.Mentions(Report.Of(Nile, model, model.Bootstrap(paths: 40, seed: 7)).ToString(), "not refitted", "seed 7");
    }
}
