namespace ArSelect.Series;

/// <summary>
/// Finds the times at which a series is closed: whole weekdays, then hours of every day, and then hours of single weekdays.
/// Months are treated as the days of a year.
/// </summary>
internal static class Closures
{
    private const int Saturday = 5;
    private const int Sunday = 6;

    // The nominal chance of finding a closure among random gaps. It is a bound, and the true chance is far lower.
    private const double FalseAlarms = 0.01;

    // A place that closes at night often keeps other hours on some day, so less evidence will do.
    private const double FalseAlarmsOnceClosed = 0.1;

    // Only so many of the latest ticks are looked at: four years of minutes, or three weeks of seconds.
    private const long MostTicks = 1 << 21;

    /// <summary>Whether a few days in a row hold no weekend. They are taken for weekdays, as trading days are.</summary>
    public static bool AreWeekdays(Schedule grid, double[] times) =>
        grid is { Scale: TimeScale.Day, Step: 1 } && Array.TrueForAll(times, day => day % 7 < Saturday);

    /// <summary>The schedule of some rising local times on a grid; null if no time is closed.</summary>
    public static Schedule? Find(Schedule grid, double[] times)
    {
        if (!grid.CanClose)
            return null;
        grid = grid with { Origin = times.CountBy(time => time % grid.Step).MaxBy(phase => phase.Value).Key };
        long last = grid.NearestTick(times[^1]);
        long[] ticks = [.. times.Select(grid.NearestTick).Where(tick => last - tick < MostTicks)];
        bool[] closedDays = ClosedDays(grid, ticks);
        bool[] closed = [.. Enumerable.Range(0, grid.Cycle).Select(tick => closedDays[tick / grid.TicksPerDay])];
        if (grid.TicksPerDay > 1)
            CloseHours(grid, ticks, closed);
        int[] open = [.. Enumerable.Range(0, grid.Cycle).Where(tick => !closed[tick])];
        return open.Length > 0 && open.Length < grid.Cycle ? grid with { Open = open } : null;
    }

    private static bool[] ClosedDays(Schedule grid, long[] ticks)
    {
        int days = grid.Cycle / grid.TicksPerDay;
        HashSet<long> seen = [.. ticks.Select(tick => tick / grid.TicksPerDay)];
        Occasion[] occasions =
        [
            .. Between(ticks[0] / grid.TicksPerDay, ticks[^1] / grid.TicksPerDay)
                .Select(day => new Occasion((int)(day % days), seen.Contains(day))),
        ];
        bool[] closed = RecurringBreaks.Find(occasions, days, mayClose: _ => true, FalseAlarms);

        // Weekends are so often closed that one is evidence enough.
        Occasion[] weekends = Array.FindAll(occasions, day => day.Unit >= Saturday);
        if (grid.Scale != TimeScale.Month && weekends.Length > 0 && !Array.Exists(weekends, day => day.IsSeen))
            closed[Saturday] = closed[Sunday] = true;
        return closed;
    }

    /// <summary>
    /// Marks the ticks of the week that are closed on open days. A day with no value at all says nothing of hours.
    /// </summary>
    private static void CloseHours(Schedule grid, long[] ticks, bool[] closed)
    {
        int perDay = grid.TicksPerDay;
        HashSet<long> seen = [.. ticks];
        HashSet<long> days = [.. ticks.Select(tick => tick / perDay)];
        Occasion[] week =
        [
            .. Between(ticks[0], ticks[^1])
                .Where(tick => days.Contains(tick / perDay) && !closed[tick % grid.Cycle])
                .Select(tick => new Occasion((int)(tick % grid.Cycle), seen.Contains(tick))),
        ];

        // A late opening on Thursdays is rare among all days, and must stay open.
        var counts = RecurringBreaks.Count(week, grid.Cycle);
        bool IsKeptOnSomeDay(int hour) =>
            Enumerable.Range(0, 7).Select(day => counts[(day * perDay) + hour]).Any(each => each.Seen > Math.Max(each.Missed, 1));
        Occasion[] daily = Array.ConvertAll(week, each => each with { Unit = each.Unit % perDay });
        bool[] closedHours = RecurringBreaks.Find(daily, perDay, mayClose: hour => !IsKeptOnSomeDay(hour), FalseAlarms);
        for (int tick = 0; tick < closed.Length; tick++)
            closed[tick] |= closedHours[tick % perDay];

        int[] open = [.. Enumerable.Range(0, grid.Cycle).Where(tick => !closed[tick])];
        Occasion[] rest =
        [
            .. week.Where(each => !closed[each.Unit]).Select(each => each with { Unit = Array.BinarySearch(open, each.Unit) }),
        ];
        double falseAlarms = closedHours.Contains(true) ? FalseAlarmsOnceClosed : FalseAlarms;
        bool[] closedInWeek = RecurringBreaks.Find(rest, open.Length, mayClose: _ => true, falseAlarms);
        for (int i = 0; i < open.Length; i++)
            closed[open[i]] = closedInWeek[i];
    }

    private static IEnumerable<long> Between(long first, long last) =>
        Enumerable.Range(0, (int)(last - first + 1)).Select(i => first + i);
}
