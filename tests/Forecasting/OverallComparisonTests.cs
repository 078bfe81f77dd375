using System.Text;
using System.Text.Json.Nodes;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Tests.Forecasting;

public class OverallComparisonTests
{
    private static readonly ComparisonOptions Options = new() { Origins = 30, Candidates = new() { MaxOrder = 1 } };

    [Fact]
    public void Copies_in_any_units_are_no_more_evidence_than_one_series()
    {
        double[] series = Samples.Arma(80, 1, [0.5]);
        var options = Options with { Horizon = 3 };
        var one = Compare(series, options);
        var overall = OverallComparison.Of(Enumerable.Range(1, 6).Select(i => Compare(series.Select(x => (i * x) + i), options)));
        double scale = one.Methods[0].Mae / one.Methods[0].Mase;
        foreach (var (own, pooled) in one.Methods.Zip(overall.Methods).Skip(1))
        {
            var (expected, actual) = (own.RmseDifference(one.Methods[0]), pooled.RmseDifference(overall.Methods[0]));
            Expect.Close([expected.Value / scale, expected.StandardError / scale], [actual.Value, actual.StandardError], 1e-9);
            Expect.Close(own.RmseByStep.Select(rmse => rmse / scale), pooled.RmseByStep, 1e-9);
            Assert.Equal(own.MaeVerdict(one.Methods[0]), pooled.MaeVerdict(overall.Methods[0]));
        }
    }

    [Fact]
    public void Series_with_the_same_origins_give_their_mean_MASE_and_coverage()
    {
        Comparison[] each = [.. Enumerable.Range(0, 4).Select(seed => Compare(Samples.Arma(60 + (7 * seed), seed), Options))];
        var overall = OverallComparison.Of(each);
        Assert.Equal((4, 30), (overall.SeriesCount, overall.Origins));
        Expect.Close(each.Average(one => one.Methods[1].Mase), overall.Methods[1].Mase, 1e-12);
        Expect.Close(each.Average(one => one.Methods[1].Coverage), overall.Methods[1].Coverage, 1e-12);
        Assert.Empty(overall.Warnings);
    }

    [Fact]
    public void Independent_series_show_a_difference_that_one_cannot()
    {
        // At φ = 0.35 the naive forecast's RMSE is 13% above the mean's.
        Comparison[] each = [.. Enumerable.Range(0, 40).Select(seed => Compare(Samples.Arma(80, seed, [0.35]), Options))];
        Assert.InRange(each.Count(one => NaiveAgainstMean(one.Methods) == ComparisonVerdict.Worse), 0, 15);
        Assert.Equal(ComparisonVerdict.Worse, NaiveAgainstMean(OverallComparison.Of(each).Methods));
    }

    [Fact]
    public void Equal_methods_seldom_get_a_winner_on_series_that_share_their_shocks()
    {
        // At φ = 0.49 the two are equally good. At a true rate of 6.5%, more than 15 of 100 has a chance below 1 in 1,000.
        ComparisonVerdict Verdict(int seed)
        {
            double[] shared = Samples.Arma(80, seed, [0.49]);
            var own = Enumerable.Range(1, 5).Select(i => Samples.Arma(80, (100 * i) + seed, [0.49]));
            var each = own.Select(noise => Compare(shared.Zip(noise, (x, e) => x + (e / 3)), Options));
            return NaiveAgainstMean(OverallComparison.Of(each).Methods);
        }

        var verdicts = Enumerable.Range(0, 100).Select(Verdict);
        Assert.InRange(verdicts.Count(verdict => verdict is ComparisonVerdict.Better or ComparisonVerdict.Worse), 0, 15);
    }

    [Fact]
    public void Origins_are_matched_by_time_and_those_of_few_series_are_left_out()
    {
        var overall = OverallComparison.Of([Dated(0), Dated(0), Dated(10), Dated(10), Dated(15), Dated(200)]);

        // The fullest origins have five series, so the first ten, which have two, and the last five, with one, are left out.
        Assert.Equal((5, 30), (overall.SeriesCount, overall.Origins));
        Expect.Mentions(Assert.Single(overall.Warnings).Message, "leaves out series 6");
        Assert.Equal(40, OverallComparison.Of([Dated(0), Dated(10)]).Origins);
        Assert.Equal(30, OverallComparison.Of([Dated(0), Dated(10), Compare(Samples.Arma(50, 1), Options)]).Origins);
    }

    [Fact]
    public void Origins_that_fall_between_each_other_overlap_for_longer()
    {
        Comparison Weekly(int day)
        {
            var weeks = Enumerable.Range(0, 80).Select(week => new DateTime(2020, 1, day).AddDays(7 * week));
            return Compare(new TimeSeries(Samples.Arma(80, day), weeks), Options with { Horizon = 2 });
        }

        var design = OverallComparison.Of([Weekly(1), Weekly(2), Weekly(4)]).Shared.Design;
        Assert.Equal((90, 6), (design.Origins, design.Horizon));
    }

    [Fact]
    public void A_gap_is_no_target_and_only_common_methods_count()
    {
        double[] gappy = [.. Samples.Arma(80, 1).Select((value, t) => t is >= 60 and < 65 ? double.NaN : value)];
        var one = Compare(gappy, Options with { Candidates = new() { MaxOrder = 1, AllowGaps = true }, Periods = [4] });
        var alone = OverallComparison.Of([one]);
        Assert.Equal(25, alone.Origins);
        Expect.Close(one.Methods.Select(method => method.Mase), alone.Methods.Select(method => method.Mase), 1e-12);
        var both = OverallComparison.Of([one, Compare(Samples.Arma(80, 2), Options)]);
        Assert.Equal(["aic", "naive", "mean"], both.Methods.Select(method => method.Name));
    }

