namespace ArSelect.Data;

/// <summary>One series as a table with a row for each month or quarter and a column for each year.</summary>
internal static class MonthTable
{
    // Such a table has twelve rows, and a few more of titles, totals and notes.
    private const int MostRows = 60;

    /// <summary>The series; null unless every month or quarter is named once under a row of successive years.</summary>
    public static SourceSeries? Read(ReadContext context)
    {
        var grid = context.Grid;
        if (SeasonsOf(grid) is not { Places: var rows } seasons || rows.Min() == 0)
            return null;
        int header = rows.Min() - 1;
        YearName?[] names = [.. grid.Names(header).Select(YearName.Of)];
        int[] columns = [.. Enumerable.Range(0, names.Length).Skip(1).Where(column => names[column] is not null)];
        if (!AreSuccessive([.. columns.Select(column => names[column]!.Value)]))
            return null;

        // Where a cell is too many or too few, the years of the others are in doubt.
        if (rows.Any(row => grid.Width(row) > names.Length))
            return null;
        if (grid.Delimiter == Delimiter.Space && rows.Any(row => grid.Width(row) < names.Length))
            return null;

        columns = [.. columns.OrderBy(column => names[column]!.Value.Number)];
        var cells = new Strip(
            grid,
            [.. columns.SelectMany(_ => rows)],
            [.. columns.SelectMany(column => Enumerable.Repeat(column, rows.Length))]
        );
        context.Remarks.Notes.Add(
            $"Read lines {grid.Line(rows.Min())} to {grid.Line(rows.Max())} as one series, of {seasons.Name}s by years."
        );
        var stamps = seasons.Times([.. columns.Select(column => names[column]!.Value)], context.Remarks);
        return SeriesValues.Read("value", cells, stamps, DecimalDetection.Detect([cells], context), context);
    }

    /// <summary>The seasons in the first column. Rows numbered 1 to 12 may be anything, so they must have names.</summary>
    private static Seasons? SeasonsOf(Grid grid)
    {
        if (grid.Rows > MostRows)
            return null;
        string Label(int row) => NumberText.IsNumber(grid[row, 0]) ? "" : grid.Name(row, 0);
        string[] labels = [.. Enumerable.Range(0, grid.Rows).Select(Label)];
        return Seasons.Among(labels, 12) ?? Seasons.Among(labels, 4);
    }

    /// <summary>Whether there are several years, written alike, that rise or fall by one.</summary>
    private static bool AreSuccessive(YearName[] years)
    {
        int[] steps = [.. years.Zip(years.Skip(1), (one, next) => next.Number - one.Number).Distinct()];
        return steps is [1 or -1] && years.DistinctBy(year => year.Style).Count() == 1;
    }
}
