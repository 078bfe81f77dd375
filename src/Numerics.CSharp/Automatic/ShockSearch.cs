using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>
/// Finds shocks: runs of three values or more that start with a jump, stay far off, and come back. Days and times of day are
/// searched by their weekly means. A run counts only if the same season was seen in another year, and was ordinary there.
/// </summary>
internal sealed class ShockSearch
{
    private const int Shortest = 3;

    // A shock lasts at most so many years, and so large a share of the series.
    private const int MostYears = 3;
    private const double MostShare = 1.0 / 3;

    // In robust standard deviations of the changes: its first step, or its first two over √2; its mean depth; its greatest
    // depth over the root of its length, which a random walk could not reach; and how near it must come back.
    private const double LeastJump = 4.5;
    private const double LeastDepth = 6;
    private const double LeastPeak = 3;
    private const double Return = 2;

    // It has also come back once it is within this share of its greatest depth.
    private const double ReturnShare = 0.1;

    // A run is seasonal if another year has this share of it.
    private const double Echo = 0.5;

    private readonly double[] levels;
    private readonly int year;
    private readonly double scale;

    private ShockSearch(double[] values, int year)
    {
        this.year = year;
        var filter = SpikeFilter.For(values, Transform.None, values.Length >= 3 * year ? year : 1);
        scale = filter?.Scale ?? double.PositiveInfinity;
        levels = [.. values];
        SeasonalPattern.Add(filter?.Pattern, -1, 0, levels);
        new Line(0, filter?.Step ?? 0).Remove(levels, 0, levels);
    }

    /// <summary>The shocks, by the indices of some values.</summary>
    /// <param name="values">Transformed values, without gaps.</param>
    /// <param name="period">Their longest period. Without an axis, only that of quarters, months or weeks is searched.</param>
    /// <param name="axis">Their dates, if the year is sought in those.</param>
    public static Shock[] Find(double[] values, int period, DayAxis? axis)
    {
        if (axis is not { HasWeekdays: true })
        {
            int year = axis is null ? period : (int)Math.Round(DayAxis.DaysInYear / axis.Step);
            return axis is not null || period is 4 or 12 or 52 or 53 ? [.. new ShockSearch(values, year).All()] : [];
        }

        int week = axis.ValuesInWeek;
        int spare = values.Length % week;
        double[] means = [.. values.Skip(spare).Chunk(week).Select(chunk => Vectors.Mean(chunk))];
        Shock InValues(Shock weeks) => new(spare + (weeks.First * week), spare + ((weeks.Last + 1) * week) - 1);
        return [.. new ShockSearch(means, DayAxis.WeeksInYear).All().Select(InValues)];
    }

    private IEnumerable<Shock> All()
    {
        for (int first = 1; first + Shortest < levels.Length; first++)
        {
            double one = levels[first] - levels[first - 1];
            double two = levels[first + 1] - levels[first - 1];
            bool jumps = Math.Abs(one) > LeastJump * scale
                || (Math.Abs(two) > LeastJump * Math.Sqrt(2) * scale && one * Math.Sign(two) > Return * scale);
            if (!jumps || End(first, Math.Sign(one)) is not int end || !IsOneOff(first, end))
                continue;
            yield return new(first, end - 1);
            first = end;
        }
    }

    /// <summary>
    /// The index after a run that starts with a jump to one side, if it is deep enough and comes back: to the level before it, or
    /// to that of the year that follows.
    /// </summary>
    private int? End(int first, int side)
    {
        // A jump back from a spike, or from an earlier run, starts nothing.
        double before = side * levels[first - 1];
        if (first > 1)
            before = Math.Max(before, side * MedianOf(Math.Max(first - Math.Max(year / 2, 5), 0), first));
        int longest = (int)Math.Min(MostYears * (double)year, MostShare * levels.Length);
        double peak = double.NegativeInfinity;
        double sum = 0;
        for (int end = first + 1; end < levels.Length && end - first <= longest; end++)
        {
            peak = Math.Max(peak, side * levels[end - 1]);
            sum += side * levels[end - 1];
            double after = end + Shortest <= levels.Length ? side * MedianOf(end, Math.Min(end + year, levels.Length)) : before;
            double usual = Math.Max(before, after);
            if ((side * levels[end]) - usual > Math.Max(Return * scale, ReturnShare * (peak - usual)))
                continue;
            int length = end - first;
            bool isDeep = (sum / length) - usual > LeastDepth * scale && peak - usual > LeastPeak * scale * Math.Sqrt(length);
            if (isDeep || (side * levels[end]) - before <= Return * scale)
                return isDeep && length >= Shortest ? end : null;
        }

        return null;
    }

    /// <summary>Whether the years on either side show the same season, and neither has such a run in or near it.</summary>
    private bool IsOneOff(int first, int end)
    {
        // Easter moves by a tenth of the year.
        int slack = year / 10;
        int apart = year * (((end - first + slack) / year) + 1);
        int[] shifts =
        [
            .. from distance in (int[])[-apart, apart]
               from shift in Enumerable.Range(distance - slack, (2 * slack) + 1)
               where first + shift > 0 && end + shift < levels.Length
               select shift,
        ];
        double own = Height(first, end);

        // No season fills most of a year.
        bool isSeen = shifts.Contains(apart) || shifts.Contains(-apart) || 4 * (end - first) >= 3 * year;
        return isSeen && Array.TrueForAll(shifts, shift => Height(first + shift, end + shift) / own < Echo);
    }

    /// <summary>How far a run lies, on average, above the line between its neighbours.</summary>
    private double Height(int first, int end) =>
        Vectors.Mean(levels.AsSpan(first..end)) - ((levels[first - 1] + levels[end]) / 2);

    private double MedianOf(int from, int to) => Vectors.Median(levels.AsSpan(from..to).ToArray());
}
