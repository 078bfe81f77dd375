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

/// <summary>Puts dates on the scale where they are evenly spaced: months, days or milliseconds. Day 0 is a Monday.</summary>
internal static class Calendar
{
    public const double Hour = TimeSpan.MillisecondsPerHour;
    public const double Day = TimeSpan.MillisecondsPerDay;

    public static double Milliseconds(DateTime time) => time.Ticks / TimeSpan.TicksPerMillisecond;

    /// <summary>The date at some milliseconds since the year 1, or the nearest that there is.</summary>
    public static DateTime DateOf(double milliseconds) =>
        new((long)Math.Clamp(milliseconds, 0, Milliseconds(DateTime.MaxValue)) * TimeSpan.TicksPerMillisecond);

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

        string format = clock == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return new(days, day => Written((day * Day) + clock.TotalMilliseconds, format)) { Scale = TimeScale.Day, Dates = dates };
    }

    /// <summary>Any times: in universal time if there is a zone. They are written back by its clock.</summary>
    public static Stamps InMilliseconds(double[] times, Grain grain, Zone? zone = null) =>
        new(Jitter.Removed(times), time => Label(time, grain, zone)) { Scale = TimeScale.Millisecond, Zone = zone };

    /// <summary>
    /// A time by a zone's clock. A named zone goes on changing its clocks, and then only the offset tells two forecasts of one
    /// hour apart.
    /// </summary>
    public static string? Label(double time, Grain grain, Zone? zone)
    {
        string? local = Written(zone?.LocalAt(time) ?? time, grain == Grain.Clock ? "HH:mm:ss.FFF" : "yyyy-MM-dd HH:mm:ss.FFF");
        return local is not null && zone?.Name is not null ? local + Zone.Written(zone.OffsetAt(time)) : local;
    }

    /// <summary>The months of some dates, however those are spaced.</summary>
    public static Stamps InMonths(DateTime[] dates, Grain grain)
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
            Dates = dates,
        };
    }

    private static string? Written(double milliseconds, string format) =>
        milliseconds >= 0 && milliseconds < Milliseconds(DateTime.MaxValue)
            ? DateOf(milliseconds).ToString(format, CultureInfo.InvariantCulture)
            : null;
}
