using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// A model that the bootstrap takes for the truth. Driven by residuals drawn at random, it makes new series like the fitted one.
/// </summary>
internal sealed class BootstrapModel
{
    // The bias is then known to a fourteenth of a standard error.
    private const int BiasDraws = 200;

    // A correction that would leave the stationary region is cut back in steps of one part in this many.
    private const int Cuts = 50;

    private readonly Equation equation;
    private readonly double[] shocks;
    private readonly double[] skeleton;

    private BootstrapModel(Equation equation, double[] shocks)
    {
        this.equation = equation;
        this.shocks = shocks;
        skeleton = equation.Skeleton();
    }

    public Regression Fit => equation.Fit;

    /// <summary>
    /// A fit less its bias (Kilian 1998). Estimates understate how long shocks last, so if the fit were the truth, forecasting
    /// would be easier than it is. The bias is that of refits to series drawn from the fit.
    /// </summary>
    public static BootstrapModel Of(Regression fit, Provenance source, long seed, Work work)
    {
        var fitted = new Equation(fit, source.Sample);
        var plain = new BootstrapModel(fitted, Shocks(fitted));
        if (fit.Lags.Length == 0 || !Levinson.IsStationary(fitted.Phi, 0))
            return plain;

        // These draws have streams of their own, before those of the paths.
        var sameLags =
            source.Recipe.Criterion is null || source.Weights is not null ? source.Recipe : new Recipe(null, fit.Order);
        var refits = new double[BiasDraws][];
        work.For(
            BiasDraws,
            i =>
            {
                var random = new RandomStream(seed, -1 - i);
                refits[i] = sameLags.Refit(plain.Draw(ref random), work.Serial).Coefficients;
            }
        );
        double[] correction =
        [
            .. Enumerable
                .Range(0, fit.Lags.Length)
                .Select(j => fit.Coefficients[fit.Terms + j] - refits.Average(refit => refit.ElementAtOrDefault(fit.Terms + j))),
        ];
        for (int kept = Cuts; kept > 0; kept--)
        {
            var corrected = Moved(fit, correction, kept / (double)Cuts);
            if (Levinson.IsStationary(Regression.ByLag(fit.Lags, corrected.Coefficients), 0))
                return new BootstrapModel(new Equation(corrected, source.Sample), plain.shocks);
        }

        return plain;
    }

    /// <summary>One residual, in the units of the levels.</summary>
    public double Shock(ref RandomStream random) => shocks[random.Below(shocks.Length)] * equation.Unit;

    /// <summary>What new shocks add to so many levels in a row.</summary>
    public double[] Noise(int length, ref RandomStream random)
    {
        var noise = new double[length];
        foreach (ref double shock in noise.AsSpan())
            shock = shocks[random.Below(shocks.Length)];
        LagFilter.Continue(equation.Expanded, noise);
        Vectors.Standardise(noise, 0, equation.Unit, noise);
        return noise;
    }

    /// <summary>A new series with the fitted one's first values, regressors and gaps.</summary>
    public Sample Draw(ref RandomStream random)
    {
        var sample = equation.Sample;
        double[] levels = [.. skeleton];
        Vectors.AddScaled(
            levels.AsSpan(equation.Expanded.Length),
            1,
            Noise(levels.Length - equation.Expanded.Length, ref random)
        );
        if (!(Vectors.MaxDeviation(levels, levels[0]) <= SeriesCheck.Largest))
            throw Require.Refusal(
                $"The fit is so explosive that the bootstrap's series overflow. Difference or transform the series."
            );
        for (int i = 0; i < levels.Length; i++)
        {
            if (double.IsNaN(sample.Levels[i]))
                levels[i] = double.NaN;
        }

        sample.Preparation.OnLevels.Restore(0, levels);
        return sample.WithTransformed(levels);
    }

    /// <summary>The residuals, centred, and widened to the variance that the noise is estimated to have.</summary>
    private static double[] Shocks(Equation fitted)
    {
        double[] shocks = Array.FindAll(fitted.Residuals(), double.IsFinite);
        double widening = Math.Sqrt((fitted.Fit.DegreesOfFreedom + fitted.Fit.Shares.Sum()) / fitted.Fit.DegreesOfFreedom);
        Vectors.Standardise(shocks, shocks.Average(), widening, shocks);
        return shocks;
    }

    /// <summary>
    /// The fit with its lags' coefficients moved, and the terms' that are then best: the terms' rows of U·change are zero.
    /// </summary>
    private static Regression Moved(Regression fit, double[] direction, double share)
    {
        double[] change = [.. new double[fit.Terms], .. direction.Select(step => share * step)];
        for (int j = fit.Terms - 1; j >= 0; j--)
            change[j] = -Vectors.Dot(fit.Factor.Row(j, change.Length), change.AsSpan(j + 1));
        Vectors.AddScaled(change, 1, fit.Coefficients);
        return fit with { Coefficients = change };
    }
}
