using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Completes dates as they were written, and puts them on the calendar.</summary>
internal static class WrittenDates
{
    /// <summary>Dates without a year, and fiscal years, are ordered but never written back.</summary>
    public static Stamps Place(WrittenDate[] written)
    {
        if (written.Length == 0)
            return Stamps.OfNumbers([]);
        bool isIncomplete = written[0].Unknown == 1 || written[0].Grain == Grain.Year;
        return isIncomplete ? OnScale(written) with { Label = _ => null } : OnScale(written);
    }

    private static Stamps OnScale(WrittenDate[] written)
    {
        DateTime[] dates = Unwrapped(written);
        if (Calendar.InDaysOrMonths(dates, written[0].Grain) is { } stamps)
            return stamps;

        // Clock changes leave the steps even in universal time. Times are written back in the latest offset.
        var offset = written.MaxBy(date => date.Local).Offset;
        return Calendar.InMilliseconds(
            dates.Select((date, i) => date.Ticks - written[i].Offset.Ticks + offset.Ticks),
            written[0].Grain
        );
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
}
