using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// The columns of some seasons. Periods can share frequencies, as 24 and 168 do, and all dummies share the constant; what
/// an earlier term spans is left out, so the columns are independent and span the same whatever their order.
/// </summary>
internal sealed class SeasonalColumns
{
    private static readonly SeasonalColumns None = new([], Trend.None);

    private readonly List<DummySet> dummies = [];
    private readonly List<(double Period, int Harmonic, int CosineColumn)> waves = [];

    private SeasonalColumns(IReadOnlyList<Season> seasons, Trend trend)
    {
        HashSet<double> frequencies = trend == Trend.None ? [] : [0];
        foreach (int period in seasons.Where(season => season.Harmonics is null).Select(season => (int)season.Period))
        {
            // A sum of s complex waves is fixed by its values at s neighbouring times, so s dummies in a row are spare.
            double[] own = [.. Enumerable.Range(0, period).Select(j => Math.Min(j, period - j) / (double)period)];
            dummies.Add(new(Count, period, own.Count(frequencies.Contains)));
            frequencies.UnionWith(own);
            Count += dummies[^1].Count;
        }

        foreach (var season in seasons)
        {
            for (int j = 1; j <= season.Harmonics; j++)
            {
                if (!frequencies.Add(j / season.Period))
                    continue;
                Count += HasSine(season.Period, j) ? 2 : 1;
                waves.Add((season.Period, j, Count - 1));
            }
        }
    }

    public int Count { get; }

    /// <summary>The dummies, which come before the waves.</summary>
    public IReadOnlyList<DummySet> Dummies => dummies;

    /// <summary>The column of the first wave.</summary>
    public int FirstWave => dummies is [.., var last] ? last.Column + last.Count : 0;

    public static SeasonalColumns Of(ArOptions options) =>
        options.Seasons.Count == 0 ? None : new(options.Seasons, options.Trend);

    /// <summary>Other columns with the same span, in which the longest period of dummies comes first.</summary>
    public static SeasonalColumns LongestFirst(ArOptions options) =>
        new([.. options.Seasons.OrderByDescending(season => season.Period)], options.Trend);

    public IEnumerable<string> Names()
    {
        foreach (var (_, period, skipped) in dummies)
        {
            for (int season = skipped + 1; season <= period; season++)
                yield return FormattableString.Invariant($"season {season} of {period}");
        }

        foreach (var (period, harmonic, _) in waves)
        {
            if (HasSine(period, harmonic))
                yield return FormattableString.Invariant($"sin {harmonic}/{period}");
            yield return FormattableString.Invariant($"cos {harmonic}/{period}");
        }
    }

    /// <summary>Writes the columns at a time, which is 0 in season 1 and may be negative.</summary>
    public void Row(long time, Span<double> row)
    {
        int column = FirstWave;
        row[..column].Clear();
        foreach (var set in dummies)
        {
            int season = set.SeasonAt(time);
            if (season >= set.Skipped)
                row[set.ColumnOf(season)] = 1;
        }

        foreach (var (period, harmonic, _) in waves)
        {
            var (sine, cosine) = WaveAt(time, period, harmonic);
            if (HasSine(period, harmonic))
                row[column++] = sine;
            row[column++] = cosine;
        }
    }

    /// <summary>Writes one wave's column from a time on. It equals the rows' to within two roundings of its peak.</summary>
    public void Wave(int column, long time, Span<double> values)
    {
        var (period, harmonic, cosineColumn) = waves.Find(wave => wave.CosineColumn >= column);
        bool isCosine = column == cosineColumn;

        // The sum of two angles, a run's first and a step within it, needs about 2√n sines in place of n.
        int run = (int)Math.Sqrt(values.Length) + 1;
        Span<double> sines = stackalloc double[run],
            cosines = stackalloc double[run];
        for (int i = 0; i < run; i++)
            (sines[i], cosines[i]) = WaveAt(i, period, harmonic);
        for (int from = 0; from < values.Length; from += run)
        {
            var (sine, cosine) = WaveAt(time + from, period, harmonic);
            var part = values.Slice(from, Math.Min(run, values.Length - from));
            Vectors.Standardise(cosines[..part.Length], 0, isCosine ? cosine : sine, part);
            Vectors.AddScaled(part, isCosine ? -sine : cosine, sines);
        }
    }

    private static (double Sine, double Cosine) WaveAt(long time, double period, int harmonic)
    {
        // Whole cycles are taken off first, so a late time is as accurate as an early one.
        double turns = (double)time * harmonic;
        return double.SinCosPi(2 * Math.FusedMultiplyAdd(-Math.Floor(turns / period), period, turns) / period);
    }

    // At two values a cycle the sine is always zero.
    private static bool HasSine(double period, int harmonic) => 2 * harmonic != period;
}
