namespace ArSelect.Links;

/// <summary>
/// The columns of some seasons. Periods can share frequencies, as 24 and 168 do, and all dummies share the constant; what
/// an earlier term spans is left out, so the columns are independent and span the same whatever their order.
/// </summary>
internal sealed class SeasonalColumns
{
    private static readonly SeasonalColumns None = new([], Trend.None);

    private readonly List<(int Period, int Skipped)> dummies = [];
    private readonly List<(double Period, int Harmonic)> waves = [];

    private SeasonalColumns(IReadOnlyList<Season> seasons, Trend trend)
    {
        HashSet<double> frequencies = trend == Trend.None ? [] : [0];
        foreach (int period in seasons.Where(season => season.Harmonics is null).Select(season => (int)season.Period))
        {
            // A sum of s complex waves is fixed by its values at s neighbouring times, so s dummies in a row are spare.
            double[] own = [.. Enumerable.Range(0, period).Select(j => Math.Min(j, period - j) / (double)period)];
            dummies.Add((period, own.Count(frequencies.Contains)));
            frequencies.UnionWith(own);
            Count += period - dummies[^1].Skipped;
        }

        foreach (var season in seasons)
        {
            for (int j = 1; j <= season.Harmonics; j++)
            {
                if (!frequencies.Add(j / season.Period))
                    continue;
                waves.Add((season.Period, j));
                Count += HasSine(season.Period, j) ? 2 : 1;
            }
        }
    }

    public int Count { get; }

    /// <summary>How many of the columns are dummies. They come first.</summary>
    public int Dummies => dummies.Sum(each => each.Period - each.Skipped);

    public static SeasonalColumns Of(ArOptions options) =>
        options.Seasons.Count == 0 ? None : new(options.Seasons, options.Trend);

    public IEnumerable<string> Names()
    {
        foreach (var (period, skipped) in dummies)
        {
            for (int season = skipped + 1; season <= period; season++)
                yield return FormattableString.Invariant($"season {season} of {period}");
        }

        foreach (var (period, harmonic) in waves)
        {
            if (HasSine(period, harmonic))
                yield return FormattableString.Invariant($"sin {harmonic}/{period}");
            yield return FormattableString.Invariant($"cos {harmonic}/{period}");
        }
    }

    /// <summary>Writes the columns at a time, which is 0 in season 1 and may be negative.</summary>
    public void Row(long time, Span<double> row)
    {
        int column = 0;
        foreach (var (period, skipped) in dummies)
        {
            var block = row.Slice(column, period - skipped);
            block.Clear();
            int season = (int)(((time % period) + period) % period);
            if (season >= skipped)
                block[season - skipped] = 1;
            column += block.Length;
        }

        foreach (var (period, harmonic) in waves)
        {
            // Whole cycles are taken off first, so a late time is as accurate as an early one.
            double turns = (double)time * harmonic;
            var (sine, cosine) = double.SinCosPi(2 * Math.FusedMultiplyAdd(-Math.Floor(turns / period), period, turns) / period);
            if (HasSine(period, harmonic))
                row[column++] = sine;
            row[column++] = cosine;
        }
    }

    // At two values a cycle the sine is always zero.
    private static bool HasSine(double period, int harmonic) => 2 * harmonic != period;
}
