using ArSelect.Models;

namespace ArSelect.Tests;

/// <summary>A model's fitted value is the forecast that the same estimates make from the values before it.</summary>
public class FitErrorTests
{
    private static readonly double[] Positive = [.. Samples.Arma(120, seed: 5, ar: [0.7]).Select((x, t) => 30 + x + (t % 4))];

    private static readonly Dictionary<string, ArOptions> Chains = new()
    {
        ["plain"] = new(),
        ["Burg"] = new() { Estimator = Estimator.Burg, Trend = Trend.Linear },
        ["logarithms"] = new() { Transform = Transform.Log, Differences = 1, Seasons = [Season.Dummies(4)] },
        ["a link"] = new() { Transform = Transform.Sqrt, Links = [Link.Parse("pattern:4")] },
        ["gaps"] = new() { AllowGaps = true, SeasonalDifference = 4 },
    };

    public static TheoryData<string> Names => [.. Chains.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_chains_errors_are_those_of_its_forecasts(string name)
    {
        double[] values = [.. Positive];
        if (Chains[name].AllowGaps)
            values[110] = double.NaN;
        var model = Autoregression.Fit(values, 3, Chains[name]).Model;
        double[] errors = model.FitErrors();

        Assert.Equal(3 + Chains[name].Differencing.Lost, Array.FindIndex(errors, double.IsFinite));
        foreach (int t in (int[])[60, 109, 112, 114, 115, 119])
            Expect.Close(values[t] - NextAfter(model, values[..t]), errors[t], 1e-9, floor: 1);
        Assert.Equal(double.IsNaN(values[110]), double.IsNaN(errors[110]));
    }

    [Fact]
    public void A_mixtures_errors_are_near_those_of_its_forecasts()
    {
        var model = AutoForecast.Of(Positive, periods: [4]).Model;
        double[] errors = model.FitErrors();

        // A forecast is the mixture's median and a fitted value its candidates' mean. They differ by far less than the noise, of
        // 1.
        foreach (int t in Enumerable.Range(80, 40))
            Assert.InRange(Positive[t] - NextAfter(model, Positive[..t]) - errors[t], -0.1, 0.1);
    }

    [Fact]
    public void A_series_that_has_stopped_is_fitted_by_its_past_and_not_by_its_end()
    {
        double[] values = [.. Positive, .. new double[15]];
        double[] errors = AutoForecast.Of(values).Model.FitErrors();

        Assert.InRange(errors[100], -5, 5);
        Assert.InRange(errors[120], -35, -25);
    }

    private static double NextAfter(Model model, double[] past) =>
        model.Apply(TimeSeries.Of(past), null, 0).Forecast(1, 0.95).Steps[0].Value;
}
