namespace ArSelect.Data;

/// <summary>
/// A grid holds each row's cells up to its last, so a column far to the right costs thousands of empty cells a row. This moves
/// such columns in beside the others, where they get lower numbers.
/// </summary>
internal static class FarColumns
{
    // Fewer empty cells than this take a few megabytes, and the columns keep their numbers.
    private const long MostEmptyCells = 500_000;

    // A narrower gap belongs to the table's layout.
    private const int WidestGap = 100;

    /// <summary>The number of cells in the grid of some cells that are in reading order.</summary>
    public static long GridSize(List<PlacedCell> cells) =>
        cells.Where((each, i) => i + 1 == cells.Count || cells[i + 1].Row != each.Row).Sum(each => each.Column + 1L);

    public static void CloseUp(List<PlacedCell> cells, ReadOptions options, Remarks remarks)
    {
        // Where a series runs along a row, its empty cells are missing values.
        if (options.Layout is Layout.Rows or Layout.Wrapped || GridSize(cells) - cells.Count <= MostEmptyCells)
            return;
        var moves = Moves([.. cells.Select(each => each.Column)]);
        string?[] named = [options.Column, .. options.Ids, .. options.Regressors];
        bool IsMoved(string? name) => int.TryParse(name, out int number) && moves.ContainsKey(number - 1);
        if (moves.Count == 0 || Array.Exists(named, IsMoved))
            return;

        for (int i = 0; i < cells.Count; i++)
            cells[i] = cells[i] with { Column = moves.GetValueOrDefault(cells[i].Column, cells[i].Column) };
        string list = UserError.Some([.. moves.Select(move => $"{PlacedCell.Letters(move.Key)} is column {move.Value + 1}")], 3);
        remarks.Notes.Add($"Long runs of empty columns are not counted: {list}.");
    }

    /// <summary>
    /// The new place of each column after the first wide gap. It is one that the sheet leaves empty, so that a column's number
    /// never has two meanings.
    /// </summary>
    private static Dictionary<int, int> Moves(SortedSet<int> used)
    {
        var moves = new Dictionary<int, int>();
        int free = 0;
        foreach (int column in used)
        {
            bool isFar = column - free > WidestGap;
            while (free < column && (used.Contains(free) || !isFar))
                free++;
            if (free < column)
                moves[column] = free;
            free++;
        }

        return moves;
    }
}
