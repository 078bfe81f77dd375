namespace ArSelect.Data;

/// <summary>
/// Series that run along rows, each after its labels, perhaps under a row of times. The rows may differ in length.
/// </summary>
internal static class RowLayout
{
    private const int LongestPreamble = 50;

    /// <summary>
    /// The series of a file whose values are all on one line, perhaps under a line of times; null for any other file.
    /// </summary>
    public static SourceSeries? OnlyRow(ReadContext context)
    {
        var grid = context.Grid;
        if (grid.Rows > LongestPreamble || context.Options.Column is not null)
            return null;
        int[] rows = [.. Enumerable.Range(0, grid.Rows).Where(row => grid.HasNumber(row))];
        if (SeriesUnderTimes(context) == 1 && Read(context) is [var dated])
            return dated.Error is null ? dated : throw new UserError(dated.Error);
        if (
            rows is not [int only]
            || grid.Width(only) < 3
            || (only > 0 && grid.Width(only - 1) == grid.Width(only) && grid.Width(only) < 5)
        )
            return null;
        int labels = IsLabel(grid[only, 0], context) && !NumberText.IsNearMiss(grid[only, 0]) ? 1 : 0;
        var cells = Cells(grid, only, labels);
        return SeriesValues.Read(
            labels > 0 ? grid.Name(only, 0) : $"line {grid.Line(only)}",
            cells,
            null,
            DecimalDetection.Detect([cells], context),
            context
        );
    }

    public static SourceSeries[] Read(ReadContext context)
    {
        var grid = context.Grid;
        var (header, labels, part) = TimeHeader(grid) ?? (-1, 0, null);
        int[] rows = new RowBody(context, header, labels).Rows();
        if (rows.Length == 0)
            throw TableFinder.NoNumbers(grid);
        if (rows[0] > 0 || rows[^1] < grid.Rows - 1)
            context.Remarks.Notes.Add(
                $"The series are on lines {grid.Line(rows[0])} to {grid.Line(rows[^1])}; the rest was taken as titles, "
                    + "headers and footers."
            );
        if (Enumerable.Range(rows[0], rows[^1] - rows[0]).Except(rows).Select(grid.Line).ToArray() is [_, ..] between)
            context.Remarks.Notes.Add($"Skipped headers and units among the series, at line {UserError.Some(between)}.");

        if (header < 0)
            labels = Labels(rows, context);
        var times = header < 0 ? null : Cells(grid, header, labels);
        var stamps = times is null ? null : TimeReader.Read(new Dictionary<TimePart, Strip> { [part!.Value] = times }, context);
        Strip Values(int row) => new(grid, row, labels, Math.Max(grid.Width(row) - labels, times?.Count ?? 0));
        var mark = DecimalDetection.Detect([.. rows.Select(Values)], context);
        return
        [
            .. rows.AsParallel()
                .AsOrdered()
                .Select(row =>
                {
                    string name = labels > 0 && !grid[row, 0].IsEmpty ? grid.Name(row, 0) : $"line {grid.Line(row)}";
                    return SeriesValues.ReadOrFail(name, () =>
                        Values(row).Count > times?.Count
                            ? throw new UserError(
                                $"Line {grid.Line(row)} has more values than the header has times. Quote any cell that holds "
                                    + $"the delimiter."
                            )
                            : SeriesValues.Read(name, Values(row), stamps, mark, context)
                    );
                }),
        ];
    }

    /// <summary>How many rows of values stand under a row of times; 0 if there is no such row.</summary>
    public static int SeriesUnderTimes(ReadContext context)
    {
        const int Fewest = 5;
        if (TimeHeader(context.Grid) is not var (header, labels, _) || context.Grid.Width(header) < Fewest)
            return 0;
        var body = new RowBody(context, header, labels);
        return body.Rows().Count(body.HasValues);
    }

    private static Strip Cells(Grid grid, int row, int from) => new(grid, row, from, grid.Width(row) - from);

    private static bool IsLabel(ReadOnlySpan<char> cell, ReadContext context) =>
        !NumberText.IsNumber(cell) && !context.Missing.Has(cell);

    /// <summary>The first wide row, if it is times: dates, years, or a count that follows a cell such as "id".</summary>
    private static (int Row, int Labels, TimePart? Part)? TimeHeader(Grid grid)
    {
        for (int row = 0; row < Math.Min(grid.Rows - 1, LongestPreamble); row++)
        {
            string[] cells = [.. Cells(grid, row, 0).Head()];
            string[] times = [.. cells.SkipWhile(cell => !NumberText.IsNumber(cell) && !DateText.IsDate(cell))];
            if (times.Length < 3)
                continue;
            var part = Array.TrueForAll(times, cell => DateText.IsDate(cell))
                ? TimePart.Date
                : ColumnContents.Role(times) ?? (ColumnContents.AreYears(times) ? TimePart.Year : null);
            bool announced =
                times.Length < cells.Length
                && (cells[0].Length == 0 || ColumnNames.IsLabel(cells[0]) || ColumnNames.IsTime(cells[0]));
            return part is null || (part == TimePart.Number && !announced && !ColumnContents.AreYears(times))
                ? null
                : (row, cells.Length - times.Length, part);
        }

        return null;
    }

    /// <summary>The number of leading columns that are labels: text in most rows, or headed like an identifier.</summary>
    private static int Labels(int[] rows, ReadContext context)
    {
        var grid = context.Grid;
        string[] header = rows[0] > 0 && grid.Width(rows[0] - 1) > 2 ? grid.Names(rows[0] - 1) : [];

        // "5 kg" is a label, unless the row's values have units too.
        bool HasLabel(int row, int column) =>
            IsLabel(grid[row, column], context)
            && !(Quantities.Is(grid.Name(row, column)) && Quantities.Is(grid.Name(row, grid.Width(row) - 1)));

        // Columns of values are numbered, as w1, w2, … are; a label's header is not.
        bool IsLabels(int column) =>
            (
                column < header.Length
                && (
                    ColumnNames.IsLabel(header[column])
                    || (column == 0 && header[0].Length == 0)
                    || (header[^1].Any(char.IsAsciiDigit) && !header[column].Any(char.IsAsciiDigit))
                )
            )
            || rows.Count(row => HasLabel(row, column)) > rows.Count(row => NumberText.IsNumber(grid[row, column]));
        return Enumerable.Range(0, rows.Max(grid.Width)).TakeWhile(IsLabels).Count();
    }
}
