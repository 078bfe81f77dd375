using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace ArSelect.Data;

/// <summary>One cell of text in place of some cells of a row, from a column on. If it replaces none, it is inserted.</summary>
internal readonly record struct CellEdit(int Column, int Replaced, string Text);

/// <summary>Rows of trimmed cells, held as ranges of one text. Empty rows are left out, and rows may differ in width.</summary>
internal sealed class Grid(string text, Grid.Builder parts, Delimiter delimiter)
{
    /// <summary>In a typed grid's text, this stands before each number that was stored as one.</summary>
    public const char StoredMark = '\0';

    private const long MostCells = 200_000_000;

    public Delimiter Delimiter => delimiter;

    /// <summary>Whether the file kept its cells apart and knew numbers from text, as a workbook or JSON does.</summary>
    public bool IsTyped { get; init; }

    /// <summary>Whether serial dates count from 1904, as in some workbooks.</summary>
    public bool From1904 { get; init; }

    /// <summary>For a frame, each column that is held as numbers and so has no text; null for the other columns.</summary>
    public double[]?[] NumberColumns { get; init; } = [];

    /// <summary>What a message calls a row.</summary>
    public string RowName { get; init; } = "line";

    /// <summary>Whether rows are lines, which --skip counts. The records of JSON are not.</summary>
    public bool HasLines => RowName == "line";

    public int Rows => parts.Lines.Count;

    /// <summary>The comments, with their marks, by line number. One just above the data may be its header.</summary>
    public Dictionary<int, string> Comments => parts.Comments;

    /// <summary>The quoted texts that run over several lines.</summary>
    public IReadOnlyList<QuotedSpan> QuotedSpans => parts.QuotedSpans;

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
                $"The file has about {cells:N0} cells; the limit is {MostCells:N0}. Split it, or keep only the columns that you "
                    + "need."
            );
    }

    public bool IsStored(int row, int column) =>
        column < Width(row)
        && parts.Cells[parts.RowStarts[row] + column] is ( > 0 and int start, > 0)
        && text[start - 1] == StoredMark;

    /// <summary>Some of the rows, with their line numbers.</summary>
    public Grid Keeping(IEnumerable<int> rows)
    {
        var kept = new Builder(0, 0);
        foreach (int row in rows)
        {
            kept.Cells.AddRange(Ranges(row));
            kept.EndRow(Line(row), keep: true);
        }

        return With(text, kept);
    }

    /// <summary>The grid with a change to each of some rows. The new cells go after the end of the text.</summary>
    public Grid Edited(IReadOnlyDictionary<int, CellEdit> edits)
    {
        var longer = new StringBuilder(text);
        var edited = new Builder(Rows, parts.Cells.Count);
        for (int row = 0; row < Rows; row++)
        {
            var rest = Ranges(row);
            if (edits.TryGetValue(row, out var edit))
            {
                edited.Cells.AddRange(rest[..edit.Column]);
                edited.AddCell(longer.Append('\n').Length, edit.Text.Length);
                longer.Append(edit.Text);
                rest = rest[Math.Min(edit.Column + edit.Replaced, rest.Length)..];
            }

            edited.Cells.AddRange(rest);
            edited.EndRow(Line(row), keep: true);
        }

        return With(longer.ToString(), edited);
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

    /// <summary>Some cells of a row as one text, by which rows are compared.</summary>
    public string Joined(int row, IEnumerable<int> columns) => string.Join('\n', columns.Select(column => Name(row, column)));

    /// <summary>Whether a row has a number in some column or a later one.</summary>
    public bool HasNumber(int row, int from = 0)
    {
        for (int column = from; column < Width(row); column++)
        {
            if (NumberText.IsNumber(this[row, column]))
                return true;
        }

        return false;
    }

    private ReadOnlySpan<(int Start, int Length)> Ranges(int row) =>
        CollectionsMarshal.AsSpan(parts.Cells).Slice(parts.RowStarts[row], Width(row));

    /// <summary>Other cells, with this grid's comments and settings.</summary>
    private Grid With(string otherText, Builder otherParts)
    {
        foreach (var (line, comment) in Comments)
            otherParts.Comments[line] = comment;
        return new(otherText, otherParts, delimiter) { IsTyped = IsTyped, RowName = RowName, From1904 = From1904 };
    }

    internal sealed class Builder(int rows, int cells)
    {
        public List<(int Start, int Length)> Cells { get; } = new(cells);

        public List<int> RowStarts { get; } = new(rows + 1) { 0 };

        public List<int> Lines { get; } = new(rows);

        public Dictionary<int, string> Comments { get; } = [];

        public List<QuotedSpan> QuotedSpans { get; } = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddCell(int start, int length) => Cells.Add((start, length));

        /// <summary>
        /// Ends a row, dropping its trailing empty cells, and the row too if that empties it and it is not to be kept.
        /// </summary>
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

        public Grid Build(string text, Delimiter delimiter) => new(text, this, delimiter);
    }
}
