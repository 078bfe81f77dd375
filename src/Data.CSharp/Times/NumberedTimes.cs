using System.Globalization;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Numbers that stand for dates: Unix times, and a year with its month or quarter after a point.</summary>
internal static class NumberedTimes
{
    // Seconds, and their thousandths down to billionths.
    private static readonly double[] UnixUnits = [1, 1e3, 1e6, 1e9];

    /// <summary>Unix times, which count from 1970 in universal time, as dates; null for other numbers.</summary>
    public static Stamps? Unix(double[] times, Zone? zone = null)
    {
        if (times.Length == 0)
            return null;
        var (earliest, latest, step) = (times.Min(), times.Max(), Math.Abs(Spacing.Step(times)));

        // From 1780 to 2100.
        bool IsInRange(double unit) => earliest / unit >= -6e9 && latest / unit < 4.2e9 && step / unit >= 1e-3;

        // Smaller numbers than those of 1989 are likelier to be counts, unless they fall on the calendar.
        double[] units = Array.FindAll(UnixUnits, IsInRange);
        double perSecond = units
            .Where(unit => AreOnCalendar(times, unit, step / unit))
            .Concat(units.Where(unit => latest / unit >= 6e8))
            .FirstOrDefault();
        if (perSecond == 0)
            return null;
        WrittenDate DateOf(double time) =>
            new(DateTime.UnixEpoch.AddMilliseconds(Math.Round(time / perSecond * 1000)), TimeSpan.Zero, Grain.Day);
        return WrittenDates.Place(Array.ConvertAll(times, DateOf), zone);
    }

    /// <summary>
    /// Whether numbers are whole minutes that step by a part of a day, by days or by months. Seconds from the start of an
    /// experiment are so too, so the shorter the step, the further from zero they must begin.
    /// </summary>
    private static bool AreOnCalendar(double[] times, double unit, double step)
    {
        const double Day = TimeSpan.SecondsPerDay;
        if (step is < 60 or > 366 * Day || !Array.TrueForAll(times, time => time / unit % 60 == 0))
            return false;
        double start = Math.Abs(times.Min()) / unit;
        if (step < Day)
            return Day % step == 0 && start >= 365 * Day;
        bool areMonths = step >= 28 * Day && Spacing.Share(times) < 1;
        return Math.Abs(Math.IEEERemainder(step, Day)) is 0 or 3600 && (start > Day || areMonths || unit > 1);
    }

    /// <summary>
    /// 2011.1 may be October with its zero dropped, January, the first quarter or a decimal year. This gives the dates under
    /// the reading that is most evenly spaced, and null if decimal years do as well.
    /// </summary>
    public static WrittenDate[]? YearPoint(IEnumerable<string> cells)
    {
        var parts = new List<(int Year, int Part, bool IsShort)>();
        foreach (string cell in cells)
        {
            if (
                cell is not ([_, _, _, _, '.' or ',', _] or [_, _, _, _, '.' or ',', _, _])
                || !int.TryParse(cell.AsSpan(0, 4), NumberStyles.None, CultureInfo.InvariantCulture, out int year)
                || !int.TryParse(cell.AsSpan(5), NumberStyles.None, CultureInfo.InvariantCulture, out int part)
                || year is < 1500 or > 2300
                || part is < 1 or > 12
            )
                return null;
            parts.Add((year, part, cell.Length == 6));
        }

        WrittenDate?[][] readings =
        [
            [.. parts.Select(each => DateText.Of(each.Year, each.IsShort ? 10 * each.Part : each.Part, 1, Grain.Month))],
            [.. parts.Select(each => each.IsShort ? DateText.Of(each.Year, (3 * each.Part) - 2, 1, Grain.Quarter) : null)],
            [.. parts.Select(each => DateText.Of(each.Year, each.Part, 1, Grain.Month))],
        ];
        double asDecimals = Spacing.Share([.. parts.Select(each => each.Year + (each.Part / (each.IsShort ? 10.0 : 100)))]);
        return readings
            .Where(dates => Array.TrueForAll(dates, date => date is not null))
            .Select(dates => Array.ConvertAll(dates, date => date!.Value))
            .Select(dates => (Dates: dates, Share: Spacing.Share(WrittenDates.Place(dates).Positions)))
            .Where(reading => reading.Share >= Spacing.Regular && reading.Share > asDecimals)
            .OrderByDescending(reading => reading.Share)
            .Select(reading => reading.Dates)
            .FirstOrDefault();
    }
}
