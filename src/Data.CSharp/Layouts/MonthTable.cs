namespace ArSelect.Data;

/// <summary>One series as a table with a row for each month and a column for each year.</summary>
internal static class MonthTable
{
    // Such a table has twelve rows, and a few more of titles, totals and notes.
    private const int MostRows = 60;

    /// <summary>The series; null unless the twelve months stand once under a row of years.</summary>
    public static SourceSeries? Read(ReadContext context)
    {
        var grid = context.Grid;
        int[] months = [.. Enumerable.Range(0, grid.Rows <= MostRows ? grid.Rows : 0).Where(row => Month(grid, row) > 0)];
        if (months is not [> 0, ..] || !months.Select(row => Month(grid, row)).SequenceEqual(Enumerable.Range(1, 12)))
            return null;
        int header = months[0] - 1;
        int[] columns = [.. Enumerable.Range(1, Math.Max(grid.Width(header) - 1, 0)).Where(column => Year(column) is not null)];
        int[] years = Array.ConvertAll(columns, column => Year(column)!.Value);
        if (years.Length < 2 || years.Zip(years.Skip(1)).Any(pair => Math.Abs(pair.First - pair.Second) != 1))
            return null;

        // Where a cell is too many or too few, the years of the others are in doubt.
        if (years.Distinct().Count() < years.Length || months.Any(row => grid.Width(row) > grid.Width(header)))
            return null;
        if (grid.Delimiter == Delimiter.Space && months.Any(row => grid.Width(row) < grid.Width(header)))
            return null;

        Array.Sort(years, columns);
        var cells = new Strip(
            grid,
            [.. columns.SelectMany(_ => months)],
            [.. columns.SelectMany(column => Enumerable.Repeat(column, 12))]
        );
        context.Remarks.Notes.Add(
            $"Read lines {grid.Line(months[0])} to {grid.Line(months[^1])} as one series, of months by years."
        );
        return SeriesValues.Read("value", cells, YearTable.Times(years, 12), DecimalDetection.Detect([cells], context), context);

        int? Year(int column) => YearTable.Year(grid[header, column]);
    }

    private static int Month(Grid grid, int row) => DateText.Month(grid.Name(row, 0));
}
