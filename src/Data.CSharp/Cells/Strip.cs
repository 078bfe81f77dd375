namespace ArSelect.Data;

/// <summary>A run of cells that may be a series: some rows of one column, or some columns of one row.</summary>
internal sealed class Strip
{
    private const int SampleSize = 400;

    private readonly Grid grid;
    private readonly int[]? rows;
    private readonly int row,
        column;

    /// <summary>Down a column.</summary>
    public Strip(Grid grid, int[] rows, int column) =>
        (this.grid, this.rows, this.column, Count) = (grid, rows, column, rows.Length);

    /// <summary>Along a row.</summary>
    public Strip(Grid grid, int row, int firstColumn, int count) =>
        (this.grid, this.row, column, Count) = (grid, row, firstColumn, Math.Max(count, 0));

    public int Count { get; }

    public ReadOnlySpan<char> this[int i] => rows is null ? grid[row, column + i] : grid[rows[i], column];

    /// <summary>The same rows of another column, for a strip that runs down one.</summary>
    public Strip Beside(int other) => new(grid, rows!, other);

    /// <summary>Where some cells are in the file, for a message.</summary>
    public string Where(params IReadOnlyCollection<int> cells) =>
        (rows is null ? $"line {grid.Line(row)}, column" : "line")
        + (cells.Count > 1 ? "s " : " ")
        + UserError.Some([.. cells.Select(i => rows is null ? column + i + 1 : grid.Line(rows[i]))]);

    /// <summary>Cells spread evenly over the strip.</summary>
    public IEnumerable<string> Sample()
    {
        int size = Math.Min(Count, SampleSize);
        return Enumerable.Range(0, size).Select(i => this[(int)((long)i * Count / size)].ToString());
    }

    /// <summary>The first cells, in order.</summary>
    public IEnumerable<string> Head() => All().Take(SampleSize);

    public IEnumerable<string> All() => Enumerable.Range(0, Count).Select(i => this[i].ToString());
}
