using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// Finds the rows that name a table's columns. There may be several: group names above the names, and units below them.
/// </summary>
internal static partial class HeaderRows
{
    private const int Most = 3;
    private const int MostMetadata = 40;

    /// <summary>
    /// The header rows above the first row of data, the main one first. Failing any, a comment of the right width serves.
    /// </summary>
    public static string[][] Above(Grid grid, int first, int width)
    {
        if (width > 1 && AboveMetadata(Preamble(grid, first), width) is { } header)
            return [header];
        return Nearest(grid, first, width);
    }

    private static string[][] Nearest(Grid grid, int first, int width)
    {
        var rows = new List<string[]>();
        for (int row = first - 1; row >= Math.Max(first - Most, 0); row--)
        {
            if (Aligned(grid.Names(row), grid, first, width) is { } names)
                rows.Add(names);
            if (grid.FollowsGap(row) || width == 1)
                break;
        }

        if (
            rows.Count == 0
            && grid.Comments.TryGetValue(grid.Line(first) - 1, out string? comment)
            && Splitter.Split(comment.AsSpan().TrimStart(Splitter.CommentMarks).ToString(), grid.Delimiter) is { Rows: 1 } split
            && split.Width(0) == width
            && width > 1
        )
        {
            rows.Add(split.Names(0));
        }

        // The main row is the fullest, and of those the nearest that is not units.
        return
        [
            .. rows.OrderByDescending(names => names.Count(name => name is not ("" or "-" or ['[' or '(', ..])))
                .ThenBy(IsLoggerRow),
        ];
    }

    /// <summary>Campbell's loggers put a row of units under the names, and the USGS one of formats such as 20d.</summary>
    private static bool IsLoggerRow(string[] names) =>
        names is ["TS", ..] || Array.TrueForAll(names, name => name is [>= '1' and <= '9', .., 's' or 'd' or 'n']);

    /// <summary>The rows above the first row of data, nearest first.</summary>
    public static string[][] Preamble(Grid grid, int first) =>
        [.. Enumerable.Range(1, Math.Min(first, MostMetadata)).Select(up => grid.Names(first - up))];

    /// <summary>
    /// The header of a table that has rows such as "Unit, cm" between it and the data; null for any other table.
    /// </summary>
    private static string[]? AboveMetadata(string[][] above, int width)
    {
        static bool StartsHeader(string[] row) =>
            row.Length > 1
            && (row[0].Length == 0 || (ColumnNames.IsTime(row[0]) && !row[0].Contains(' ')) || TitleLabel().IsMatch(row[0]));
        string[][] between = [.. above.TakeWhile(row => !StartsHeader(row))];
        bool isMetadata =
            between.Length >= 2
            && (between[0].Length < width || MetadataLabel().IsMatch(between[0][0]) || between[0].Skip(1).Any(IsFigure));

        // Of several header rows the top one holds the codes.
        return isMetadata ? above.Skip(between.Length).TakeWhile(StartsHeader).LastOrDefault(row => row.Length >= width) : null;
    }

    /// <summary>Whether a row's label says that it describes the columns, as "Unit" does.</summary>
    public static bool IsMetadataLabel(ReadOnlySpan<char> label) => MetadataLabel().IsMatch(label);

    private static bool IsFigure(string cell) => NumberText.IsNumber(cell) || DateText.IsDate(cell.Split(' ')[0]);

    [GeneratedRegex("^(title|titel|series name)$", RegexOptions.IgnoreCase)]
    private static partial Regex TitleLabel();

    [GeneratedRegex(
        @"^(units?|einheit|source|quelle|frequency|decimals|last update|stand vom|(important )?notes?|comments?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MetadataLabel();

    /// <summary>A row's names by column; null if it is a title and no header.</summary>
    private static string[]? Aligned(string[] names, Grid grid, int first, int width)
    {
        if (names.Length == width - 1 && HasRowNames(names, grid, first))
            return ["", .. names];
        return (grid.Delimiter == Delimiter.Space ? names.Length == width : names.Length >= Math.Min(width, 2)) ? names : null;
    }

    /// <summary>
    /// R's write.table gives the column of row names no header cell. A header is also one short when the last column is
    /// unnamed, or when a comma has split the numbers, so those cases are told apart first.
    /// </summary>
    private static bool HasRowNames(string[] names, Grid grid, int first)
    {
        if (names.Length == 0 || !NumberText.IsNumber(grid[first, names.Length]))
            return false;
        if (ColumnNames.IsTime(names[0]))
            return DateText.IsDate(grid[first, 1])
                || ColumnContents.LooksLikeTime(
                    new Strip(grid, [.. Enumerable.Range(first, Math.Min(grid.Rows - first, 50))], 1)
                );
        return grid.Delimiter != Delimiter.Comma || grid[first, 0] is "1" or [not (>= '0' and <= '9'), ..];
    }
}
