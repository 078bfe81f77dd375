using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>One series written several values to a line, each line perhaps after its year or the [13] that R prints.</summary>
internal static class WrappedLayout
{
    public static SourceSeries Read(ReadContext context)
    {
        var grid = context.Grid;
        int[] all = [.. Enumerable.Range(0, grid.Rows)];
        int first = Array.FindIndex(all, row => IsData(row, context));
        if (first < 0)
            throw TableFinder.NoNumbers(grid);
        int[] rows = all[first..(Array.FindLastIndex(all, row => IsData(row, context)) + 1)];
        if (rows.Length > 2 && grid.Width(first) < grid.Width(first + 1) && grid.Width(first + 1) == grid.Width(first + 2))
            throw new UserError(
                $"Line {grid.Line(first)} has fewer values than the lines below, and may be a title. If so, "
                    + $"{(grid.HasLines ? $"give --skip {grid.Line(first)}" : "remove it")}; if not, fill it up with NA at "
                    + "its start."
            );

        int[] years = [.. rows.Select(row => YearTable.Year(grid[row, 0])).TakeWhile(year => year is not null).OfType<int>()];
        int perLine = grid.Width(first) - 1;
        int stride = years.Length >= 3 ? years[1] - years[0] : 0;
        bool isDated =
            perLine > 0
            && (Math.Abs(stride) == 1 || stride == perLine)
            && years.Skip(1).Where((year, i) => year - years[i] == stride).Count() >= Spacing.Regular * (years.Length - 1);
        if (isDated && rows.Skip(years.Length).Any(row => grid.Width(row) > perLine))
            throw NoYear(grid, rows[years.Length]);
        rows = isDated ? rows[..years.Length] : rows;
        if (first > 0 || rows[^1] < grid.Rows - 1)
            context.Remarks.Notes.Add(
                $"The values are on lines {grid.Line(first)} to {grid.Line(rows[^1])}; the rest was taken as titles and footers."
            );

        return isDated ? ReadDated(rows, context) : Read(Undated(rows, context), null, context);
    }

    /// <summary>The series in some rows, each of which must start with its year.</summary>
    public static SourceSeries ReadDated(int[] rows, ReadContext context)
    {
        var grid = context.Grid;
        int[] years = Array.ConvertAll(rows, row => YearTable.Year(grid[row, 0]) ?? throw NoYear(grid, row));
        var (cells, stamps) = Dated(rows, years, context);
        return Read(cells, stamps, context);
    }

    private static SourceSeries Read(Strip cells, Stamps? stamps, ReadContext context) =>
        SeriesValues.Read("value", cells, stamps, DecimalDetection.Detect([cells], context), context);

    private static UserError NoYear(Grid grid, int row) =>
        new($"Line {grid.Line(row)} does not start with a year, as those above do. Correct it.");

    /// <summary>A line that is mostly figures is data, so that a bad one among them is refused and not skipped.</summary>
    private static bool IsData(int row, ReadContext context)
    {
        var grid = context.Grid;
        int figures = 0;
        for (int column = 0; column < grid.Width(row); column++)
        {
            var cell = grid[row, column];
            bool isMissing = !cell.IsEmpty && context.Missing.Has(cell);
            figures += NumberText.IsNumber(cell) || NumberText.IsNearMiss(cell) || isMissing || IsIndex(cell) ? 1 : 0;
        }

        return 2 * figures > grid.Width(row);
    }

    private static bool IsIndex(ReadOnlySpan<char> cell) => cell is ['[', .. var number, ']'] && NumberText.IsNumber(number);

    private static Strip Undated(int[] rows, ReadContext context)
    {
        var grid = context.Grid;
        int uneven = Array.FindIndex(rows, row => grid.Width(row) != grid.Width(rows[0]));
        if (uneven >= 0 && (uneven < rows.Length - 1 || grid.Width(rows[^1]) > grid.Width(rows[0])))
            context.Remarks.Warnings.Add(
                $"Line {grid.Line(rows[uneven])} has {grid.Width(rows[uneven])} values where the first has "
                    + $"{grid.Width(rows[0])}. If one is missing, write NA there; if another table starts there, remove it."
            );
        if (
            rows.Length >= 3
            && ColumnContents.LooksLikeTime(new Strip(grid, rows, 0))
            && !ColumnContents.LooksLikeTime(new Strip(grid, rows, 1))
        )
            context.Remarks.Warnings.Add(
                "The lines start with evenly spaced numbers, which were read as values. If they are labels, remove them."
            );

        List<int> cellRows = [];
        List<int> columns = [];
        foreach (int row in rows)
        {
            for (int column = IsIndex(grid[row, 0]) ? 1 : 0; column < grid.Width(row); column++)
            {
                cellRows.Add(row);
                columns.Add(column);
            }
        }

        return new(grid, [.. cellRows], [.. columns]);
    }

    private static (Strip Cells, Stamps? Times) Dated(int[] rows, int[] years, ReadContext context)
    {
        var grid = context.Grid;
        int perLine = grid.Width(rows[0]) - 1;
        int odd = Array.FindIndex(rows, row => grid.Width(row) > perLine + 1 || (grid.Width(row) <= perLine && row != rows[^1]));
        if (odd >= 0)
            throw new UserError(
                $"Line {grid.Line(rows[odd])} does not have a year and {perLine} values. Write NA for a missing value."
            );
        bool isYearly = years.Length > 1 && years[1] - years[0] == perLine;
        if (!isYearly && perLine is 5 or 13)
            throw new UserError(
                $"Each line has a year and {perLine} values, and the last may be the year's total or mean. Add a header such as "
                    + $"{(perLine == 5 ? "Year Q1 Q2 Q3 Q4" : "Year Jan Feb ... Dec")} Annual."
            );

        context.Remarks.Notes.Add($"Took the first number of each line as its year, with {perLine} values after it.");
        var times =
            !isYearly && perLine is 4 or 12
                ? Seasons.Times(years, perLine)
                : Stamps.OfNumbers(
                    [
                        .. years.SelectMany(year =>
                            Enumerable.Range(0, perLine).Select(i => year + (i / (isYearly ? 1.0 : perLine)))
                        ),
                    ]
                );
        return (YearTable.Cells(grid, rows, [.. Enumerable.Range(1, perLine)]), times);
    }
}
