using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Which fields of JSON records give times by themselves, and so outrank the records' keys.</summary>
internal static class TimeFields
{
    // Unix times outside the years 1967 to 1972 are at least this large in any unit, and no row number is.
    private const double LeastUnixTime = 1e8;

    // Shuffled times are told from a series by their pattern, which fewer than this could show by chance.
    private const int FewestShuffled = 10;

    /// <summary>Whether cells are dates, written out or as numbers, and no mere row numbers or names.</summary>
    public static bool AreDates(Strip cells)
    {
        string[] head = [.. cells.Head()];
        return AreWrittenDates(head)
            || AreLarge(ColumnContents.Numbers(head))
            || ColumnContents.Role(head) == TimePart.CompactDate;
    }

    /// <summary>Whether a field holds dates, or numbers that are times by their name or spacing. A constant does not.</summary>
    public static bool TellsTime(Field field)
    {
        // In long form each time comes once for every series.
        string[] cells = [.. field.Cells.Head().Union(field.Cells.Sample()).Where(cell => cell is not ("" or "null"))];
        if (cells.Length < 2)
            return false;
        if (AreWrittenDates(cells))
            return true;

        string[] head = [.. field.Cells.Head().Distinct()];
        double[] numbers = ColumnContents.Numbers(head);
        if (field.HasTimeName && numbers.Length > 0 && ColumnContents.IsOrdered(numbers))
            return true;
        var role = ColumnContents.Role(head);
        return role is TimePart.Year or TimePart.CompactDate || (role is not null && AreLarge(numbers));
    }

    /// <summary>The records in the order of a field of shuffled Unix times; null if there is no such field.</summary>
    public static int[]? SortedOrder(Field[] fields)
    {
        foreach (var field in fields.Where(field => AreLarge(ColumnContents.Numbers(field.Cells.Head()))))
        {
            double[] times = ColumnContents.Numbers(field.Cells.All());
            if (times.Length < Math.Max(field.Cells.Count, FewestShuffled) || times.Distinct().Count() < times.Length)
                continue;

            // Any one sign may mislead: "time" names durations, identifiers are evenly spaced, and 60 may be a price.
            int[] order = [.. Enumerable.Range(0, times.Length).OrderBy(record => times[record])];
            bool areRegular = ColumnContents.Role([.. order.Select(record => field.Cells[record].ToString())]) is not null;
            bool areWholeMinutes = Array.TrueForAll(times, time => time % 60 == 0);
            bool[] signs = [field.HasTimeName, areRegular, areWholeMinutes];
            if (signs.Count(sign => sign) >= 2 && Spacing.Direction(times) == 0)
                return order;
        }

        return null;
    }

    private static bool AreWrittenDates(string[] cells) =>
        2 * cells.Count(cell => !NumberText.IsNumber(cell) && DateText.IsDate(cell)) > cells.Length;

    private static bool AreLarge(double[] numbers) => Array.Exists(numbers, number => Math.Abs(number) >= LeastUnixTime);

    /// <summary>A field's name, and its cell in each record.</summary>
    internal sealed record Field(string Name, Strip Cells)
    {
        /// <summary>A month or an hour alone does not order the records.</summary>
        public bool HasTimeName => ColumnNames.IsTime(Name) && ColumnNames.Part(Name) is null or TimePart.Year;
    }
}
