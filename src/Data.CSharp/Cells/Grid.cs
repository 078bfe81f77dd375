using System.Runtime.CompilerServices;

namespace ArSelect.Data;

/// <summary>Rows of trimmed cells, held as ranges of one text. Empty rows are left out, and rows may differ in width.</summary>
internal sealed class Grid
{
    private const long MostCells = 200_000_000;

    private readonly string text;
    private readonly Builder parts;

    private Grid(string text, Builder parts, Delimiter delimiter) =>
        (this.text, this.parts, Delimiter) = (text, parts, delimiter);

    public Delimiter Delimiter { get; }

    public int Rows => parts.Lines.Count;

    /// <summary>The comments, without their marks, by line number. One just above the data may be its header.</summary>
    public Dictionary<int, string> Comments => parts.Comments;

    /// <summary>A cell; empty past the end of its row.</summary>
    public ReadOnlySpan<char> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int cell = parts.RowStarts[row] + column;
            return cell < parts.RowStarts[row + 1] ? text.AsSpan(parts.Cells[cell].Start, parts.Cells[cell].Length) : [];
        }
    }

    public static void RequireModestSize(long cells)
    {
        if (cells > MostCells)
            throw new UserError(
                $"The file has about {cells:N0} cells; the limit is {MostCells:N0}. Split it, or keep only the columns that you need."
            );
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width(int row) => parts.RowStarts[row + 1] - parts.RowStarts[row];

    /// <summary>The row's line in the file, from 1.</summary>
    public int Line(int row) => parts.Lines[row];

    /// <summary>Whether an empty line or a comment comes just before a row.</summary>
    public bool FollowsGap(int row) => row > 0 && (Line(row) > Line(row - 1) + 1 || Width(row - 1) == 0);

    /// <summary>A cell as a name, with doubled quotes undone.</summary>
    public string Name(int row, int column) => this[row, column].ToString().Replace("\"\"", "\"", StringComparison.Ordinal);

    public string[] Names(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => Name(row, column))];

    internal sealed class Builder(int rows, int cells)
    {
        public List<(int Start, int Length)> Cells { get; } = new(cells);

        public List<int> RowStarts { get; } = new(rows + 1) { 0 };

        public List<int> Lines { get; } = new(rows);

        public Dictionary<int, string> Comments { get; } = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddCell(int start, int length) => Cells.Add((start, length));

        /// <summary>Ends a row, dropping its trailing empty cells, and the row too if that empties it and it is not to be kept.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void EndRow(int line, bool keep = false)
        {
            while (Cells.Count > RowStarts[^1] && Cells[^1].Length == 0)
                Cells.RemoveAt(Cells.Count - 1);
            if (Cells.Count == RowStarts[^1] && !keep)
                return;
            RowStarts.Add(Cells.Count);
            Lines.Add(line);
        }

        public void DropEmptyRows()
        {
            int[] kept = [.. Enumerable.Range(0, Lines.Count).Where(row => RowStarts[row + 1] > RowStarts[row])];
            for (int i = 0; i < kept.Length; i++)
                (Lines[i], RowStarts[i + 1]) = (Lines[kept[i]], RowStarts[kept[i] + 1]);
            RowStarts.RemoveRange(kept.Length + 1, Lines.Count - kept.Length);
            Lines.RemoveRange(kept.Length, Lines.Count - kept.Length);
        }

        public Grid Build(string text, Delimiter delimiter) => new(text, this, delimiter);
    }
}
