namespace ArSelect.Estimation;

/// <summary>One order's fit to a series with gaps, in scaled units.</summary>
/// <param name="Lags">The lags fitted.</param>
/// <param name="First">The index of the first target.</param>
/// <param name="Coefficients">Those of the terms, and then those of the lags.</param>
/// <param name="Variance">σ̂².</param>
internal sealed record GapFit(int[] Lags, int First, double[] Coefficients, double Variance)
{
    /// <summary>
    /// exp(−2·log L/N)/(2πe) for N observed targets. It is σ̂² where there are no gaps, and takes its place in the criteria.
    /// </summary>
    public double Effective { get; private init; }

    /// <summary>The fit as a maximum, at which so many observed targets have some deviance: −2·log L less N·log 2π.</summary>
    public GapFit Reaching(double deviance, int targets) => this with { Effective = Math.Exp((deviance / targets) - 1) };
}
