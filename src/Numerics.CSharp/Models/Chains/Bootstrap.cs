using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>
/// Sample paths by the studentised forward bootstrap (after Pan and Politis 2016). For each path a <see cref="BootstrapModel"/>
/// makes a new series; the order is chosen and the model fitted again on that; and the refit forecasts a future that the model
/// draws from the real last values. The refit's errors, over its own standard errors, stand for ours. So a path carries the bias
/// and error of the coefficients, of σ̂ and of the order.
/// </summary>
internal static class Bootstrap
{
    /// <summary>The most values that paths may hold in all.</summary>
    public const long MostValues = 50_000_000;

    // A draw that misses the few large residuals of an intermittent series is fitted almost exactly. Its standard errors
    // then measure nothing, and its errors are taken as they are.
    private const double MostRescaling = 8;

    /// <summary>Refuses a number of paths that is too small to show the interval's ends, or too large to keep.</summary>
    public static void Validate(int paths, int horizon, double level)
    {
        double least = Math.Max(Math.Ceiling((2 / (1 - level)) - 1 - 1e-9), 2);
        if (paths < least)
            throw Require.Refusal($"The number of paths is {paths}; an interval of level {level} needs at least {least:F0}.");
        if ((long)paths * horizon > MostValues)
            throw Require.Refusal(
                $"{paths:N0} paths and a horizon of {horizon:N0} make more than {MostValues:N0} values. Use fewer paths or a "
                    + $"shorter horizon."
            );
    }

    /// <summary>Paths after the transform, around an equation's forecast. Path i depends on the seed and on i alone.</summary>
    public static double[][] Paths(
        Equation equation,
        Provenance source,
        Moments forecast,
        int count,
        long seed,
        IProgress<double>? progress,
        Work work
    )
    {
        var paths = new double[count][];
        if (equation.Fit.Variance == 0)
            return Array.ConvertAll(paths, _ => (double[])[.. forecast.Means]);

        RequireHistory(equation.Sample, source);
        RequireResiduals(source, work);
        var model = BootstrapModel.Of(equation.Fit, source, seed, work);
        var truth = new Equation(model.Fit, equation.Sample);
        int horizon = forecast.Means.Length;
        double[] expected = truth.Forecast(horizon).Means;
        double[] hidden =
        [
            .. truth
                .NoiseVariances(horizon)
                .Zip(truth.Chain.ShockVariances(horizon), (all, ofShocks) => Math.Sqrt(Math.Max(all - ofShocks, 0))),
        ];
        work.For(
            count,
            progress,
            i =>
            {
                var random = new RandomStream(seed, i);
                var drawn = model.Draw(ref random);
                var refit = source.Recipe.Refit(drawn, work.Serial);
                var again = new Equation(refit, equation.Sample.Under(drawn.Preparation)).Forecast(horizon);

                // One more shock stands for what gaps hide of the last values.
                double[] path = paths[i] = model.Noise(horizon, ref random);
                Vectors.AddScaled(path, model.Shock(ref random), hidden);
                for (int h = 0; h < horizon; h++)
                {
                    double error = expected[h] + path[h] - again.Means[h];
                    double scale = forecast.Errors[h] / again.Errors[h];
                    path[h] = forecast.Means[h] + (scale < MostRescaling ? error * scale : error);
                }
            }
        );
        return paths;
    }

    private static void RequireResiduals(Provenance source, Work work)
    {
        using var evidence = source.Recipe.Weigh(source.Sample, work);
        if (evidence.Common.ExactOrder is not null && evidence.EarlyVariance > 0)
            throw Require.Refusal(
                $"The bootstrap has no residuals to draw from: all the noise is in the first values, which are no targets. "
                    + $"Lower the maximum order, or use normal intervals."
            );
    }

    private static void RequireHistory(Sample sample, Provenance source)
    {
        var fitted = source.Sample;
        if (source.Recipe.Criterion is null)
            return;
        int least = fitted.Options.MaxOrderFor(fitted.Observed, fitted.Gaps) + fitted.Differencing.Lost;
        if (sample.Values.Length < least)
            throw Require.Refusal(
                $"The bootstrap chooses the order again, so it needs the last {least} values, and the series has "
                    + $"{sample.Values.Length}. Give more of its past, or use normal intervals."
            );
    }
}
