using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>Finds runs of one or two values that stand far off both neighbours, and pulls them in. It is plain data.</summary>
/// <param name="Transform">The scale on which values are compared.</param>
/// <param name="Pattern">The seasonal medians on that scale; empty for none.</param>
/// <param name="Step">The median change from one adjusted value to the next.</param>
/// <param name="Scale">A robust standard deviation of those changes.</param>
internal sealed record SpikeFilter(Transform Transform, double[] Pattern, double Step, double Scale)
{
    // A spike stands off by more than this many scales. Normal noise does so less than once in 10⁵ values.
    private const double Threshold = 4;

    // A peak is seasonal if the values one period away stand off by this share of it.
    private const double Echo = 0.4;

    // More spikes than one value in this many are a habit of the series, and its intervals must allow for them.
    private const int Rarity = 50;

    // Changes of the scaled values that differ by less than this are the same.
    private const double Rounding = 1e-13;

    private const int Shortest = 8;

    /// <summary>The filter for a series; null if it is too short to tell a spike from a season, or hardly changes.</summary>
    public static SpikeFilter? For(ReadOnlySpan<double> series, Transform transform, int period)
    {
        if (series.Length < Math.Max(Shortest, 3L * period))
            return null;
        var values = new double[series.Length];
        transform.Apply(series, values);
        double[] pattern = period > 1 ? Medians(values, period) : [];
        SeasonalPattern.Add(pattern, -1, 0, values);
        var changes = new Differencing(1).Apply(values, values);
        double step = Vectors.Median(changes);
        foreach (ref double change in changes)
            change = Math.Abs(change - step);

        // Four fifths of a normal variable lie within 1.2816 standard deviations. A median would vanish on coarse counts.
        double scale = OrderStatistic.Of(changes, (int)(0.8 * (changes.Length - 1))) / 1.2816;
        return scale > Rounding ? new(transform, pattern, step, scale) : null;
    }

    /// <summary>Moves each spike to one scale from the line between its neighbours, and returns the spikes' indices.</summary>
    public int[] Apply(Span<double> series, long time, int[] periods)
    {
        var levels = new double[series.Length];
        Transform.Apply(series, levels);
        SeasonalPattern.Add(Pattern, -1, time, levels);
        double[] pulled = [.. levels];
        List<int> spikes = [];
        for (int first = 1; first < levels.Length - 1; first++)
        {
            int width = IsSpike(levels, first, 2, periods) ? 2 : 1;
            if (width == 1 && !IsSpike(levels, first, 1, periods))
                continue;
            double slope = (levels[first + width] - levels[first - 1]) / (width + 1);
            for (int t = first; t < first + width; t++)
            {
                double between = levels[first - 1] + (slope * (t - first + 1));
                pulled[t] = between + Math.CopySign(Scale, levels[t] - between);
                spikes.Add(t);
            }

            // The next value served as a sound neighbour.
            first += width;
        }

        if (spikes.Count > Math.Max(2, series.Length / Rarity))
            return [];
        SeasonalPattern.Add(Pattern, 1, time, pulled);
        double least = double.PositiveInfinity;
        foreach (double value in series)
            least = Math.Min(least, value);
        foreach (int t in spikes)
            series[t] = Math.Max(least, Transform.Undo(pulled[t]));
        return [.. spikes];
    }

    /// <summary>
    /// Whether the last change is as large as a spike's. Only later values can tell if it is one, or a new level.
    /// </summary>
    public bool EndsInJump(ReadOnlySpan<double> series, long time)
    {
        Span<double> last = [Transform.Apply(series[^2]), Transform.Apply(series[^1])];
        SeasonalPattern.Add(Pattern, -1, time + series.Length - 2, last);
        return Math.Abs(last[1] - last[0] - Step) > Threshold * Scale;
    }

    /// <summary>Each season's median distance from the mean of the period about it.</summary>
    private static double[] Medians(ReadOnlySpan<double> values, int period)
    {
        var pattern = new double[period];
        var distances = new double[(values.Length / period) + 1];
        for (int season = 0; season < period; season++)
        {
            int count = 0;
            for (int t = season; t < values.Length; t += period)
            {
                int start = Math.Clamp(t - (period / 2), 0, values.Length - period);
                distances[count++] = values[t] - Vectors.Mean(values.Slice(start, period));
            }

            pattern[season] = Vectors.Median(distances.AsSpan(0, count));
        }

        return pattern;
    }

    private bool IsSpike(double[] levels, int first, int width, int[] periods)
    {
        double height = Height(levels, first, width);
        if (!(Math.Abs(height) > Threshold * Scale))
            return false;
        foreach (int period in periods)
        {
            if (Height(levels, first - period, width) / height > Echo || Height(levels, first + period, width) / height > Echo)
                return false;
        }

        return true;
    }

    /// <summary>How far a whole run stands above both its neighbours, or below them if negative; 0 if it does neither.</summary>
    private double Height(double[] levels, int first, int width)
    {
        if (first < 1 || first + width >= levels.Length)
            return 0;
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int i = 0; i < width; i++)
        {
            double overLeft = levels[first + i] - levels[first - 1] - (Step * (i + 1));
            double overRight = levels[first + i] - levels[first + width] + (Step * (width - i));
            least = Math.Min(least, Math.Min(overLeft, overRight));
            most = Math.Max(most, Math.Max(overLeft, overRight));
        }

        return Math.Max(least, 0) + Math.Min(most, 0);
    }
}
