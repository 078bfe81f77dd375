namespace ArSelect.Series;

/// <summary>
/// Numbered times whose last digits count the parts of a year and then start again, as 202313 is followed by 202401, or 2023.2 by
/// 2024.1. The numbers that they jump over are no gaps.
/// </summary>
/// <param name="Schedule">The numbers from the lowest part to the highest.</param>
/// <param name="IsEven">Whether most years have all of those. Weeks need not, and nor do the days of months.</param>
internal sealed record Rollover(Schedule Schedule, bool IsEven)
{
    // The parts take no more than this share of what their digits could count, or a few absent rows would look like a rollover.
    private const double MostUsed = 0.7;

    // A decimal time is within this many steps of the one that was written.
    private const double Rounding = 1e-6;

    // The step, and how many steps the last digits could count.
    private static readonly (double Step, int Radix)[] Forms =
    [
        (1, 10),
        (1, 100),
        (1, 1000),
        (0.1, 10),
        (0.01, 100),
        (0.001, 1000),
    ];

    /// <summary>The rollover that some rising times show; null if they show none.</summary>
    public static Rollover? Of(TimeScale scale, double[] times) =>
        scale == TimeScale.Number
            ? Forms.Select(form => Of(times, form.Step, form.Radix)).FirstOrDefault(found => found is not null)
            : null;

    private static Rollover? Of(double[] times, double step, int radix)
    {
        var grid = Schedule.Every(TimeScale.Number, step, 0) with { Radix = radix };
        bool IsPart(double time) =>
            grid.NearestTick(time) is >= 0 and long tick
            && Math.Abs((time / step) - tick) < Rounding
            && tick % radix <= MostUsed * radix;
        if (times.Length < 2 || !Array.TrueForAll(times, IsPart))
            return null;
        long[] ticks = Array.ConvertAll(times, grid.NearestTick);
        (long Before, long After)[] pairs = [.. ticks.Zip(ticks.Skip(1))];
        var jumps = Array.FindAll(pairs, pair => pair.After / radix > pair.Before / radix);
        int lowest = (int)ticks.Min(tick => tick % radix);
        int highest = (int)ticks.Max(tick => tick % radix);

        // One jump may be an outage, unless the leading digits are years.
        int needed = Timeline.LookLikeYears(ticks[0] / radix, ticks[^1] / radix) ? 1 : 2;
        bool countsByOne = 4 * pairs.Count(pair => pair.After - pair.Before == 1) > pairs.Length - jumps.Length;
        if (jumps.Length < needed || lowest > 1 || !countsByOne)
            return null;

        // A year's first parts may be absent.
        int restarts = jumps.Count(jump => jump.After % radix <= 1 + (highest / 2));
        int exact = jumps.Count(jump => jump.After - jump.Before == radix - highest + lowest);
        double most = Spacing.Regular * jumps.Length;
        int[] open = [.. Enumerable.Range(lowest, highest - lowest + 1)];
        return restarts >= most ? new(grid with { Open = open }, IsEven: exact >= most) : null;
    }
}
