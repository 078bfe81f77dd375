using System.Globalization;

namespace ArSelect.Tests;

public class ChainCommandTests
{
    [Theory]
    [InlineData("yyyy-MM", "months", 1, 12)]
    [InlineData("yyyy-MM-dd", "months", 3, 4)]
    [InlineData("yyyy-MM-dd", "hours", 24, 7)]
    [InlineData("yyyy-MM-dd", "hours", 168, 52)]
    [InlineData("yyyy-MM-dd", "weekdays", 1, 5)]
    [InlineData("yyyy-MM-dd HH:mm", "hours", 1, 24)]
    [InlineData("yyyy-MM-dd HH:mm", "hours", 0.5, 48)]
    [InlineData("", "decimal years", 1, 12)]
    public void The_period_comes_from_the_times_and_is_told(string format, string unit, double step, int period)
    {
        var monday = new DateTime(2001, 1, 1);
        string Time(int t) =>
            unit switch
            {
                "months" => monday.AddMonths(t * (int)step).ToString(format, CultureInfo.InvariantCulture),
                "hours" => monday.AddHours(t * step).ToString(format, CultureInfo.InvariantCulture),
                "weekdays" => monday.AddDays((t / 5 * 7) + (t % 5)).ToString(format, CultureInfo.InvariantCulture),
                _ => $"{2001 + (t / 12.0):F3}",
            };
        var run = Sales.Piped(
            ["time,x", .. Sales.Values.Select((value, t) => $"{Time(t)},{value}")],
            "select --seasonal-difference --format json"
        );
        Assert.Equal([period], run.Succeeded().Json["periods"].Doubles());
        Expect.Mentions(run.Error, $"period {period} from the times");
    }

    [Fact]
    public void The_command_gives_what_the_library_gives_from_arrays_whichever_way_the_rows_run()
    {
        var options = new ArOptions
        {
            Transform = Transform.Log,
            Seasons = [Season.Fourier(12, 3)],
            Regressors = [Sales.Price, Sales.Promo],
        };
        var expected = Autoregression.Fit(Sales.Values, options: options).Forecast(12).Steps;
        foreach (string[] lines in new[] { Sales.Lines, [Sales.Lines[0], .. Sales.Lines[1..].Reverse()] })
        {
            var run = Sales.Piped(
                lines,
                "forecast --transform log --seasonal fourier:3 --regressor PRICE --regressor 4 --horizon 12 --format json"
            );
            Assert.Equal(expected.Select(step => step.Upper), run.Succeeded().Json.Steps("upper"));
            Assert.Equal("2020-01", (string)run.Json["forecasts"]![0]!["time"]!);
            Expect.Mentions(run.Error, "medians");
        }
    }

    [Fact]
    public void In_long_form_each_series_has_its_own_regressors_and_its_own_faults()
    {
        const string Flags = "--transform log --seasonal dummies --regressor price --column sales --format json";
        string[] late = [Sales.Lines[0], .. Sales.Lines[30..]];
        string[] lines =
        [
            "shop," + Sales.Lines[0],
            .. Sales.Lines[1..].Select(line => "a," + line),
            .. Sales.Lines.With(5, 1, "-2")[1..].Select(line => "b," + line),
            .. late[1..].Select(line => "c," + line),
        ];
        var series = Sales.Piped(lines, $"forecast {Flags} --id-column shop").Json["series"]!;
        Assert.Equal(Sales.Piped(Sales.Lines, $"forecast {Flags}").Json.Steps(), series[0]!.Steps());
        Expect.Mentions((string)series[1]!["error"]!, "line 137", "-2");
        Assert.Equal(Sales.Piped(late, $"forecast {Flags}").Json.Steps(), series[2]!.Steps());
        Assert.Equal(1, Sales.Piped(lines, $"select {Flags} --id-column shop").Exit);
    }

