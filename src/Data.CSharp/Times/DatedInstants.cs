using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Finds the dates that instants a day or more apart stand for. Midnight in Berlin is 23:00 or 22:00 of the day before in UTC,
/// and a market opens an hour earlier in UTC in summer.
/// </summary>
internal static class DatedInstants
{
    // A day on which the clocks go forward is this long.
    private const double ShortestDay = 23 * Calendar.Hour;

    // No zone's midnight falls earlier on the day before than this, in UTC.
    private static readonly TimeSpan EarliestMidnight = TimeSpan.FromHours(10);

    // Times of day this near the usual one are that day's reading.
    private static readonly TimeSpan Leeway = TimeSpan.FromHours(3);

    // From this time on, a time of day that shifts with summer time is the next day's midnight in Europe.
    private static readonly TimeSpan Late = TimeSpan.FromHours(22);

    /// <summary>The instants as days or months; null if they are not those.</summary>
    /// <param name="written">The times as they were written.</param>
    /// <param name="instants">The same in universal time, or as written if they have no offsets.</param>
    /// <param name="hasOffsets">Whether they have offsets.</param>
    /// <param name="zone">The zone that was named, if any.</param>
    public static Stamps? Place(DateTime[] written, double[] instants, bool hasOffsets, Zone? zone)
    {
        Stamps? Dated(DateTime[] dates, bool isLaterThanVersion1 = false) =>
            Calendar.InDaysOrMonths(dates, Grain.Day) is { } stamps
                ? stamps with { Dating = new(Calendar.Milliseconds(dates[0].Date) - instants[0], isLaterThanVersion1) }
                : null;
        bool IsLater(DateTime[] dates) => dates[0].Date > written[0].Date && !AreLateAndShifting(written);

        if (instants.Length > 1 && Math.Abs(Spacing.Step(instants)) is > 0 and < ShortestDay)
            return null;
        DateTime[]? locals = hasOffsets && zone is not null ? [.. instants.Select(zone.LocalAt).Select(Calendar.DateOf)] : null;
        if (locals is not null && Dated(locals, IsLater(locals)) is { } inZone)
            return inZone;
        if (zone is null && MayBeMidnights(written, instants) && Zones.AsMidnights(instants) is { } midnights)
        {
            string note =
                $"Took the times as local midnights: {written[0]:yyyy-MM-dd HH:mm} is {midnights[0]:yyyy-MM-dd}. Give "
                + "--time-zone if they are another place's.";
            return Dated(midnights, IsLater(midnights))! with { Note = note };
        }

        return Dated(written) ?? (NearOneTime(locals ?? written, instants) is { } days ? Dated(days) : null);
    }

    /// <summary>Whether the times may be midnights that were written in another zone, and so on the day before.</summary>
    private static bool MayBeMidnights(DateTime[] written, double[] instants)
    {
        DateTime[] universal = Array.ConvertAll(instants, Calendar.DateOf);
        var clock = written[0].TimeOfDay;
        bool isWithinCalendar = Array.TrueForAll(universal, time => time.Year is > 1 and < 9999);
        if (!isWithinCalendar || !Array.Exists(written, time => time.TimeOfDay >= EarliestMidnight))
            return false;

        // Markets close in the afternoon or evening of UTC, from Monday to Friday.
        bool isDaily = Math.Abs(Spacing.Step(instants)) < 2 * Calendar.Day;
        bool areWeekdays = Array.TrueForAll(universal, time => time.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));
        if (isDaily && areWeekdays && Array.Exists(universal, time => time.DayOfWeek == DayOfWeek.Friday))
            return false;
        if (Array.Exists(written, time => time.TimeOfDay != clock))
            return true;

        // One time of day is the place's own unless it is in UTC. Weather is observed there at 12:00 and 18:00.
        return written.SequenceEqual(universal) && clock.TotalHours is > 12 and not 18;
    }

    /// <summary>The dates of times that all lie near one time of day, as a daily reading's do; null for other times.</summary>
    private static DateTime[]? NearOneTime(DateTime[] times, double[] instants)
    {
        if (times.Length > 2 && Spacing.Step(instants) is var step && step % Calendar.Day != 0 && Spacing.AreEven(instants, step))
            return null;
        var usual = times.CountBy(time => time.TimeOfDay).MaxBy(clock => clock.Value).Key;
        double Nearest(DateTime time) => Math.Round((time.Ticks - usual.Ticks) / (double)TimeSpan.TicksPerDay);
        bool IsNear(DateTime time) => Math.Abs(time.Ticks - usual.Ticks - (Nearest(time) * TimeSpan.TicksPerDay)) <= Leeway.Ticks;
        int later = AreLateAndShifting(times) && usual >= Late ? 1 : 0;
        return Array.TrueForAll(times, IsNear)
            ? Array.ConvertAll(times, time => Calendar.DateOf((Nearest(time) + later) * Calendar.Day))
            : null;
    }

    private static bool AreLateAndShifting(DateTime[] times) =>
        times.Select(time => time.TimeOfDay).Distinct().ToArray() is { Length: 2 } clocks
        && Array.TrueForAll(clocks, clock => clock >= Late || clock == TimeSpan.Zero);
}
