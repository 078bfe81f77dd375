using System.Globalization;

namespace ArSelect.Data;

/// <summary>Puts dates on the scale where they are evenly spaced: months, weekdays, or milliseconds.</summary>
internal static class Calendar
{
    /// <summary>Dates without a year, and fiscal years, are ordered but never written back.</summary>
    public static Stamps Place(WrittenDate[] written) =>
        written.Length == 0 ? Stamps.OfNumbers([])
        : written[0].Unknown == 1 || written[0].Grain == Grain.Year ? OnScale(written) with { Label = _ => null }
        : OnScale(written);

    private static Stamps OnScale(WrittenDate[] written)
    {
        DateTime[] dates = Unwrapped(written);
        var (clock, grain) = (dates[0].TimeOfDay, written[0].Grain);
        if (grain == Grain.Clock || Array.Exists(dates, date => date.TimeOfDay != clock))
            return InMilliseconds(dates, written);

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

    /// <summary>Gives a date the century, year or day that it lacks: the one nearest the date before it.</summary>
    private static DateTime[] Unwrapped(WrittenDate[] written)
    {
        DateTime[] dates = Array.ConvertAll(written, date => date.Local);
        for (int i = 1; i < dates.Length; i++)
        {
            if (written[i].Grain == Grain.Clock && written[i - 1].Grain == Grain.Clock && dates[i - 1].Year is > 1 and < 9999)
                dates[i] = dates[i].AddDays(Math.Round((dates[i - 1] - dates[i]).TotalDays));
            else if (written[i].Unknown is > 0 and int years && dates[i - 1].Year is > 100 and < 9900)
                dates[i] = dates[i].AddYears(years * (int)Math.Round((dates[i - 1] - dates[i]).TotalDays / 365.25 / years));
        }

        return dates;
    }

    private static Stamps InMilliseconds(DateTime[] dates, WrittenDate[] written)
    {
        // Clock changes leave the steps even in universal time. Times are written back in the latest offset.
        var offset = written.MaxBy(date => date.Local).Offset;
        double[] positions =
        [
            .. dates.Select(
                (date, i) => (double)((date.Ticks - written[i].Offset.Ticks + offset.Ticks) / TimeSpan.TicksPerMillisecond)
            ),
        ];
        return new(positions, at => Written(at, written[0].Grain == Grain.Clock ? "HH:mm:ss.FFF" : "yyyy-MM-dd HH:mm:ss.FFF"))
        {
            Scale = TimeScale.Millisecond,
        };
    }

    private static Stamps InMonths(DateTime[] dates, Grain grain)
    {
        bool ends = Array.TrueForAll(dates, date => date.Day == DateTime.DaysInMonth(date.Year, date.Month));
        int? day =
            ends ? 31
            : Array.TrueForAll(dates, date => date.Day == dates[0].Day) ? dates[0].Day
            : null;
        return new(Array.ConvertAll(dates, date => (12.0 * date.Year) + date.Month - 1), at =>
        {
            var (year, month) = Math.DivRem((int)Math.Min(at, 12 * 10_000), 12);
            return year > 9999 ? null
                : grain == Grain.Quarter ? $"{year:D4}-Q{(month / 3) + 1}"
                : grain == Grain.Month || day is null ? $"{year:D4}-{month + 1:D2}"
                : $"{year:D4}-{month + 1:D2}-{Math.Min(day.Value, DateTime.DaysInMonth(year, month + 1)):D2}";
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