    [Fact]
    public void Series_without_a_scale_or_far_beyond_it_are_named()
    {
        Comparison Changing(int seed, double before) =>
            Compare(Samples.Arma(80, seed).Select((value, t) => t < 50 ? before * value : value), Options);
        var overall = OverallComparison.Of([Changing(1, 1), Changing(2, 0), Changing(3, 1), Changing(4, 0.1)]);
        Assert.Equal(3, overall.SeriesCount);
        Expect.Mentions(overall.ToString(), "leaves out series 2", "is that of series 4");
        Expect.Refused(() => OverallComparison.Of([Changing(2, 0)]), "no common scale");
    }

    [Fact]
    public void Few_origins_decide_nothing_and_unlike_comparisons_are_refused()
    {
        var few = Enumerable.Range(0, 20).Select(seed => Compare(Samples.Arma(80, seed), Options with { Origins = 5 })).ToArray();
        Assert.Equal(ComparisonVerdict.Undecided, NaiveAgainstMean(OverallComparison.Of(few).Methods));
        Expect.Warned(OverallComparison.Of(few).Warnings, WarningKind.ShortSeries);
        var longer = Compare(Samples.Arma(80, 1), Options with { Horizon = 2 });
        Expect.Refused(() => OverallComparison.Of([few[0], longer]), "horizons");
        Expect.Refused(() => OverallComparison.Of([]), "at least one");
    }

    [Fact]
    public void The_command_gives_each_series_as_it_would_alone_and_a_bad_one_fails_alone()
    {
        const string Command = "compare - --criterion aic --origins 12 --transform boxcox --exclude 2003-02";
        var run = Tool.Piped(Wide(), $"{Command} --layout columns --format json");
        var series = run.Json["series"]!.AsArray();
        Assert.Equal(1, run.Exit);
        Expect.Mentions((string)series[1]!["error"]!, "above 0");
        var alone = Tool.Piped(Wide(), $"{Command} --column overall --format json").Succeeded().Json;
        Assert.Equal(alone["methods"]!.ToJsonString(), series[2]!["methods"]!.ToJsonString());
        Assert.Equal(12, alone["lambdas"]!.AsArray().Count);

        var overall = run.Json["overall"]!;
        double Mase(JsonNode? result) => (double)result!["methods"]![0]!["mase"]!;
        Assert.Equal((2, "time"), ((int)overall["seriesCount"]!, (string)overall["alignment"]!));
        Expect.Close((Mase(series[0]) + Mase(series[2])) / 2, Mase(overall), 1e-12);

        string[] lines = Tool.Piped(Wide(), $"{Command} --layout columns --format csv").Output.TrimEnd().Split('\n');
        Assert.Equal(lines[0].Split(',').Length, lines[^1].Split(',').Length);
        Assert.Equal(4, lines.Select(line => line.TrimEnd().Split(',')).Count(cells => cells is ["", .., "overall"]));
        Expect.Mentions(Tool.Piped(Wide(), $"{Command} --layout columns").Output, "1 failed", "Overall", "matched by time");
    }

    [Fact]
    public void A_script_gets_the_commands_report()
    {
        var file = SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Wide())), new() { Layout = Layout.Columns });
        var options = new ComparisonOptions { Origins = 12, Periods = [12] };
        var report = Report.Of(file, Batch.Run(file.Series, series => Compare(series.Values, options)));
        var run = Tool.Piped(Wide(), "compare - --criterion aic --origins 12 --layout columns --format csv");
        Assert.Equal(run.Output, report.ToCsv());
        Expect.Mentions(report.ToHtml(), "Scaled RMSE less that of aic", "<h2>Overall</h2>");
    }

    [Fact]
    public void A_batch_in_which_every_series_fails_has_no_verdict_and_bad_options_are_refused_once()
    {
        var run = Tool.Piped(Wide(), "compare - --layout columns --origins 90 --format json");
        Assert.Equal((1, null), (run.Exit, run.Json["overall"]));
        Assert.Equal(1, Tool.Piped(Wide(), "compare - --layout columns --origins 90 --format csv").Exit);
        Tool.Piped(Wide(), "compare - --layout columns --level 95").Refused("level");
        Tool.Piped(Wide(), "compare - --layout columns --origins 1").Refused("origins");
        Tool.Piped(Wide(), "compare - --layout columns --difference 3").Refused("differences");
    }

    private static Comparison Compare(IEnumerable<double> series, ComparisonOptions options) =>
        Autoregression.Compare(series, [Criterion.Aic], options);

    private static ComparisonVerdict NaiveAgainstMean(IReadOnlyList<ForecastAccuracy> methods) =>
        methods[1].RmseVerdict(methods[2]);

    /// <summary>A comparison on 80 days, which start so many days late.</summary>
    private static Comparison Dated(int delay)
    {
        var days = Enumerable.Range(delay, 80).Select(day => new DateTime(2020, 1, 1).AddDays(day));
        return Compare(new TimeSeries(Samples.Arma(80, delay), days), Options);
    }

    /// <summary>Three monthly series, of which the second has negative values.</summary>
    private static string Wide()
    {
        int[] x = Array.ConvertAll(Samples.Arma(180, 1), noise => (int)(20 * noise));
        string Line(int t) => $"{2000 + (t / 12)}-{(t % 12) + 1:D2},{200 + x[t]},{x[60 + t]},{300 + x[120 + t]}\n";
        return "month,a,b,overall\n" + string.Concat(Enumerable.Range(0, 60).Select(Line));
    }
}
