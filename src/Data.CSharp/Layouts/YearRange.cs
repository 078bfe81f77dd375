using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// A table of years by months with no header but its first and last year, and below it the code for a missing value and
/// some notes. NOAA's climate indices are laid out so.
/// </summary>
internal static partial class YearRange
{
    private const int LongestPreamble = 100;

    /// <summary>The series; null unless a range of years stands just above a row of a year and its months or quarters.</summary>
    public static SourceSeries? Read(ReadContext context)
    {
        var grid = context.Grid;
        for (int row = 0; row < Math.Min(grid.Rows - 1, LongestPreamble); row++)
        {
            // One value more may be the year's mean, and is refused as that.
            bool isAboveSeasons = grid.Width(row + 1) - 1 is 12 or 13 or 4 or 5 && IsOfTable(grid, row + 1);
            if (isAboveSeasons && RangeAt(grid, row) is var (from, to) && YearTable.Year(grid[row + 1, 0]) == from)
                return Read(context, row + 1, to);
        }

        return null;
    }

    private static SourceSeries Read(ReadContext context, int first, int lastYear)
    {
        var (grid, options, remarks) = context;
        int end = first;
        while (end < grid.Rows && IsOfTable(grid, end))
            end++;
        bool hasMoreBelow = Enumerable.Range(end, grid.Rows - end).Any(row => IsOfTable(grid, row));
        if (YearTable.Year(grid[end - 1, 0]) != lastYear || hasMoreBelow)
            remarks.Warnings.Add(
                $"Line {grid.Line(first - 1)} says that the years end with {lastYear}, but the table was read up to "
                    + $"{UserError.Quote(grid[end - 1, 0])} at line {grid.Line(end - 1)}. Check that the file is one whole table."
            );
        if (end < grid.Rows && MissingCode().IsMatch(grid[end, 0]))
        {
            options = options with { MissingValues = [.. options.MissingValues, grid.Name(end, 0)] };
            remarks.Notes.Add($"Took {grid.Name(end, 0)}, at line {grid.Line(end)}, as the code for a missing value.");
        }

        remarks.Notes.Add($"Read lines {grid.Line(first)} to {grid.Line(end - 1)}, under their range of years, as one series.");
        return WrappedLayout.ReadDated([.. Enumerable.Range(first, end - first)], new(grid, options, remarks));
    }

    /// <summary>A year before a value; or a row that is mostly numbers, which is refused later for its lack of a year.</summary>
    private static bool IsOfTable(Grid grid, int row)
    {
        int numbers = grid.Names(row).Count(NumberText.IsNumber);
        bool isDated = YearTable.Year(grid[row, 0]) is not null && NumberText.IsMeantAsNumber(grid[row, 1]);
        return isDated || (numbers > 2 && 2 * numbers > grid.Width(row));
    }

    private static (int From, int To)? RangeAt(Grid grid, int row)
    {
        if (TwoYears().Match(string.Join(' ', grid.Names(row))) is not { Success: true, Groups: var years })
            return null;
        return (YearTable.Year(years[1].ValueSpan), YearTable.Year(years[2].ValueSpan)) is (int from, int to) ? (from, to) : null;
    }

    [GeneratedRegex(@"^([0-9]{4})[-\u2013\s]+([0-9]{4})$")]
    private static partial Regex TwoYears();

    // Nines, as in -99.99, -999 and -9.90. Any other number there may be a value too.
    [GeneratedRegex(@"^-?9+(\.9*0*)?$")]
    private static partial Regex MissingCode();
}
