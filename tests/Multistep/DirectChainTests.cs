using MathNet.Numerics.LinearRegression;

namespace ArSelect.Tests;

/// <summary>The direct predictor and multistep APE with each part of a chain, against plain regressions and refits.</summary>
public class DirectChainTests
{
    private const int Horizon = 5;

    private static readonly double[] Price = Samples.Arma(200, 7, [0.4]);

    private static readonly Dictionary<string, ArOptions> Chains = new(
        AllLinks.Names.Select(name => KeyValuePair.Create(name, AllLinks.With(name)))
    )
    {
        ["log"] = new() { Transform = Transform.Log },
        ["two differences"] = new() { Differences = 2 },
        ["both differences"] = new() { Differences = 1, SeasonalDifference = 4, Trend = Trend.None },
        ["trend and dummies"] = new() { Trend = Trend.Linear, Seasons = [Season.Dummies(4)] },
        ["waves"] = new() { Seasons = [Season.Fourier(7.5, 1)], Differences = 1 },
        ["regressor"] = new() { Regressors = [new("price", Price)] },
        ["differenced regressor"] = new() { Regressors = [new("price", Price)], Differences = 1, Trend = Trend.Linear },
    };

    public static TheoryData<string> Names => [.. Chains.Keys];

    /// <summary>Below stage 40 links are estimated anew at every stage, as a refit does.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Each_error_is_that_of_a_model_fitted_to_its_past_alone(string chain)
    {
        var options = Chains[chain] with { MaxOrder = 3 };
        double[] series = AllLinks.Series(options.Links.Count > 0 ? 42 : 90, 3);
        int lost = options.Differences + (options.SeasonalDifference ?? 0);
        var chosen = Autoregression.SelectMultistep(series, Horizon, Criterion.ApeFrom(24), options).Multistep!;
        double Transformed(double value) => options.Transform == Transform.Log ? Math.Log(value) : value;
        double Refitted(int order, Multistep method) =>
            Enumerable
                .Range(24 + lost, series.Length - Horizon - 24 - lost + 1)
                .Select(known =>
                {
                    var model = Autoregression.Fit(series[..known], order, options).WithMultistep(method, Horizon);
                    return Transformed(series[known + Horizon - 1]) - Transformed(model.Forecast(Horizon).Steps[^1].Value);
                })
                .Sum(error => error * error);

        Expect.Close(Enumerable.Range(0, 4).Select(order => Refitted(order, Multistep.PlugIn)), chosen.PlugInScores, 1e-9);
        Expect.Close(Enumerable.Range(0, 4).Select(order => Refitted(order, Multistep.Direct)), chosen.DirectScores, 1e-9);
    }

    [Fact]
    public void Terms_stand_at_the_time_of_the_target()
    {
        double[] y = [.. AllLinks.Series(80, 1).Select((value, t) => value + (2 * Price[t]))];
        var options = Chains["trend and dummies"] with { Regressors = [new("price", Price)], MaxOrder = 3 };
        double[] Row(int last, int target) =>
            [
                1,
                target,
                .. Enumerable.Range(1, 3).Select(season => target % 4 == season ? 1 : 0),
                Price[target],
                y[last],
                y[last - 1],
            ];
        Expect.Close(Regressed(2, y.Length, Row, (_, target) => y[target]), Direct(y, options), 1e-10);
    }

    [Fact]
    public void With_a_difference_the_target_is_the_change_of_level()
    {
        double[] y = [.. AllLinks.Series(80, 2).Select((value, t) => value + (2 * Price[t]))];
        var options = new ArOptions { Differences = 1, Regressors = [new("price", Price)], MaxOrder = 3 };
        double[] Row(int last, int target) => [1, Price[target] - Price[last], y[last] - y[last - 1], y[last - 1] - y[last - 2]];
        Expect.Close(y[^1] + Regressed(3, y.Length, Row, (last, target) => y[target] - y[last]), Direct(y, options), 1e-10);
    }

    /// <summary>With K = 3, the targets of step 5 start at index 7.</summary>
    [Theory]
    [InlineData(6, Multistep.Direct, Multistep.PlugIn)]
    [InlineData(6, Multistep.Ape, Multistep.PlugIn)]
    [InlineData(7, Multistep.Direct, Multistep.Direct)]
    public void A_step_whose_targets_miss_an_event_is_plug_in(int past, Multistep rule, Multistep method)
    {
        double[] offer = Samples.Of(100, t => t == past || t == 84 ? 1 : 0);
        double[] y = [.. Samples.Arma(80, 1, [0.5]).Select((value, t) => value + (9 * offer[t]))];
        var options = new ArOptions { Regressors = [new("offer", offer)], MaxOrder = 3 };
        var model = ArModel.Parse(Autoregression.Fit(y, Criterion.Ape(), options).WithMultistep(rule, Horizon).ToJson());
        var forecast = model.Forecast(Horizon);
        Assert.Equal(method, forecast.Predictors[^1].Method);
        Assert.Equal(
            rule == Multistep.Direct && method != rule,
            model.Warnings.Any(warning => warning.Kind == WarningKind.NotUnique)
        );

        // One value is all that estimates the effect, so the forecast is only asked to show over half of it.
        Assert.True(forecast.Steps[^1].Value > 4.5);
    }

