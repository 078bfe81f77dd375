using System.Globalization;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Numbers that stand for dates: Unix times, and a year with its month or quarter after a point.</summary>
internal static class NumberedTimes
{
    /// <summary>
    /// Seconds since 1970, or their thousandths down to billionths, as dates in universal time; null for other numbers.
    /// </summary>
    public static Stamps? Unix(double[] times)
    {
        // A series that ends between 1989 and 2100. Smaller numbers are likelier to be counts.
        double latest = times.Length == 0 ? 0 : times.Max();
        double unit = Array.Find([1, 1e3, 1e6, 1e9], each => latest / each is >= 6e8 and < 4.2e9);
        if (unit == 0 || times.Min() / unit < -6e9 || Math.Abs(Spacing.Step(times)) / unit < 1e-3)
            return null;
        DateTime[] dates = Array.ConvertAll(times, time => DateTime.UnixEpoch.AddMilliseconds(Math.Round(time / unit * 1000)));

        // Daily times at one local hour move by an hour with summer time. They are days all the same.
        var clock = dates[0].TimeOfDay;
        bool areDays =
            Math.Abs(Spacing.Step(times)) / unit >= 82_800
            && Array.Exists(dates, date => date.TimeOfDay != clock)
            && Array.TrueForAll(dates, date => Math.Abs((date.TimeOfDay - clock).TotalHours) is 0 or 1 or 23);

        // Midnight in Europe falls late on the day before.
        DateTime Day(DateTime date) => date.AddHours(2).Date;
        var written = Array.ConvertAll(dates, date => new WrittenDate(areDays ? Day(date) : date, default, Grain.Day));
        return WrittenDates.Place(written);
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
