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
        Stamps? Dated(DateTime[]? dates)
        {
            if (dates is null || Calendar.InDaysOrMonths(dates, Grain.Day) is not { } stamps)
                return null;
            var inVersion1 = written[0].Date.AddDays(AreLateAndShifting(written) && written[0].TimeOfDay >= Late ? 1 : 0);
            double lead = Calendar.Milliseconds(dates[0].Date) - instants[0];
            return stamps with { Dating = new(lead) { DaysAfterVersion1 = (dates[0].Date - inVersion1).Days } };
        }

        if (instants.Length > 1 && Math.Abs(Spacing.Step(instants)) is > 0 and < ShortestDay)
            return null;
        if (zone is not null)
        {
            DateTime[] locals = hasOffsets ? [.. instants.Select(zone.LocalAt).Select(Calendar.DateOf)] : written;
            return Dated(locals) ?? Dated(OneEachDay(locals, instants));
        }

        var midnights = MayBeMidnights(written, instants) ? Zones.AsMidnights(instants) : null;
        if (midnights is not null && !AreUsualInUniversalTime(written, instants))
        {
            string note =
                $"Took the times as local midnights: {written[0]:yyyy-MM-dd HH:mm} is {midnights[0]:yyyy-MM-dd}. Give "
                + "--time-zone if they are another place's.";
            return Dated(midnights)! with { Note = note };
        }

        var asWritten = Dated(written) ?? Dated(OneEachDay(written, instants));
        if (midnights is null || asWritten is null)
            return asWritten;
        return asWritten with
        {
            Dating = asWritten.Dating! with { MayBeNextDay = true },
            Note =
                $"Took the dates as they are written. If {written[0]:yyyy-MM-dd HH:mm} is the midnight that starts "
                + $"{midnights[0]:yyyy-MM-dd} where the series was measured, give --time-zone.",
        };
    }

    /// <summary>Whether the times may be midnights that were written in another zone, and so on the day before.</summary>
    private static bool MayBeMidnights(DateTime[] written, double[] instants)
    {
        DateTime[] universal = Array.ConvertAll(instants, Calendar.DateOf);
        bool isWithinCalendar = Array.TrueForAll(universal, time => time.Year is > 1 and < 9999);
        if (!isWithinCalendar || !Array.Exists(written, time => time.TimeOfDay >= EarliestMidnight))
            return false;

        // One time of day is the place's own unless it is in UTC.
        return !HaveOneTime(written) || written.SequenceEqual(universal);
    }

    /// <summary>Whether times that may be midnights are as likely to be what they seem.</summary>
    private static bool AreUsualInUniversalTime(DateTime[] written, double[] instants)
    {
        // Markets close in the afternoon or evening of UTC, from Monday to Friday. Weather is observed at 12:00 and 18:00.
        var days = instants.Select(instant => Calendar.DateOf(instant).DayOfWeek).ToHashSet();
        bool isDaily = Math.Abs(Spacing.Step(instants)) < 2 * Calendar.Day;
        if (isDaily && days.Contains(DayOfWeek.Friday) && !days.Overlaps([DayOfWeek.Saturday, DayOfWeek.Sunday]))
            return true;
        return HaveOneTime(written) && written[0].TimeOfDay.TotalHours is <= 12 or 18;
    }

    private static bool HaveOneTime(DateTime[] times) => Array.TrueForAll(times, time => time.TimeOfDay == times[0].TimeOfDay);

    /// <summary>The dates of daily readings whose time of day varies; null for other times.</summary>
    private static DateTime[]? OneEachDay(DateTime[] times, double[] instants)
    {
        if (times.Length > 2 && Spacing.Step(instants) is var step && step % Calendar.Day != 0 && Spacing.AreEven(instants, step))
            return null;
        return NearOneTime(times) ?? OnDaysInARow(times);
    }

    /// <summary>A till's report comes when the shop closes, which may be at noon on Saturdays, but never twice a day.</summary>
    private static DateTime[]? OnDaysInARow(DateTime[] times)
    {
        DateTime[] dates = Array.ConvertAll(times, time => time.Date);
        int adjacent = dates.Zip(dates.Skip(1)).Count(pair => Math.Abs((pair.Second - pair.First).Days) == 1);
        return 2 * adjacent >= dates.Length && dates.Distinct().Count() == dates.Length ? dates : null;
    }

    /// <summary>The dates of times that all lie near one time of day, as a daily reading's do; null for other times.</summary>
    private static DateTime[]? NearOneTime(DateTime[] times)
    {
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
