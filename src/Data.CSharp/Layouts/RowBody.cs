namespace ArSelect.Data;

/// <summary>Finds the rows that are series, where each row is one, among rows of units, repeated headers and footnotes.</summary>
/// <param name="context">The file.</param>
/// <param name="header">The row of times, or −1 if there is none.</param>
/// <param name="labels">The number of columns before the times.</param>
internal sealed class RowBody(ReadContext context, int header, int labels)
{
    private readonly Grid grid = context.Grid;

    /// <summary>The rows. One without numbers is among them, as a series that fails, unless it is known for what it is.</summary>
    public int[] Rows()
    {
        var all = Enumerable.Range(0, grid.Rows);
        int first = header >= 0 ? header + 1 : all.FirstOrDefault(row => grid.HasNumber(row), grid.Rows);
        int end = grid.Rows;
        for (int row = end - 1; row >= first && !HasValues(row); row--)
        {
            if (grid.FollowsGap(row) || grid[row, 0].Contains(':') || Footnotes.Is(grid, row))
                end = row;
        }

        string[] names = first > 0 ? grid.Names(first - 1) : [];
        bool IsHeaderAgain(int row) => names.Length > 1 && RepeatedHeaders.Repeats(grid, row, names);
        return [.. Enumerable.Range(first, end - first).Where(row => !IsHeaderAgain(row) && !IsUnits(row))];
    }

    /// <summary>Whether a row has values. A footnote's numbers are its own, or a stray one or two in its text.</summary>
    public bool HasValues(int row)
    {
        const int MostStray = 2;
        if (!Footnotes.Is(grid, row))
            return grid.HasNumber(row, from: labels);
        return grid.Names(row).Skip(Math.Max(labels, 1)).Count(NumberText.IsNumber) > MostStray;
    }

    /// <summary>
    /// A row of words under the times: one with no label, one labelled as units, or a first row with a single remark such
    /// as "2010=100".
    /// </summary>
    private bool IsUnits(int row)
    {
        if (header < 0 || grid.HasNumber(row, from: labels))
            return false;
        string[] words = [.. grid.Names(row).Skip(labels).Where(cell => !context.Missing.Has(cell))];
        if (words.Length == 0 || words.Any(Quantities.Is))
            return false;
        return grid[row, 0].IsEmpty || HeaderRows.IsMetadataLabel(grid[row, 0]) || (row == header + 1 && words.Length == 1);
    }
}
