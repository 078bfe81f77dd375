using System.Text;
using ArSelect.Data;
using ArSelect.Models;
using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>
/// A result in the forms that the command line gives it: text, JSON, CSV, plots and a page. They are the same in every
/// locale. In a .NET notebook a report shows as its tables and plots.
/// </summary>
/// <example>
/// <code>
/// var sunspots = SeriesFile.Example("sunspots").Series[0];
/// var report = Report.Of(sunspots, Autoregression.Fit(sunspots.Values));
/// File.WriteAllText("sunspots.html", report.ToHtml());
/// </code>
/// </example>
[TypeFormatterSource(typeof(Notebook))]
public sealed class Report
{
    private Report(View view) => View = view;

    internal View View { get; }

    /// <summary>The orders that some criteria chose for a series, all among the same candidate models.</summary>
    /// <param name="series">The series.</param>
    /// <param name="selections">The selections.</param>
    /// <param name="options">Not needed, and not used: a selection knows its own.</param>
    public static Report Of(DatedSeries series, IEnumerable<Selection> selections, ArOptions? options = null)
    {
        Selection[] all = Some(selections, "selection");
        if (!Array.TrueForAll(all, selection => HaveSameCandidates(selection, all[0])))
            throw new ArgumentException("The selections were made with different options. Report each group on its own.");
        RequireLength(series, all[0].Length + all[0].Options.Differencing.Lost);
        return new(new SelectView(series.File, series.Content, all));
    }

    /// <summary>Any model of a series, with one of its forecasts: the next ten steps unless given.</summary>
    public static Report Of(DatedSeries series, FittedModel model, Forecast? forecast = null, bool diagnostics = false)
    {
        RequireLength(series, model.Model.Series.Count);
        forecast ??= model.Forecast(Math.Min(10, model.Model.LongestHorizon));
        if (forecast.Predictive is MixturePredictive != model.Model is MixtureModel)
            throw new ArgumentException("The forecast was made by another model. Give one of this model's own.");
        return new(new ForecastView(series.File, series.Content, model.Model, forecast) { WithDiagnostics = diagnostics });
    }

    /// <summary>A model that was built by hand, with one of its forecasts: the next ten steps unless given.</summary>
    public static Report Of(DatedSeries series, ArModel model, Forecast? forecast = null, bool diagnostics = false) =>
        Of(series, FittedModel.Of(model), forecast, diagnostics);

    /// <summary>The automatic forecast of a series.</summary>
    public static Report Of(DatedSeries series, AutoForecast forecast) => Of(series, FittedModel.Of(forecast), forecast.Result);

    /// <summary>A comparison on a series.</summary>
    /// <param name="series">The series.</param>
    /// <param name="comparison">The comparison.</param>
    /// <param name="candidates">Not needed, and not used: a comparison knows its own.</param>
    public static Report Of(DatedSeries series, Comparison comparison, ArOptions? candidates = null)
    {
        RequireLength(series, comparison.FirstOrigin + comparison.Origins + comparison.Horizon - 1);
        return new(new CompareView(series.File, series.Content, comparison));
    }

    /// <summary>
    /// The reports of all of a file's series, of one kind and in its order, as <see cref="Batch.Run"/> gives them.
    /// </summary>
    public static Report Of(SeriesFile file, IReadOnlyList<BatchItem<Report>> reports)
    {
        View[] views = [.. reports.Where(item => item.Succeeded).Select(item => item.Result!.View)];
        bool areAlike = Array.TrueForAll(views, view =>
            view is SeriesView own && own.Kind.Equals((views[0] as SeriesView)?.Kind)
        );
        if (reports.Count != file.Series.Count || !areAlike)
            throw new ArgumentException(
                $"Give one report for each of the file's {file.Series.Count} series, all of the same kind."
            );
        return new(BatchView.Of(file.Content, reports, (_, report) => (SeriesView)report.View));
    }

    /// <summary>The comparisons of all of a file's series, in its order, with the overall verdict.</summary>
    public static Report Of(SeriesFile file, IReadOnlyList<BatchItem<Comparison>> comparisons) =>
        comparisons.Count == file.Series.Count
            ? new(Invariantly.Run(() => new BatchCompareView(file.Content, comparisons)))
            : throw new ArgumentException($"Give one comparison for each of the file's {file.Series.Count} series.");

    /// <summary>A Monte Carlo study.</summary>
    public static Report Of(StudyResult study) => new(new StudyView(study));

    /// <summary>Runs of the large-sample model with the same criteria.</summary>
    public static Report Of(IEnumerable<LargeSampleCell> cells)
    {
        LargeSampleCell[] all = Some(cells, "cell");
        return Array.TrueForAll(all, cell =>
            cell.Results.Select(result => result.Criterion).SequenceEqual(all[0].Results.Select(result => result.Criterion))
        )
            ? new(new LargeSampleView(all))
            : throw new ArgumentException("The cells have different criteria. Report each group on its own.");
    }

    /// <summary>Checks of the paper's claims.</summary>
    public static Report Of(IEnumerable<Check> checks) => new(new VerifyView(Some(checks, "check")));

    /// <summary>What the theory says of some criteria on a process: optimal orders, losses and verdicts.</summary>
    public static Report Of(StationaryProcess process, Design design, IEnumerable<Criterion> criteria) =>
        new(
            Invariantly.Run(() =>
                new TheoryView(process, design, null, TheoryView.UsualOrders(design), Some(criteria, "criterion"), null)
            )
        );

    /// <summary>JSON at full precision.</summary>
    public string ToJson() => Written(stream => View.Write(Format.Json, stream));

    /// <summary>One table as CSV, at full precision.</summary>
    public string ToCsv() => Written(stream => View.Write(Format.Csv, stream));

    /// <summary>A page with the tables and the plots, which loads nothing and runs nothing.</summary>
    public string ToHtml() => Written(stream => HtmlReport.Write(View, stream));

    /// <summary>Each plot as an SVG document, with its caption as the title.</summary>
    public IReadOnlyList<string> ToSvgs() =>
        Invariantly.Run(() => Array.AsReadOnly(DistinctCharts.Of(View.Charts()).Select(Svg.Document).ToArray()));

    /// <summary>Rounded tables for people, and then any notes and warnings.</summary>
    public override string ToString() =>
        Written(stream => View.Write(Format.Table, stream))
        + Invariantly.Run(() =>
            string.Concat(View.Messages.Select(message => $"{message.Kind}: {PlainText.Of(message.Text)}{Environment.NewLine}"))
        );

    private static string Written(Action<Stream> write) =>
        Invariantly.Run(() =>
        {
            using var stream = new MemoryStream();
            write(stream);
            return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
        });

    private static T[] Some<T>(IEnumerable<T> items, string what) =>
        items.ToArray() is { Length: > 0 } all ? all : throw new ArgumentException($"Give at least one {what}.");

    /// <summary>Regressors are compared by name, since a script may have made each of them twice.</summary>
    private static bool HaveSameCandidates(Selection one, Selection other)
    {
        static ArOptions Plain(Selection each) =>
            each.Options with { MaxOrder = each.MaxOrder, Regressors = [], AllowGaps = false };
        static IEnumerable<string> Names(Selection each) => each.Options.Regressors.Select(regressor => regressor.Name);
        return Plain(one) == Plain(other) && Names(one).SequenceEqual(Names(other));
    }

    private static void RequireLength(DatedSeries series, int length)
    {
        if (series.Values.Count != length)
            throw new ArgumentException(
                $"The result is of {length} values, and '{series.Name}' has {series.Values.Count}. Give the series that it was "
                    + $"computed from."
            );
    }
}
