namespace ArSelect.Data;

/// <summary>Takes out the header where it comes again among a table's rows, as in exports that were joined end to end.</summary>
internal sealed class RepeatedHeaders
{
    private readonly FoundTable table;
    private readonly Grid grid;

    // The rows above the table, each as one text.
    private readonly HashSet<string> preamble;

    // The columns that make a row's time.
    private readonly int[] times;

    private RepeatedHeaders(FoundTable table, int firstRepeat)
    {
        this.table = table;
        grid = table.Grid;
        preamble = [.. table.Preamble.Select(Plain)];

        // Titles and totals would blur the roles, so they are judged on the first part's rows that have figures.
        var firstPart = table.Rows.TakeWhile(row => row < firstRepeat).Where(row => grid.HasNumber(row) && !IsTotal(row));
        int[] rows = [.. firstPart];
        times = rows.Length == 0 ? [] : [.. new ColumnRoles(table with { Rows = rows }).DateColumns];
    }

    /// <summary>The table without its repeated headers and the titles and footers beside them.</summary>
    public static FoundTable Without(FoundTable table, ReadContext context)
    {
        // A header that lacks a cell for the row names was given an empty one.
        string header = Plain(table.Headers.FirstOrDefault() ?? []);
        string[]? written = Array.Find(table.Preamble, row => Plain(row) == header || Plain(["", .. row]) == header);
        if (!table.HasHeader || written is null)
            return table;
        int[] repeats = Array.FindAll(table.Rows, row => Repeats(table.Grid, row, written));
        return repeats.Length == 0 ? table : new RepeatedHeaders(table, repeats[0]).Join(repeats, context);
    }

    /// <summary>Whether a row has the same names as a header.</summary>
    public static bool Repeats(Grid grid, int row, string[] header)
    {
        if (grid.Width(row) != header.Length)
            return false;
        for (int column = 0; column < header.Length; column++)
        {
            if (!Plain(grid[row, column]).Equals(Plain(header[column]), StringComparison.OrdinalIgnoreCase))
                return false;
        }

        return true;
    }

    private FoundTable Join(int[] repeats, ReadContext context)
    {
        var leftOut = new HashSet<int>(repeats);
        foreach (int repeat in repeats)
        {
            leftOut.UnionWith(TitlesFrom(repeat, step: -1, leftOut));
            leftOut.UnionWith(TitlesFrom(repeat, step: 1, leftOut));
        }

        int[] kept = Array.FindAll(table.Rows, row => !leftOut.Contains(row));
        if (context.Options.IdColumn is null)
            RequireOneSeries(kept, repeats);
        context.Remarks.Notes.Add(
            $"The header comes again at {new Strip(grid, repeats, 0).Where([.. Enumerable.Range(0, repeats.Length)])}; the parts "
                + "were joined."
        );
        int[] unknown = [.. leftOut.Except(repeats).Where(row => !IsCopy(row) && !IsTotal(row)).Order()];
        if (unknown.Length > 0)
            context.Remarks.Warnings.Add(
                $"Left out text between the parts, such as {UserError.Quote(string.Join(' ', grid.Names(unknown[0])))} at "
                    + $"{grid.RowName} {grid.Line(unknown[0])}. If it starts another series, give that a file of its own."
            );
        return table with { Rows = kept };
    }

    private int[] TitlesFrom(int repeat, int step, HashSet<int> leftOut) =>
        [
            .. Enumerable
                .Range(1, table.Rows.Length)
                .Select(distance => repeat + (step * distance))
                .TakeWhile(row => row > table.Rows[0] && row < table.Rows[^1] && !leftOut.Contains(row) && IsTitle(row)),
        ];

    /// <summary>
    /// A copy of a row above the table; or, where rows have times, one with no time and no number other than a total.
    /// </summary>
    private bool IsTitle(int row)
    {
        if (IsCopy(row))
            return true;
        bool lacksTime = times.Length > 0 && !times.Any(column => Figures.Is(grid[row, column]));
        return lacksTime && (!grid.HasNumber(row) || IsTotal(row));
    }

    private bool IsCopy(int row) => preamble.Contains(Plain(grid.Names(row)));

    private bool IsTotal(int row) => ColumnNames.IsTotal(grid[row, 0]);

    /// <summary>Parts may overlap, but one that gives another's time different values is a table of its own.</summary>
    private void RequireOneSeries(int[] rows, int[] repeats)
    {
        if (times.Length == 0)
            return;
        int[] values = [.. new ColumnRoles(table with { Rows = [.. rows.TakeWhile(row => row < repeats[0])] }).Values];
        var firstRows = new Dictionary<string, int>();
        int part = 0;
        foreach (int row in rows)
        {
            while (part < repeats.Length && repeats[part] < row)
                part++;
            string time = grid.Joined(row, times);
            if (firstRows.TryAdd(time, row) || part == 0 || firstRows[time] > repeats[part - 1])
                continue;
            if (grid.Joined(row, values) != grid.Joined(firstRows[time], values))
                throw new UserError(
                    $"The header comes again at {grid.RowName} {grid.Line(repeats[part - 1])}, and {grid.RowName}s "
                        + $"{grid.Line(firstRows[time])} and {grid.Line(row)} have one time but different values. Keep one row "
                        + "for each time, or give each table a file of its own."
                );
        }
    }

    private static string Plain(string[] names) => string.Join('\n', names.Select(name => Plain(name.AsSpan()).ToString()));

    /// <summary>Each file that was joined may start with a byte order mark, which also hides the quote after it.</summary>
    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> name) => name.Trim("\uFEFF\"");
}
