namespace ArSelect.Cli.Input;

/// <summary>Finds the rows that name a table's columns. There may be several: group names above the names, and units below them.</summary>
internal static class HeaderRows
{
    private const int Most = 3;

    /// <summary>The header rows above the first row of data, the main one first. Failing any, a comment of the right width serves.</summary>
    public static string[][] Above(Grid grid, int first, int width)
    {
        var rows = new List<string[]>();
        for (int row = first - 1; row >= Math.Max(first - Most, 0); row--)
        {
            if (Aligned(grid.Names(row), grid, first, width) is { } names)
                rows.Add(names);
            if (grid.FollowsGap(row) || width == 1)
                break;
        }

        if (rows.Count == 0 && grid.Comments.TryGetValue(grid.Line(first) - 1, out string? comment)
            && Splitter.Split(comment, grid.Delimiter) is { Rows: 1 } split && split.Width(0) == width && width > 1)
        {
            rows.Add(split.Names(0));
        }

        // The main row is the fullest, and of those the nearest that is not units.
        return [.. rows.OrderByDescending(names => names.Count(name => name is not ("" or "-" or ['[' or '(', ..])))];
    }

    /// <summary>A row's names by column; null if it is a title and no header.</summary>
    private static string[]? Aligned(string[] names, Grid grid, int first, int width)
    {
        // R's write.table gives the column of row names no header cell.
        if (names.Length == width - 1 && (grid[first, 0] is "1" || (grid.Delimiter == Delimiter.Space && grid[first, 0] is [not (>= '0' and <= '9'), ..])))
            return ["", .. names];
        return (grid.Delimiter == Delimiter.Space ? names.Length == width : names.Length >= Math.Min(width, 2)) ? names : null;
    }
}
