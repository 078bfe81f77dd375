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
