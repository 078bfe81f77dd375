using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Completes dates as they were written, and puts them on the calendar.</summary>
internal static class WrittenDates
{
    // Offsets that differ by more than this are of several places, and show no one clock.
    private const double WidestChange = 2 * Calendar.Hour;

    /// <summary>Dates without a year, and fiscal years, are ordered but never written back.</summary>
    /// <param name="written">The dates.</param>
    /// <param name="zone">
    /// The zone that was named, if any. Times with an offset are converted to it, and others taken as its own.
    /// </param>
    public static Stamps Place(WrittenDate[] written, Zone? zone = null)
    {
        if (written.Length == 0)
            return Stamps.OfNumbers([]);
        bool isIncomplete = written[0].Unknown == 1 || written[0].Grain == Grain.Year;
        if (isIncomplete)
            return OnScale(written, null) with { Label = _ => null };
        return OnScale(written, written[0].Grain == Grain.Clock ? null : zone);
    }

    private static Stamps OnScale(WrittenDate[] written, Zone? zone)
    {
        DateTime[] dates = Unwrapped(written);
        var grain = written[0].Grain;
        double[]? offsets = Offsets(written);
        if (offsets is null && Calendar.InDaysOrMonths(dates, grain) is { } plain)
            return plain;
        double[] times = [.. dates.Select((date, i) => Calendar.Milliseconds(date) - (offsets?[i] ?? 0))];
        if (grain != Grain.Clock && DatedInstants.Place(dates, times, hasOffsets: offsets is not null, zone) is { } days)
            return days;
        if (zone is not null)
            return Calendar.InMilliseconds(offsets is null ? LocalTimes.InUniversalTime(times, zone) : times, grain, zone);
        return Calendar.InMilliseconds(times, grain, offsets is null ? null : ZoneOf(times, offsets));
    }

    /// <summary>
    /// The offsets in milliseconds; null if they are not written. GMT among local times such as BST is local too.
    /// </summary>
    private static double[]? Offsets(WrittenDate[] written)
    {
        bool areLocal = written.Any(date => date.Offset is null) && written.All(date => date.Offset?.Ticks is null or 0);
        return areLocal ? null : Array.ConvertAll(written, date => date.Offset?.TotalMilliseconds ?? 0);
    }

    /// <summary>
    /// The zone as far as the offsets show it. Its clocks are taken to change at the first time with a new offset.
    /// </summary>
    private static Zone ZoneOf(double[] instants, double[] offsets)
    {
        if (!offsets.ContainsAnyExcept(offsets[0]))
            return Zone.Fixed(offsets[0]);
        int[] order = [.. Enumerable.Range(0, instants.Length).OrderBy(row => instants[row])];
        int[] firsts = [.. order.Where((row, i) => i == 0 || offsets[row] != offsets[order[i - 1]])];
        double[] changes = [.. firsts.Skip(1).Select(row => instants[row])];
        bool changesSeldom = Spacing.Steps(changes).All(step => step > 2 * Calendar.Day);
        bool isOnePlace = changesSeldom && offsets.Max() - offsets.Min() <= WidestChange;
        return isOnePlace ? new(null, changes, Array.ConvertAll(firsts, row => offsets[row])) : Zone.Fixed(offsets[order[^1]]);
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
