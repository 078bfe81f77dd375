using MathNet.Numerics.Distributions;

namespace ArSelect.Tests.Automatic;

/// <summary>
/// The true distribution of a future value. Scores are averaged over it by formula, which leaves far less sampling error than
/// drawing the value would.
/// </summary>
/// <param name="Centre">μ, the mean of a normal variable.</param>
/// <param name="Deviation">σ, its standard deviation.</param>
/// <param name="IsLog">Whether that variable is the value's logarithm, and not the value.</param>
internal readonly record struct TrueValue(double Centre, double Deviation, bool IsLog = false)
{
    private double Mean => IsLog ? Math.Exp(Centre + (Deviation * Deviation / 2)) : Centre;

    /// <summary>The chance that the value falls in an interval.</summary>
    public double Chance(double lower, double upper) => Below(Standardised(upper)) - Below(Standardised(lower));

    /// <summary>
    /// The expected pinball loss of x as the quantile of probability p: p·E(Y − x)⁺ + (1 − p)·E(x − Y)⁺. At p = ½ that is half
    /// the absolute error, and its sum over the two ends of an interval is proportional to the interval score.
    /// </summary>
    public double Loss(double x, double p) => Excess(x) + ((1 - p) * (x - Mean));

    /// <summary>The least possible <see cref="Loss"/>, which the true quantile has.</summary>
    public double LeastLoss(double p)
    {
        double quantile = Normal.InvCDF(Centre, Deviation, p);
        return Loss(IsLog ? Math.Exp(quantile) : quantile, p);
    }

    private static double Below(double z) => Normal.CDF(0, 1, z);

    private double Standardised(double x) => ((IsLog ? Math.Log(x) : x) - Centre) / Deviation;

    /// <summary>E(Y − x)⁺, the mean amount by which the value passes x.</summary>
    private double Excess(double x)
    {
        double z = Standardised(x);
        return IsLog ? (Mean * Below(Deviation - z)) - (x * Below(-z)) : Deviation * (Normal.PDF(0, 1, z) - (z * Below(-z)));
    }
}
