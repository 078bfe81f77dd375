namespace ArSelect.Data;

/// <summary>Says what was left out around and inside a table, and where that may have been wrong.</summary>
internal static class TableRemarks
{
    public static void Add(FoundTable table, Remarks remarks)
    {
        var (grid, first, last) = (table.Grid, table.Rows[0], table.Rows[^1]);
        if (last + 1 < grid.Rows)
            remarks.Notes.Add(
                $"Ignored the footer from line {grid.Line(last + 1)}: {UserError.Quote(string.Join(' ', grid.Names(last + 1)))}."
            );
        if (first > Math.Min(table.Headers.Length, 1))
            remarks.Notes.Add($"The data start at line {grid.Line(first)}; the lines above were taken as titles and headers.");
        HashSet<int> comments = [.. grid.Comments.Keys.Where(line => line > grid.Line(first) && line < grid.Line(last))];
        if (comments.Count > 0)
            remarks.Notes.Add($"Skipped comments among the data, at line {UserError.Some(comments)}.");

        int[] outside = [.. RowsCommentedOutAround(table)];
        if (outside.Length > 0)
            remarks.Notes.Add(
                $"Skipped comments that read like rows, at line {UserError.Some(outside)}. If they are data, remove the mark, "
                    + "or quote the label that it belongs to."
            );

        bool gaps = table.Width == 1 && grid.Line(last) - grid.Line(first) > last - first + comments.Count;
        if (
            gaps
            && Array.Find(table.Rows, row =>
                row > first && grid.Line(row) > grid.Line(row - 1) + 1 && !comments.Contains(grid.Line(row) - 1)
            )
                is > 0
                    and int after
        )
            remarks.Warnings.Add(
                $"Line {grid.Line(after) - 1} is empty and was skipped, as were any others. If it stands for a missing value, "
                    + $"write NA there."
            );

        // pandas names unnamed columns 0, 1, 2, ….
        if (
            !table.HasHeader
            && grid.HasLines
            && grid.Names(first).SequenceEqual(Enumerable.Range(0, table.Width).Select(column => $"{column}"))
            && table.Rows.Skip(1).Take(20).All(row => grid[row, 0].Contains('.'))
        )
        {
            remarks.Warnings.Add(
                $"Line {grid.Line(first)} was read as values, but looks like a header of column numbers. If it is one, give "
                    + $"--skip {grid.Line(first)}."
            );
        }
    }

    /// <summary>The lines of the comments just above and below a table that are as wide as its rows and hold a number.</summary>
    private static IEnumerable<int> RowsCommentedOutAround(FoundTable table)
    {
        var (grid, first, last) = (table.Grid, table.Rows[0], table.Rows[^1]);
        if (grid.Comments.Count == 0 || table.Width == 1)
            return [];
        int above = first > 0 ? grid.Line(first - 1) : 0;
        int below = last + 1 < grid.Rows ? grid.Line(last + 1) : int.MaxValue;
        bool IsAround(int line) => (line > above && line < grid.Line(first)) || (line > grid.Line(last) && line < below);
        var comments = Splitter.SplitComments(grid);
        return Enumerable
            .Range(0, comments.Rows)
            .Where(row => comments.Width(row) == grid.Width(last) && comments.HasNumber(row, from: 1))
            .Select(comments.Line)
            .Where(IsAround);
    }
}
