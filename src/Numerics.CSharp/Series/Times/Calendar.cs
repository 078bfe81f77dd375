using System.Globalization;

namespace ArSelect.Series;

/// <summary>The smallest part that a date was written with. A clock is a time of day with no date.</summary>
internal enum Grain
{
    Year,
    Quarter,
    Month,
    Day,
    Clock,
}

/// <summary>Puts dates on the scale where they are evenly spaced: months, days, weekdays, or milliseconds.</summary>
internal static class Calendar
{
    /// <summary>Dates that all have the same time of day; null if they do not.</summary>
    public static Stamps? InDaysOrMonths(DateTime[] dates, Grain grain)
    {
        var clock = dates[0].TimeOfDay;
        if (grain == Grain.Clock || Array.Exists(dates, date => date.TimeOfDay != clock))
            return null;

        double[] days = Array.ConvertAll(dates, date => (double)DateOnly.FromDateTime(date).DayNumber);
        double step = Math.Abs(Spacing.Step(days));
        if (
            step >= 28
            && (grain < Grain.Day || Spacing.Share(days) < 1 || step % 7 != 0)
            && InMonths(dates, grain) is var months
            && Spacing.Share(months.Positions) >= Spacing.Share(days)
        )
            return months;

        // Day 0 is a Monday. Daily data that never fall on a weekend count in weekdays.
        bool weekdays = step == 1 && Array.TrueForAll(days, day => day % 7 < 5);
        return new(weekdays ? Array.ConvertAll(days, day => (5 * Math.Floor(day / 7)) + (day % 7)) : days, at =>
            Written(
                ((weekdays ? (7 * Math.Floor(at / 5)) + (at % 5) : at) * TimeSpan.MillisecondsPerDay) + clock.TotalMilliseconds,
                clock == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss"
            )
        )
        {
            Scale = weekdays ? TimeScale.Weekday : TimeScale.Day,
        };
    }

    /// <summary>Any times, each given as the ticks of a <see cref="DateTime"/>.</summary>
    public static Stamps InMilliseconds(IEnumerable<long> ticks, Grain grain) =>
        new(
            [.. ticks.Select(time => (double)(time / TimeSpan.TicksPerMillisecond))],
            at => Written(at, grain == Grain.Clock ? "HH:mm:ss.FFF" : "yyyy-MM-dd HH:mm:ss.FFF")
        )
        {
            Scale = TimeScale.Millisecond,
        };

    private static Stamps InMonths(DateTime[] dates, Grain grain)
    {
        bool ends = Array.TrueForAll(dates, date => date.Day == DateTime.DaysInMonth(date.Year, date.Month));
        bool hasOneDay = ends || Array.TrueForAll(dates, date => date.Day == dates[0].Day);
        int day = ends ? 31 : dates[0].Day;
        return new(Array.ConvertAll(dates, date => (12.0 * date.Year) + date.Month - 1), at =>
        {
            var (year, month) = Math.DivRem((int)Math.Min(at, 12 * 10_000), 12);
            if (year > 9999)
                return null;
            if (grain == Grain.Quarter)
                return $"{year:D4}-Q{(month / 3) + 1}";
            return grain == Grain.Month || !hasOneDay
                ? $"{year:D4}-{month + 1:D2}"
                : $"{year:D4}-{month + 1:D2}-{Math.Min(day, DateTime.DaysInMonth(year, month + 1)):D2}";
        })
        {
            Scale = TimeScale.Month,
        };
    }

    private static string? Written(double milliseconds, string format) =>
        milliseconds >= 0 && milliseconds < DateTime.MaxValue.Ticks / TimeSpan.TicksPerMillisecond
            ? new DateTime((long)milliseconds * TimeSpan.TicksPerMillisecond).ToString(format, CultureInfo.InvariantCulture)
            : null;
}
