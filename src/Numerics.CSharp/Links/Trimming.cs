using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// Pulls in the values that stand far off the medians about them. Daily and weekly series have many such values, often a few in a
/// row, and an autoregression that took them at face value would carry them into its forecasts.
/// </summary>
internal static class Trimming
{
    // A value may stand so many mean deviations off, which is two standard deviations of normal noise.
    private const double Reach = 2.5;

    // The medians are of so many cycles and then of so many values, so a new level is followed from its fourth value on.
    private const int Cycles = 9;
    private const int Neighbours = 7;

    /// <param name="values">The values, without gaps. They are changed in place.</param>
    /// <param name="period">The period; 1 for none.</param>
    public static void Apply(double[] values, int period)
    {
        if (values.Length < Math.Max(Cycles * period, 3 * Neighbours))
            return;
        double[] departures = Departures(values, period);
        double limit = Reach * Vectors.MeanDeviation(departures, 0);
        for (int t = 0; t < values.Length; t++)
            values[t] -= departures[t] - Math.Clamp(departures[t], -limit, limit);
    }

    /// <summary>How far each value lies from the medians of its season and of its neighbours.</summary>
    /// <param name="values">More values than the period, without gaps.</param>
    /// <param name="period">The period; 1 for none.</param>
    public static double[] Departures(double[] values, int period)
    {
        // The medians stop short at either end, where a trend would otherwise be taken for noise.
        var rest = new double[values.Length];
        new Line(0, Vectors.Median(new Differencing(0, period).Of(values)) / period).Remove(values, 0, rest);
        for (int season = 0; period > 1 && season < period; season++)
            MovingMedian.Remove(rest, [.. Enumerable.Sequence(season, rest.Length - 1, period)], Cycles);
        Vectors.Subtract(rest, MovingMedian.Of(rest, Neighbours), rest);
        return rest;
    }
}
