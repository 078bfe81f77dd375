namespace ArSelect.Tests;

/// <summary>Multistep APE where updating could lose digits, and forecasts where there is little to fit.</summary>
public class HardMultistepTests
{
    private const int Horizon = 6;

    private static readonly Dictionary<string, double[]> Series = new()
    {
        ["long"] = Samples.Arma(3000, 1, [0.5], [0.8]),
        ["walk"] = Samples.Arma(400, 2).Integrated(),
        ["twice summed"] = Samples.Arma(400, 3).Integrated().Integrated(),
        ["outlier"] = [.. Samples.Arma(400, 4, [0.6]).Select((value, t) => t == 250 ? 1e5 : value)],
        ["quiet, then loud"] = [.. Samples.Arma(400, 5, [0.6]).Select((value, t) => t < 260 ? 1e-5 * value : value)],
        ["tones"] = [.. Samples.Arma(400, 6).Select((noise, t) => Math.Sin(0.3 * t) + Math.Sin(0.7 * t) + (1e-4 * noise))],
        ["flat start"] = [.. Samples.Arma(400, 7, [0.6]).Select((value, t) => t < 195 ? 3 : value)],
    };

    public static TheoryData<string> Names => [.. Series.Keys];

    /// <summary>The refits are good to about 1e-11 a step, and an explosive plug-in forecast multiplies that.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void The_updates_keep_up_with_refitting(string name)
    {
        double[] series = Series[name];
        var options = new ArOptions { MaxOrder = 9 };
        var chosen = Autoregression.SelectMultistep(series, Horizon, Criterion.Ape(0.5), options).Multistep!;
        foreach (
            var (method, scores) in new[] { (Multistep.PlugIn, chosen.PlugInScores), (Multistep.Direct, chosen.DirectScores) }
        )
        {
            double Error(int known) =>
                series[known + Horizon - 1]
                - Autoregression
                    .Fit(series[..known], 4, options)
                    .WithMultistep(method, Horizon)
                    .Forecast(Horizon)
                    .Steps[^1]
                    .Value;
            var origins = Enumerable.Range(chosen.FirstStage, series.Length - Horizon - chosen.FirstStage + 1);
            Expect.Close(origins.Select(Error).Sum(error => error * error), scores[4], 1e-8);
        }
    }

    [Theory]
    [InlineData(Multistep.Direct)]
    [InlineData(Multistep.Ape)]
    public void A_series_without_noise_is_carried_on_exactly(Multistep rule)
    {
        foreach (var formula in new Func<int, double>[] { _ => 7, t => 2 + (0.5 * t), t => Math.Sin(0.4 * t), t => t % 3 })
        {
            var steps = Autoregression.Fit(Samples.Of(80, formula), Criterion.Ape()).WithMultistep(rule, 8).Forecast(8).Steps;
            double[] expected = Samples.Of(88, formula)[80..];
            Expect.Close(expected, steps.Select(step => step.Value), 1e-9, floor: 1);
            Expect.Close(expected, steps.Select(step => step.Upper), 1e-9, floor: 1);
        }
    }

    [Theory]
    [InlineData(1e-120)]
    [InlineData(1e120)]
    public void The_unit_changes_nothing(double unit)
    {
        static Forecast Of(IEnumerable<double> series) =>
            Autoregression.Fit(series, Criterion.Ape(), new() { MaxOrder = 3 }).WithMultistep(Multistep.Ape, 9).Forecast(9);
        var (plain, scaled) = (Of(Samples.Sunspots), Of(Samples.Sunspots.Select(value => unit * value)));
        Assert.Contains(Multistep.Direct, plain.Predictors.Select(predictor => predictor.Method));
        Assert.Equal(plain.Predictors, scaled.Predictors);
        Expect.Close(plain.Steps.Select(step => unit * step.Upper), scaled.Steps.Select(step => step.Upper), 1e-11);
    }

