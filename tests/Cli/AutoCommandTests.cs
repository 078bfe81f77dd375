using ArSelect.Tests.Automatic;

namespace ArSelect.Tests;

public class AutoCommandTests
{
    private static readonly double[] Sales = Made.Monthly(120, 1);

    [Fact]
    public void It_takes_the_period_from_the_times_and_gives_the_librarys_forecast()
    {
        var json = Tool.Piped(Monthly(0, 120), "forecast - --auto --horizon 3 --format json").Succeeded().Json;
        Assert.Equal([12.0], json["periods"].Doubles());
        Assert.Equal(1, json["candidates"]!.AsArray().Sum(each => (double)each!["weight"]!), 1e-9);
        Assert.Equal(
            AutoForecast.Of(Sales, 3, [12]).Steps.Select(step => step.Upper),
            json["forecasts"]!.AsArray().Select(step => (double)step!["upper"]!)
        );
        Assert.Empty(Tool.Piped(Monthly(0, 120), "forecast - --auto --period 1 --format json").Json["periods"]!.AsArray());
    }

    [Fact]
    public void A_saved_forecast_follows_the_times_of_new_data()
    {
        using var scratch = new Scratch();
        string Forecast(string input, string flag) =>
            Tool.Piped(input, $"forecast - --format csv {flag}", scratch["m.json"]).Succeeded().Output;
        string first = Forecast(Monthly(0, 100), "--auto --save");
        Assert.Equal(first, Forecast(Monthly(0, 100), "--model"));
        Assert.Equal(Forecast(Monthly(0, 120), "--model"), Forecast(Monthly(53, 120), "--model"));
        Tool.Piped(Monthly(0, 120), "forecast - --intervals bootstrap --model", scratch["m.json"]).Refused("--intervals");
    }

    [Fact]
    public void A_model_of_format_1_still_forecasts_as_it_did()
    {
        var steps = AutoForecast.Parse(File.ReadAllText(Samples.PathOf("model-v1-auto.json"))).Steps;
        var first = Samples.Json("model-v1-auto-forecast.json")["forecasts"]!.AsArray();
        Expect.Close(first.Select(step => (double)step!["value"]!), steps.Select(step => step.Value), 1e-9);
        Expect.Close(first.Select(step => (double)step!["upper"]!), steps.Select(step => step.Upper), 1e-9);
    }

    [Fact]
    public void One_bad_series_does_not_stop_a_batch_or_its_saving()
    {
        using var scratch = new Scratch();
        string rows = $"good,{string.Join(',', Sales)}\nflat,{string.Join(',', Enumerable.Repeat(3, 30))}\nshort,1,2,3\n";
        var run = Tool.Piped(rows, "forecast - --layout rows --auto --format json --save", scratch["m.json"]);
        Assert.Equal(1, run.Exit);
        Assert.Equal([false, true, true], run.Json["series"]!.AsArray().Select(each => each!["error"] is not null));
        var again = Tool.Piped(rows, "forecast - --layout rows --format json --model", scratch["m.json"]);
        Assert.Equal(
            run.Json["series"]![0]!["forecasts"]!.ToJsonString(),
            again.Json["series"]![0]!["forecasts"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("--criterion aic")]
    [InlineData("--order 2")]
    [InlineData("--max-order 4")]
    [InlineData("--trend linear")]
    [InlineData("--transform log")]
    [InlineData("--difference 1")]
    [InlineData("--seasonal dummies")]
    [InlineData("--estimator burg")]
    [InlineData("--intervals bootstrap")]
    [InlineData("--link clip")]
    public void A_flag_that_it_would_ignore_is_refused(string flag) =>
        Tool.Run($"forecast --example nile --auto {flag}").Refused("--auto", flag.Split(' ')[0]);

    [Fact]
    public void Plain_forecast_hints_at_it_only_for_a_plain_trend_or_season()
    {
        var run = Tool.Piped(Monthly(0, 120), "forecast - --format json").Succeeded();
        Expect.Mentions(run.Error, "hint:", "--auto");
        Assert.DoesNotContain("--auto", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "--auto",
            Tool.Piped(Monthly(0, 120), "forecast - --seasonal-difference").Error,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("--auto", Tool.Run("forecast --example sunspots").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_comparison_has_it_beside_the_seasonal_naive_forecast()
    {
        var methods = Tool.Piped(Monthly(0, 120), "compare - --auto --criterion aic --format json").Succeeded().Json[
            "methods"
        ]!.AsArray();
        Assert.Equal(["aic", "auto", "naive", "mean", "seasonal-naive"], methods.Select(method => (string)method!["method"]!));
        Assert.Equal("better", (string?)methods[1]!["differences"]![1]!["rmseVerdict"]);
        Tool.Run("compare --auto --origins 20", Samples.PathOf("zeros-jump.csv")).Succeeded();
    }

    [Fact]
    public void In_a_comparison_it_sees_no_later_value()
    {
        IReadOnlyList<ForecastStep> First(double[] series) =>
            Autoregression.Compare(series, [Criterion.Aic], new() { Auto = true, Origins = 3 }).Methods[1].Forecasts[0];
        Assert.Equal(AutoForecast.Of(Sales[..117], 1).Steps, First([.. Sales[..117], 1e4, -5, 0]));
    }

    [Theory]
    [InlineData("forecast --auto")]
    [InlineData("compare")]
    public void A_period_that_is_too_long_is_named_as_it_was_given(string command) =>
        Tool.Run($"{command} --example nile --period 1e10").Refused("--period is '1e10'", "100,000");

    [Fact]
    public void It_has_diagnostics()
    {
        Expect.Mentions(Tool.Run("forecast --example nile --auto --diagnostics").Succeeded().Output, "residual ACF");
        var json = Tool.Run("forecast --example nile --auto --diagnostics --format json").Json;
        var residuals = AutoForecast.Of(Samples.Nile, periods: []).Diagnose().Residuals;
        Assert.Equal(residuals, json["diagnostics"]!["residuals"].Doubles());
    }

    private static string Monthly(int from, int to) =>
        "month,sales\n"
        + string.Concat(Enumerable.Range(from, to - from).Select(t => $"{2010 + (t / 12)}-{(t % 12) + 1:00},{Sales[t]}\n"));
}