    [Fact]
    public void A_time_without_a_row_is_a_gap_like_an_empty_cell()
    {
        const string Command = "forecast --column sales --missing model --seasonal dummies --format json";
        var empty = Sales.Piped(Sales.Lines.With(40, 1, "").With(41, 1, "").With(120, 1, "NA"), Command).Succeeded();
        var absent = Sales.Piped(Sales.Lines.Where((_, i) => i is not (39 or 40 or 119)), Command).Succeeded();
        Assert.Equal(empty.Json["forecasts"]!.ToJsonString(), absent.Json["forecasts"]!.ToJsonString());
        Assert.Equal(
            (120, 3, "2020-01"),
            ((int)absent.Json["n"]!, (int)absent.Json["gaps"]!, (string)absent.Json["forecasts"]![0]!["time"]!)
        );
        Expect.Mentions(absent.Error, "3 skipped time(s) as gaps: 2013-03, 2013-04 and 2019-11");
    }

    [Fact]
    public void Dropping_warns_that_it_shifts_the_season_only_if_there_may_be_one()
    {
        const string Warning = "warning: Dropping";
        string weekdays = Samples.PathOf("inputs/gap.csv");
        string[] yearly = File.ReadAllLines(Samples.PathOf("nile.csv")).With(30, 1, "");
        Expect.Mentions(Tool.Run("select --missing drop", weekdays).Succeeded().Error, "note: Dropping");
        Expect.Mentions(Tool.Run("select --missing drop --seasonal dummies", weekdays).Succeeded().Error, Warning);
        Expect.Mentions(Sales.Piped(yearly, "select --missing drop").Succeeded().Error, "note: Dropping");
        var seasonal = Sales.Piped(yearly, "select --missing drop --period 11 --seasonal-difference");
        Expect.Mentions(seasonal.Succeeded().Error, Warning);
        Expect.Mentions(Tool.Run("select --missing drop", Samples.PathOf("gappy.txt")).Succeeded().Error, Warning);
        Expect.Mentions(
            Sales.Piped(Sales.Lines.With(40, 1, ""), "select --column sales --missing drop").Succeeded().Error,
            "warning: ",
            "shifts the season"
        );
        Assert.DoesNotContain("shifts", Sales.Run("select --missing drop").Succeeded().Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("select", "--lags 1,2,12 --seasonal fourier:2")]
    [InlineData("select", "--estimator burg --difference 2")]
    [InlineData("forecast", "--transform boxcox:-2 --intervals bootstrap --paths 50 --diagnostics")]
    [InlineData("forecast", "--missing model --seasonal-difference --criterion average --diagnostics")]
    [InlineData("compare", "--transform sqrt --lags 1,12 --missing model --origins 4 --max-order 12")]
    public void Every_form_of_output_is_written_and_a_name_stays_text(string command, string flags)
    {
        using var folder = new Scratch();
        string[] lines = Sales
            .Lines.With(1, 2, "<b>price</b>")
            .With(100, 1, flags.Contains("--missing", StringComparison.Ordinal) ? "" : "300");
        string run = $"{command} {flags} --column sales --regressor <b>price</b>";
        Expect.Mentions(Sales.Piped(lines, $"{run} --report", folder["r.html"]).Succeeded().Output, "Regressors: '<b>price</b>'");
        Assert.Equal("<b>price</b>", (string)Sales.Piped(lines, $"{run} --format json").Succeeded().Json["regressors"]![0]!);
        string page = File.ReadAllText(folder["r.html"]);
        Expect.Mentions(page, "&lt;b&gt;price", "<svg");
        Assert.DoesNotContain("<b>price", page, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--period 12", "--period", "--seasonal")]
    [InlineData("--period 12 --period 4 --seasonal-difference", "one period")]
    [InlineData("--period 12.5 --seasonal dummies", "12.5", "whole")]
    [InlineData("--period 1 --seasonal dummies", "--period", "2 or more")]
    [InlineData("--period 100 --seasonal dummies", "period 100", "200")]
    [InlineData("--seasonal dummies --seasonal fourier:2", "once for each period")]
    [InlineData("--seasonal fourier", "fourier:J")]
    [InlineData("--seasonal fourier:7", "harmonics of period 12")]
    [InlineData("--transform cube", "'cube'", "boxcox:LAMBDA")]
    [InlineData("--lags 1,x", "--lags", "whole numbers")]
    [InlineData("--lags 1,1", "twice")]
    [InlineData("--lags 1 --order 2", "--lags", "--order")]
    [InlineData("--lags 1 --criterion aic", "--lags", "--criterion")]
    [InlineData("--estimator burg --order 2 --max-order 5", "--max-order")]
    [InlineData("--estimator burg --missing model", "gaps")]
    [InlineData("--seed 3", "--intervals bootstrap")]
    [InlineData("--paths 500", "--intervals bootstrap")]
    [InlineData("--regressor cost", "'cost'", "'price'")]
    [InlineData("--regressor sales", "'sales'", "twice")]
    [InlineData("--regressor price --horizon 13", "'price' has 12 future values")]
    public void Flags_that_are_wrong_or_would_be_ignored_are_refused(string flags, params string[] mentions) =>
        Sales.Run($"forecast {flags}").Refused(mentions);

    [Fact]
    public void Faults_in_the_file_are_named_by_line_and_column()
    {
        const string Command = "forecast --column sales --regressor price";
        Sales.Piped(Sales.Lines.With(17, 1, "0"), $"{Command} --transform log").Refused("line 17", "'sales'", "above 0");
        Sales.Piped(Sales.Lines.With(17, 2, ""), Command).Refused("'price'", "line 17");
        Sales.Piped(Sales.Lines.With(17, 2, "1O"), Command).Refused("line 17", "'1O'");
        Sales.Piped(Sales.Lines.With(125, 2, ""), Command).Refused("'price' has 3 future values");
        Sales.Piped(Sales.Lines.Where((_, i) => i != 123), Command).Refused("'price' has 2 future values");
        Sales.Piped(Sales.Lines[..20], "forecast --column sales --seasonal dummies").Refused("period 12", "24", "19");
        Sales.Piped(Sales.Lines.With(121, 0, "2919-12")[..121], "forecast --column sales --missing model").Refused("line 121");
        Tool.Run("forecast --example nile --seasonal dummies").Refused("--period");
        Expect.Mentions(
            Sales.Piped(Sales.Lines.With(17, 2, ""), $"{Command} --missing interpolate").Succeeded().Error,
            "'price' at line 17"
        );
    }

    [Theory]
    [InlineData("burg")]
    [InlineData("yule-walker")]
    public void The_regression_that_comes_before_the_lags_is_shown_beside_the_recursion(string estimator)
    {
        string command = $"forecast --estimator {estimator} --trend linear --regressor price --order 1";
        var json = Sales.Run($"{command} --format json").Succeeded().Json;
        double[][] rows = [.. Enumerable.Range(0, 120).Select(t => new[] { t + 1, Sales.Price.Values[t] })];
        double[] lm = MathNet.Numerics.Fit.MultiDim(rows, Sales.Values, intercept: true);
        double Field(string name) => (double)json[name]!;
        Expect.Close(lm, [Field("regressionIntercept"), Field("regressionSlope"), (double)json["effects"]![0]!["value"]!], 1e-8);

        // x_t − φx_{t−1} takes c + bt to c(1 − φ) + bφ + b(1 − φ)t.
        double phi = (double)json["coefficients"]![0]!;
        Expect.Close([(lm[0] * (1 - phi)) + (lm[1] * phi), lm[1] * (1 - phi)], [Field("intercept"), Field("slope")], 1e-8);
        Expect.Mentions(Sales.Run(command).Output, "regression intercept", "regression slope", "recursion intercept");
    }

    [Fact]
    public void Without_lags_the_regressions_intercept_has_the_standard_error_of_least_squares()
    {
        var options = new ArOptions { Trend = Trend.Linear, Regressors = [Sales.Price], MaxOrder = 0 };
        var ols = Autoregression.Fit(Sales.Values, 0, options);
        var burg = Autoregression.Fit(Sales.Values, 0, options with { Estimator = Estimator.Burg });
        Assert.Equal(new(ols.Intercept, ols.Diagnose().InterceptStandardError), ols.RegressionIntercept);
        Expect.Close(ols.Diagnose().InterceptStandardError, burg.RegressionIntercept.StandardError, 1e-9);
        Expect.Close(ols.Diagnose().SlopeStandardError, burg.RegressionSlope.StandardError, 1e-9);
    }
}
