using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Power markets number the hours of a day without regard to its clock, so that one day a year has 23 and another 25.
/// </summary>
internal static class NumberedHours
{
    private const int HoursInDay = 24;

    /// <summary>The time of day of each number. It is the number itself, except on days that are numbered so.</summary>
    /// <param name="dates">The date of each row.</param>
    /// <param name="hours">Its hour, as a length of time.</param>
    /// <param name="zone">The zone that was named, if any.</param>
    /// <param name="context">How the file is read.</param>
    public static TimeSpan[] OnClock(WrittenDate[] dates, TimeSpan[] hours, Zone? zone, ReadContext context)
    {
        TimeSpan[] times = [.. hours];
        int first = (int)hours.DefaultIfEmpty().Min().TotalHours;
        foreach (var day in Enumerable.Range(0, dates.Length).GroupBy(row => dates[row].Local))
        {
            int count = day.DistinctBy(row => hours[row]).Count();
            if (Math.Abs(count - HoursInDay) != 1 || day.Max(row => hours[row]).TotalHours != first + count - 1)
                continue;
            double midnight = Calendar.Milliseconds(day.Key);
            if (
                zone?.FirstInstantOf(midnight).Instant is double start
                && zone.FirstInstantOf(midnight + Calendar.Day).Instant - start == count * Calendar.Hour
            )
            {
                foreach (int row in day)
                    times[row] = TimeSpan.FromMilliseconds(zone.LocalAt(start + hours[row].TotalMilliseconds) - midnight);
            }
            else if (count > HoursInDay && context.Options.FollowsClock)
            {
                Warn(day.Key, zone, context.Remarks);
            }
        }

        return times;
    }

    private static void Warn(DateTime day, Zone? zone, Remarks remarks)
    {
        string remedy = zone is null ? "If the clocks went back then, give --time-zone." : "Check that day and the zone.";
        string warning = $"25 hours are numbered on {day:yyyy-MM-dd}, and the last was put on the next day. {remedy}";
        if (!remarks.Warnings.Contains(warning))
            remarks.Warnings.Add(warning);
    }
}
