using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// Sample paths by the studentised forward bootstrap (after Pan and Politis 2016). For each path the fitted model, driven
/// by its own residuals drawn at random, makes a new series; the order is chosen and the model fitted again on that; and
/// the refit forecasts a future that the first model draws from the real last values. The refit's errors, over its own
/// standard errors, stand for ours. So a path carries the bias and error of the coefficients, of σ̂ and of the order.
/// </summary>
internal static class Bootstrap
{
    private const long MostValues = 50_000_000;

    /// <summary>Refuses a number of paths that is too small to show the interval's ends, or too large to keep.</summary>
    public static void Validate(int paths, int horizon, double level)
    {
        double least = Math.Max(Math.Ceiling((2 / (1 - level)) - 1 - 1e-9), 2);
        if (paths < least)
            throw Require.Refusal($"The number of paths is {paths}; an interval of level {level} needs at least {least:F0}.");
        if ((long)paths * horizon > MostValues)
            throw Require.Refusal(
                $"{paths:N0} paths and a horizon of {horizon:N0} make more than {MostValues:N0} values. Use fewer paths or a shorter horizon."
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

        var fitted = new Equation(equation.Fit, source.Sample);
        RequireHistory(equation.Sample, source);
        double[] shocks = Shocks(fitted);
        double[] skeleton = fitted.Skeleton();
        int horizon = forecast.Means.Length;
        double[] hidden = [.. equation.Noise(horizon).Zip(equation.Noise(horizon, withGaps: false), (all, own) => Math.Sqrt(Math.Max(all - own, 0)))];
        work.For(count, progress, i =>
        {
            var random = new RandomStream(seed, i);
            double[] levels = [.. skeleton];
            Vectors.AddScaled(levels.AsSpan(fitted.Expanded.Length), fitted.Unit, Response(levels.Length - fitted.Expanded.Length));
            var again = new Equation(Refit(source, levels, work.Serial), equation.Sample).Forecast(horizon);

            // One more shock stands for what gaps hide of the last values.
            double[] path = paths[i] = Response(horizon);
            Vectors.AddScaled(path, shocks[random.Below(shocks.Length)], hidden);
            for (int h = 0; h < horizon; h++)
            {
                double error = forecast.Means[h] + (path[h] * fitted.Unit) - again.Means[h];
                path[h] = forecast.Means[h] + (again.Errors[h] > 0 ? error * (forecast.Errors[h] / again.Errors[h]) : error);
            }

            double[] Response(int length)
            {
                var response = new double[length];
                foreach (ref double shock in response.AsSpan())
                    shock = shocks[random.Below(shocks.Length)];
                Levinson.Respond(fitted.Expanded, response);
                return response;
            }
        });
        return paths;
    }

    /// <summary>The residuals, centred, and widened to the variance that the noise is estimated to have.</summary>
    private static double[] Shocks(Equation fitted)
    {
        double[] shocks = Array.FindAll(fitted.Residuals(), double.IsFinite);
        double widening = Math.Sqrt((fitted.Fit.DegreesOfFreedom + fitted.Fit.Shares.Sum()) / fitted.Fit.DegreesOfFreedom);
        Vectors.Standardise(shocks, shocks.Average(), widening, shocks);
        return shocks;
    }

    private static void RequireHistory(Sample sample, Provenance source)
    {
        var fitted = source.Sample;
        if (source.Recipe.Criterion is null)
            return;
        int least = fitted.Options.MaxOrderFor(fitted.Observed, fitted.Gaps) + fitted.Differencing.Lost;
        if (sample.Values.Length < least)
            throw Require.Refusal(
                $"The bootstrap chooses the order again, so it needs the last {least} values, and the series has {sample.Values.Length}. Give more of its past, or use normal intervals."
            );
    }

    private static Regression Refit(Provenance source, double[] levels, Work work)
    {
        if (!(Vectors.Spread(levels, levels[0]) <= SeriesCheck.Largest))
            throw Require.Refusal($"The fit is so explosive that the bootstrap's series overflow. Difference or transform the series.");
        for (int i = 0; source.Sample.Gaps > 0 && i < levels.Length; i++)
            levels[i] = double.IsNaN(source.Sample.Levels[i]) ? double.NaN : levels[i];
        return source.Recipe.Refit(source.Sample.WithLevels(levels), work);
    }
}