    /// <summary>Over 20 steps, spikes that come straight back add no more to the error than two of them do.</summary>
    [Fact]
    public void What_clipping_hid_is_not_summed_where_it_cancels()
    {
        double[] y = [.. Samples.Arma(2000, 1).Integrated().Select((value, t) => value + (t % 23 == 0 ? 12 : 0))];
        var step = Autoregression.Fit(y, 0, AllLinks.With("clip")).WithMultistep(Multistep.Direct, 20).Forecast(20).Steps[^1];
        double actual = Math.Sqrt(y.Skip(20).Zip(y, (later, now) => Math.Pow(later - now, 2)).Average());
        Expect.Close(actual, step.StandardError, 0.05);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Step_1_is_the_usual_forecast_and_no_step_depends_on_the_horizon(string chain)
    {
        var model = Autoregression.Fit(AllLinks.Series(90, 5), Criterion.Ape(), Chains[chain]);
        foreach (var rule in new[] { Multistep.Direct, Multistep.Ape })
        {
            var (near, far) = (model.WithMultistep(rule, 3).Forecast(3), model.WithMultistep(rule, 9).Forecast(9));
            Assert.Equal(model.Forecast(1).Steps[0], far.Steps[0]);
            Assert.Equal(near.Predictors, far.Predictors.Take(3));
            Assert.Equal(near.Steps, far.Steps.Take(3));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_forecast_takes_what_a_selection_chooses_for_each_step(string chain)
    {
        double[] series = AllLinks.Series(120, 6);
        var forecast = Autoregression
            .Fit(series, Criterion.Ape(0.4), Chains[chain])
            .WithMultistep(Multistep.Ape, 10)
            .Forecast(10);
        foreach (var (step, predictor) in forecast.Steps.Zip(forecast.Predictors))
        {
            var selection = Autoregression.SelectMultistep(series, step.Step, Criterion.Ape(0.4), Chains[chain]);
            Assert.Equal(new(selection.Multistep!.Method, selection.Multistep.Order), predictor);
            var given = Autoregression.Fit(series, predictor.Order, Chains[chain] with { MaxOrder = selection.MaxOrder });
            Assert.Equal(given.WithMultistep(predictor.Method, step.Step).Forecast(step.Step).Steps[^1].Value, step.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_saved_model_repeats_its_forecast_and_keeps_its_estimates_on_newer_values(string chain)
    {
        double[] series = AllLinks.Series(100, 4);
        foreach (var rule in new[] { Multistep.Direct, Multistep.Ape })
        {
            var model = Autoregression.Fit(series[..90], Criterion.Ape(), Chains[chain]).WithMultistep(rule, 8);
            var loaded = ArModel.Parse(model.ToJson());
            Assert.Equal(model.Forecast(8).Steps, loaded.Forecast(8).Steps);

            var whole = loaded.Apply(series, Chains[chain].Regressors).Forecast(8);
            var late = loaded.Apply(
                series[60..],
                Chains[chain].Regressors.Select(_ => new Regressor("price", Price[60..])),
                start: 60
            );
            Assert.Equal(model.Forecast(8).Predictors, whole.Predictors);
            Assert.NotEqual(model.Forecast(8).Steps, whole.Steps);
            Expect.Close(whole.Steps.Select(step => step.Upper), late.Forecast(8).Steps.Select(step => step.Upper), 1e-12);
        }
    }

    private static double Direct(double[] series, ArOptions options) =>
        Autoregression.Fit(series, 2, options).WithMultistep(Multistep.Direct, Horizon).Forecast(Horizon).Steps[^1].Value;

    /// <summary>The forecast of a regression whose rows are known by their last known index and their target's.</summary>
    private static double Regressed(int first, int length, Func<int, int, double[]> row, Func<int, int, double> target)
    {
        int[] lasts = [.. Enumerable.Range(first, length - Horizon - first)];
        double[] fit = MultipleRegression.QR(
            Array.ConvertAll(lasts, last => row(last, last + Horizon)),
            Array.ConvertAll(lasts, last => target(last, last + Horizon))
        );
        return fit.Zip(row(length - 1, length - 1 + Horizon), (coefficient, value) => coefficient * value).Sum();
    }
}
