using ArSelect.Kernels;

namespace ArSelect.Evaluation;

/// <summary>One series' origin in a batch.</summary>
/// <param name="Series">The index of the series.</param>
/// <param name="Origin">The index of the origin in that series' comparison.</param>
internal readonly record struct SeriesOrigin(int Series, int Origin);

/// <summary>
/// Lines up the origins of several comparisons, so that forecasts which meet the same shock fall together: by their times if all
/// have times of one kind, and otherwise from the series' ends.
/// </summary>
internal sealed class SharedOrigins
{
    private readonly Comparison[] comparisons;

    public SharedOrigins(Comparison[] comparisons)
    {
        this.comparisons = comparisons;
        var scale = comparisons[0].Series.Times?.Scale;
        AreByTime = scale is not null && Array.TrueForAll(comparisons, each => each.Series.Times?.Scale == scale);
        var groups = comparisons.SelectMany(Scored).ToLookup(each => PlaceOf(each.Series, each.Origin));

        // Every origin counts alike. So the early years of one long series would outweigh the recent ones of all the others,
        // unless origins that few series have are left out.
        int fullest = groups.Max(group => group.Count());
        var kept = groups.Where(group => 2 * group.Count() >= fullest).OrderBy(group => group.Key).ToArray();
        Groups = Array.ConvertAll(kept, group => group.ToArray());
        ShareKept = (double)Groups.Sum(group => group.Length) / groups.Sum(group => group.Count());
        Members = [.. Groups.SelectMany(group => group).Select(each => each.Series).Distinct().Order()];
        double[] places = Array.ConvertAll(kept, group => group.Key);
        Design = new(Groups.Length, Members.Max(series => Overlap(series, places)), Groups.Length);
    }

    public bool AreByTime { get; }

    /// <summary>For each shared origin, oldest first, the series' own origins that fall on it.</summary>
    public SeriesOrigin[][] Groups { get; }

    /// <summary>The series that have a part in them.</summary>
    public int[] Members { get; }

    /// <summary>The share of the series' scored origins that are among them.</summary>
    public double ShareKept { get; }

    /// <summary>Their number, and how far their forecasts overlap.</summary>
    public OriginSeries Design { get; }

    private static IEnumerable<SeriesOrigin> Scored(Comparison comparison, int series) =>
        Enumerable
            .Range(0, comparison.Origins)
            .Where(origin => comparison.Targets(origin).ContainsAnyExcept(double.NaN))
            .Select(origin => new SeriesOrigin(series, origin));

    /// <summary>Where an origin's first target lies.</summary>
    private double PlaceOf(int series, int origin)
    {
        var comparison = comparisons[series];
        int index = comparison.FirstOrigin + origin;
        return AreByTime ? comparison.Series.Times!.Positions[index] : index - comparison.Series.Count;
    }

    /// <summary>
    /// How many shared origins a series' horizon usually spans. That is more than the horizon where others fall between its own,
    /// as months do between quarters.
    /// </summary>
    private int Overlap(int series, double[] places)
    {
        int Rank(int origin) => Array.BinarySearch(places, PlaceOf(series, origin)) is var at && at < 0 ? ~at : at;
        var comparison = comparisons[series];
        var spans = Enumerable.Range(0, comparison.Origins - 1).Select(i => Rank(i + comparison.Horizon) - Rank(i));
        double[] inside = [.. spans.Where(span => span > 0).DefaultIfEmpty(1)];
        return (int)Math.Ceiling(Vectors.Median(inside));
    }
}
