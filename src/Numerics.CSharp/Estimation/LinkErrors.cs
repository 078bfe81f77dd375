using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>What a regression on a prepared series does not know of its own errors, because the links came before it.</summary>
internal static class LinkErrors
{
    /// <summary>
    /// The fit with a larger variance for its standard errors. That gains what the links hid, as clipping does. Besides, the
    /// residuals of N rows understate the noise by the p parameters that the links fitted, and a forecast has their error too:
    /// a factor of (N + p)/(N − p), as in Akaike's final prediction error.
    /// </summary>
    /// <param name="fit">The regression.</param>
    /// <param name="sample">What it was fitted to.</param>
    /// <param name="lead">Its target, if that is not the next value.</param>
    public static Regression AllowingForLinks(this Regression fit, Sample sample, Lead? lead = null)
    {
        if (sample.Options.Links.Count == 0)
            return fit;
        double[] whole = [.. sample.Series];
        Vectors.AddScaled(whole, 1, sample.Excess);
        double[] Targets(double[] series) => lead?.Between(series, 0, series.Length - lead.Step + 1) ?? series;
        double hidden = Math.Max(Variance(Targets(whole), fit.Units) - Variance(Targets(sample.Series), fit.Units), 0);
        int parameters = sample.Preparation.All.Sum(fitted => fitted.Link.Parameters);
        double factor = (fit.Rows + parameters) / Math.Max(fit.Rows - parameters, 1.0);
        return fit with { ErrorVariance = (fit.ErrorVariance + hidden) * factor };
    }

    private static double Variance(double[] series, Units units)
    {
        double[] values = units.Scale(Array.FindAll(series, double.IsFinite));
        if (values.Length == 0)
            return 0;
        Vectors.Standardise(values, Vectors.Mean(values), 1, values);
        return Vectors.Dot(values, values) / values.Length;
    }
}
