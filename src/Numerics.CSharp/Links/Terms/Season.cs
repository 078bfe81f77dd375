namespace ArSelect;

/// <summary>A pattern that repeats, as regressors. Season 1 is that of the first value, after any differences.</summary>
public sealed record Season
{
    // Each season or harmonic is a column, and a stage of APE costs their number squared.
    private const int MostColumns = 2000;

    private Season(double period, int? harmonics)
    {
        Period = period;
        Harmonics = harmonics;
    }

    /// <summary>The number of values in one cycle.</summary>
    public double Period { get; }

    /// <summary>J, the number of sine and cosine pairs; null for dummies.</summary>
    public int? Harmonics { get; }

    /// <summary>
    /// The fewest values that can show the pattern: each dummy's season twice, or one cycle of waves. That may lack a fifth of a
    /// step, so that 52 weeks are a year.
    /// </summary>
    internal int LeastLength => (int)Math.Ceiling(Harmonics is null ? 2 * Period : Period - 0.2);

    /// <summary>One level for each season, measured from season 1.</summary>
    public static Season Dummies(int period)
    {
        Require.Between(period, 2, MostColumns, "The period of seasonal dummies");
        return new(period, null);
    }

    /// <summary>sin(2πjt/period) and cos(2πjt/period) for j = 1…J, with t = 0 at the first value.</summary>
    /// <param name="period">At least 2. It need not be whole: a year has 365.25 days.</param>
    /// <param name="harmonics">J, at most half the period.</param>
    public static Season Fourier(double period, int harmonics)
    {
        if (!(period >= 2 && period <= Limits.Values))
            throw Require.Refusal($"The period is {period}; it must be from 2 to {Limits.Values:N0}.");
        Require.Between(
            harmonics,
            1,
            Math.Min((int)(period / 2), MostColumns / 2),
            FormattableString.Invariant($"The number of harmonics of period {period}")
        );
        return new(period, harmonics);
    }

    /// <summary>The terms in words.</summary>
    public override string ToString() =>
        Harmonics is int count
            ? FormattableString.Invariant($"{count} Fourier pair{(count == 1 ? "" : "s")} of period {Period}")
            : FormattableString.Invariant($"dummies of period {Period}");
}
