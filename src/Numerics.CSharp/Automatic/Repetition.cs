using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;
using MathNet.Numerics;

namespace ArSelect.Automatic;

/// <summary>
/// Tests whether a series repeats: an F test of seasonal means, with a line and a short autoregression fitted both
/// with them and without. A cycle whose phase wanders, like the sunspots', is the autoregression's and gains little from the
/// means.
/// </summary>
internal sealed class Repetition
{
    // The nominal chance of finding a period in a series that has none.
    private const double FalseAlarms = 0.002;

    private const int LongestSought = 400;

    // A shorter period is within reach of any candidate's lags, so it need not be kept beside a multiple of it.
    private const int ShortestBesideAnother = 7;

    // Quarters, working days, days, months, hours, half-hours, weeks, and the hours of a week.
    private static readonly int[] Usual = [4, 5, 7, 12, 24, 48, 52, 168];

    private readonly double[] changes;
    private readonly double[] rest;

    /// <summary>Takes a series that has been scaled and transformed.</summary>
    public Repetition(ReadOnlySpan<double> values)
    {
        changes = new Differencing(1).Of(values);
        rest = new double[changes.Length];

        // One spike could hide a season, and two make one up.
        if (!SeriesCheck.IsMostlyFlat(values))
            _ = FittedLinks.Fit([new Clipping()], changes);
    }

    // Two lags hold a cycle. More fit other noise better, but in a short series would hold a quarterly season too.
    private int Order => Math.Clamp(changes.Length / 60, 2, 8);

    /// <summary>Those of some periods at which the series plainly repeats. A multiple of one must add to it.</summary>
    public int[] Among(int[] periods)
    {
        List<int> plain = [];
        foreach (int period in periods)
        {
            int within = plain.LastOrDefault(shorter => period % shorter == 0, 1);
            if (changes.Length + 1 >= 2 * period && Chance(period, within) < FalseAlarms / periods.Length)
                plain.Add(period);
        }

        return [.. plain];
    }

    /// <summary>The plainest period that the series holds three times, and the plainest multiple of it that adds to it.</summary>
    public int[] Search(CancellationToken cancellation)
    {
        int[] sought = [.. Enumerable.Range(2, Math.Max(0, Math.Min((changes.Length + 1) / 3, LongestSought) - 1))];
        int first = Plainest(sought, 1, cancellation);
        if (first == 1)
            return [];
        int second = Plainest(Array.FindAll(sought, period => period > first && period % first == 0), first, cancellation);
        if (second == 1)
            return [first];
        return first < ShortestBesideAnother ? [second] : [first, second];
    }

    /// <summary>Of the periods that pass, the one with the least Hannan-Quinn score; 1 if none passes.</summary>
    private int Plainest(int[] periods, int within, CancellationToken cancellation)
    {
        int n = changes.Length;
        int usual = periods.Count(Usual.Contains);
        double without = Variance(within);
        double least = double.PositiveInfinity;
        int plainest = 1;
        foreach (int period in periods)
        {
            cancellation.ThrowIfCancellationRequested();
            double with = Variance(period);
            double score = (n * Math.Log(with)) + (2 * Math.Log(Math.Log(n)) * period * n / (n - period));

            // Half of the false alarms are shared among the usual periods, and half among the rest.
            double allowed = FalseAlarms / 2 / (Usual.Contains(period) ? usual : periods.Length - usual);
            if (score < least && Chance(with, without, period, within) < allowed)
                (least, plainest) = (score, period);
        }

        return plainest;
    }

    private double Chance(int period, int within) => Chance(Variance(period), Variance(within), period, within);

    /// <summary>The tail of the F distribution, which is the incomplete beta function at the ratio of the variances.</summary>
    private double Chance(double with, double without, int period, int within)
    {
        int freedom = changes.Length - period - Order;
        return freedom > 0 && with < without
            ? SpecialFunctions.BetaRegularized(freedom / 2.0, (period - within) / 2.0, with / without)
            : 1;
    }

    /// <summary>
    /// The variance that seasonal means and the autoregression leave, and at least the rounding of the scaled values.
    /// </summary>
    private double Variance(int period)
    {
        var means = new double[period];
        for (int season = 0; season < period; season++)
        {
            int count = 0;
            for (int t = season; t < changes.Length; t += period, count++)
                means[season] += changes[t];
            means[season] /= count;
        }

        // The means are of the differences, which a trend does not bias. The autoregression is of the levels, since
        // differencing gives stationary noise a moving average that few lags cannot hold.
        changes.CopyTo(rest, 0);
        SeasonalPattern.Add(means, -1, 0, rest);
        new Differencing(1).Accumulate(rest);
        Line.Through(rest).Remove(rest, 0, rest);
        Span<double> variances = stackalloc double[Order + 1];
        Burg.Fit(rest, stackalloc double[Order], variances);
        return variances[Order] + 1e-28;
    }
}
