using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>The chains that the automatic forecast tries, with their weights before any errors are seen.</summary>
internal static class Proposals
{
    /// <summary>The prior of levels whose last values have left their mean or their line.</summary>
    public const double AfterMove = 0.25;

    // They have left it if the mean of so many lies so many times as far off as such means usually do.
    private const int LastValues = 4;
    private const double FarOff = 4;

    // Without a period, first differences stand in for the seasonal ones too.
    private const double DifferencesAlone = 2;

    /// <param name="period">The length of the season; 1 for none.</param>
    /// <param name="clips">Whether large first differences are to be clipped.</param>
    public static Proposal[] For(int period, bool clips)
    {
        Link[] pattern = period > 1 ? [new SeasonalPattern(period)] : [];
        Link[] clipping = clips ? [new Clipping()] : [];
        string adjusted = period > 1 ? $"adjusted for period {period}, " : "";
        double prior = period > 1 ? 1 : DifferencesAlone;
        Proposal[] always =
        [
            new($"{adjusted}levels about their mean", new(0), [.. pattern, new OverallMean()]) { Prior = MeanReversion },
            new($"{adjusted}levels about a line", new(0), [.. pattern, new OverallLine()]) { HasTrend = true },
            new($"{adjusted}differences", new(1), [.. pattern, .. clipping]) { Prior = _ => prior },
            new($"{adjusted}differences with drift", new(1), [.. pattern, .. clipping, new RecentMean()])
            {
                Prior = _ => prior,
                HasTrend = true,
            },
        ];
        if (period == 1)
            return always;

        // These are not clipped: large ones come in runs that the lags should learn, as weekends do at a lag of 24 hours.
        return
        [
            .. always,
            new($"differences at lag {period}", new(0, period)),
            new($"differences at lag {period} with drift", new(0, period), new RecentMean()) { HasTrend = true },
        ];
    }

    /// <summary>
    /// Whether the last of some deviations have moved to a new level. What effects leave of a series often returns to its mean so
    /// reliably that no past error would tell against doing so again.
    /// </summary>
    public static bool EndsAway(ReadOnlySpan<double> deviations)
    {
        int count = (deviations.Length / LastValues) - 1;
        double squares = 0;
        for (int i = 1; i <= count; i++)
            squares += Math.Pow(Vectors.Mean(deviations[^((i + 1) * LastValues)..^(i * LastValues)]), 2);
        return count > 1 && Math.Abs(Vectors.Mean(deviations[^LastValues..])) > FarOff * Math.Sqrt(squares / count);
    }

    /// <summary>
    /// A prior that favours the mean as far as the series returns to it. The variance ratio of the deviations u from the mean and
    /// their running sums S is ρ = ΣS²/(n²Σu²). That is 0.1 for a line, about 0.05 for a random walk, and falls as 1/n for a
    /// stationary series. The prior is √(0.03/ρ), so it passes 1 a little below a random walk's ρ.
    /// </summary>
    private static double MeanReversion(ReadOnlySpan<double> deviations)
    {
        double sum = 0;
        double squares = 0;
        foreach (double deviation in deviations)
        {
            sum += deviation;
            squares += sum * sum;
        }

        return squares > 0 ? deviations.Length * Math.Sqrt(0.03 * Vectors.Dot(deviations, deviations) / squares) : 1;
    }
}