    /// <summary>2,000 runs give a share to 0.5 points.</summary>
    [Theory]
    [InlineData(0.95, 0)]
    [InlineData(0.5, 1)]
    public void Direct_intervals_cover(double phi, int differences)
    {
        const int Runs = 2000;
        var covered = Batch.Run(Enumerable.Range(0, Runs), run =>
        {
            double[] noise = Samples.Arma(212, run, [phi]);
            double[] values = differences == 0 ? noise : noise.Integrated();
            var model = Autoregression.Fit(values[..200], options: new() { Differences = differences });
            var steps = model.WithMultistep(Multistep.Direct, 12).Forecast(12).Steps;
            return steps.Zip(values[200..], (step, value) => step.Lower <= value && value <= step.Upper).ToArray();
        });
        for (int h = 0; h < 12; h++)
            Assert.InRange(100.0 * covered.Count(run => run.Result![h]) / Runs, 92, 97);
    }

    /// <summary>1,000 runs give a share to 0.7 points.</summary>
    [Fact]
    public void Intervals_neither_collapse_nor_explode_near_the_longest_horizon()
    {
        var runs = Batch.Run(Enumerable.Range(0, 1000), run =>
        {
            double[] walk = Samples.Arma(104, run).Integrated();
            var model = Autoregression.Fit(walk[..60], options: new() { Differences = 1 }).WithMultistep(Multistep.Direct, 44);
            return model
                .Forecast(44)
                .Steps.Zip(walk[60..], (step, value) => step.Lower <= value && value <= step.Upper)
                .ToArray();
        });
        foreach (int h in new[] { 21, 32, 43 })
            Assert.InRange(runs.Count(run => run.Result![h]) / 10.0, 92, 99);
    }

    [Fact]
    public void A_total_covers_where_the_one_step_model_is_wrong()
    {
        var runs = Batch.Run(Enumerable.Range(0, 300), run =>
        {
            double[] values = Samples.Arma(312, run, [0.95], [-0.7]);
            var total = Autoregression.Fit(values[..300], 1).WithMultistep(Multistep.Direct, 12).Forecast(12).Total();
            return new[] { total.Lower <= values[300..].Sum() && values[300..].Sum() <= total.Upper };
        });

        // 300 runs give a share to 1.3 points.
        Assert.InRange(runs.Count(run => run.Result![0]) / 3.0, 91, 99);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(40, true)]
    public void A_direct_forecast_from_values_unlike_its_rows_says_so(double shift, bool isWarned)
    {
        double[] series = [.. Samples.Arma(120, 1, [0.5]).Select((value, t) => t < 116 ? value : value + shift)];
        var forecast = Autoregression.Fit(series, 2).WithMultistep(Multistep.Direct, 8).Forecast(8);
        Assert.Equal(isWarned, forecast.Warnings.Any(warning => warning.Kind == WarningKind.Extrapolation));
    }

    [Fact]
    public void A_flat_start_does_not_shorten_the_horizon()
    {
        double[] series = [.. Samples.Arma(60, 2).Select((value, t) => t < 44 ? 0 : value)];
        var options = new ArOptions { MaxOrder = 4 };
        var chosen = Autoregression.SelectMultistep(series, 12, Criterion.Ape(0.5), options).Multistep!;

        // Every direct regression sees only flat lags, and so forecasts the mean of its targets.
        double Error(int known) => series[known + 11] - series[15..known].Average();
        Assert.Equal(30, chosen.FirstStage);
        Expect.Close(Enumerable.Range(30, 19).Select(Error).Sum(error => error * error), chosen.DirectScores[3], 1e-12);
    }

    [Fact]
    public void Sample_paths_have_the_intervals_of_their_steps()
    {
        var forecast = Autoregression.Fit(Samples.Arma(60, 1, [0.9]), 2).WithMultistep(Multistep.Direct, 12).Forecast(12, 0.9);
        var paths = forecast.SamplePaths(20_000);

        // A share of 20,000 has a standard error of 0.002.
        foreach (var (h, step) in forecast.Steps.Index())
            Assert.InRange(paths.Count(path => step.Lower <= path[h] && path[h] <= step.Upper) / 20_000.0, 0.892, 0.908);
    }
}
