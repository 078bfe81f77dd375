namespace ArSelect.Series;

/// <summary>How many values of a schedule make a day, a week or a year.</summary>
internal static class Cycles
{
    /// <summary>
    /// The calendar cycles that hold several values, the shortest first: the day and the week for times of day, the week for
    /// days, and the year for weeks and months. Days that differ in their hours make no cycle.
    /// </summary>
    public static int[] Of(Schedule schedule)
    {
        if (!schedule.IsAlwaysOpen)
            return [.. new[] { OpenEachDay(schedule) ?? 0, schedule.Open.Length }.Where(count => count > 1).Distinct()];
        double step = schedule.Step;
        double? count = (schedule.Scale, step) switch
        {
            (TimeScale.Month, _) => 12 / step,
            (TimeScale.Day, 1) or (TimeScale.Millisecond, Calendar.Day) => 7,
            (TimeScale.Day, 7 or 14 or 28) => 364 / step,
            (TimeScale.Millisecond, _) => Calendar.Day / step,
            _ => null,
        };
        if (Whole(count, slack: 1e-9) is not int period)
            return [];
        bool isDay = schedule.Scale == TimeScale.Millisecond && step < Calendar.Day;
        return isDay ? [period, 7 * period] : [period];
    }

    /// <summary>The year, for times that are decimal years. Those are rounded, so their count is only nearly whole.</summary>
    public static int[] OfYears(Schedule schedule) => Whole(1 / schedule.Step, slack: 0.005) is int period ? [period] : [];

    /// <summary>The true length of the shortest cycle. Weeks do not fill a year, which has 52.1775 of them.</summary>
    public static double Exact(Schedule schedule, int period) =>
        schedule is { Scale: TimeScale.Day, Step: > 1 } ? Math.Round(DayAxis.DaysInYear / schedule.Step, 6) : period;

    /// <summary>
    /// The period that was meant by one that counts closed times too, as 24 for the day of a shop that is open for 10 hours. Any
    /// other period is returned as it is.
    /// </summary>
    public static double AmongOpenTimes(Schedule schedule, double period)
    {
        if (schedule.IsAlwaysOpen || schedule.Scale == TimeScale.Number)
            return period;
        if (Of(schedule) is not [int shortest, ..] own || Array.Exists(own, each => each == period))
            return period;
        if (period == schedule.Cycle)
            return schedule.Open.Length;
        if (period > 1 && period == schedule.TicksPerDay)
            return shortest;
        bool isYear = schedule.Scale != TimeScale.Month && period / schedule.TicksPerDay is >= 364 and <= 366;
        return isYear ? Math.Round(period * schedule.Open.Length / schedule.Cycle, 6) : period;
    }

    private static int? OpenEachDay(Schedule schedule)
    {
        var days = schedule.Days();
        return Array.TrueForAll(days, day => day.Ticks.SequenceEqual(days[0].Ticks)) ? days[0].Ticks.Length : null;
    }

    private static int? Whole(double? count, double slack) =>
        count is >= 1.5 and < int.MaxValue / 7 and double size && Math.Abs(size - Math.Round(size)) <= slack * size
            ? (int)Math.Round(size)
            : null;
}
