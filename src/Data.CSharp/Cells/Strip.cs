using System.Runtime.CompilerServices;

namespace ArSelect.Data;

/// <summary>
/// A run of cells that may be a series: some rows of one column, some columns of one row, or cells picked one by one.
/// </summary>
internal sealed class Strip
{
    private const int SampleSize = 400;

    private readonly Grid grid;
    private readonly int[]? rows;
    private readonly int[]? columns;
    private readonly int row;
    private readonly int column;

    /// <summary>Down a column.</summary>
    public Strip(Grid grid, int[] rows, int column)
    {
        this.grid = grid;
        this.rows = rows;
        this.column = column;
        Count = rows.Length;
    }

    /// <summary>Along a row.</summary>
    public Strip(Grid grid, int row, int firstColumn, int count)
    {
        this.grid = grid;
        this.row = row;
        column = firstColumn;
        Count = Math.Max(count, 0);
    }

    /// <summary>Each cell by its row and its column.</summary>
    public Strip(Grid grid, int[] rows, int[] columns)
        : this(grid, rows, 0) => this.columns = columns;

    public int Count { get; }

    /// <inheritdoc cref="Grid.HasLines"/>
    public bool HasLines => grid.HasLines;

    /// <summary>The line of the first cell, if skipping it would drop that cell alone and keep the others.</summary>
    public int? FirstLine => grid.HasLines && rows is [int first, ..] && columns is null ? grid.Line(first) : null;

    public ReadOnlySpan<char> this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => grid[Row(i), Column(i)];
    }

    /// <summary>Whether a cell was stored as a number, so that no decimal mark applies to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsStored(int i) => grid.IsTyped && grid.IsStored(Row(i), Column(i));

    /// <summary>A copy of the values, if the strip runs down a column that is held as numbers.</summary>
    public double[]? HeldNumbers() =>
        grid.NumberColumns.ElementAtOrDefault(column) is { } all ? Array.ConvertAll(rows!, each => all[each]) : null;

    /// <summary>The same rows of another column, for a strip that runs down one.</summary>
    public Strip Beside(int other) => new(grid, rows!, other);

    /// <summary>The cells that are text.</summary>
    public Strip Written()
    {
        if (!grid.IsTyped)
            return this;
        int[] kept = [.. Enumerable.Range(0, Count).Where(i => !IsStored(i))];
        return new(grid, Array.ConvertAll(kept, Row), Array.ConvertAll(kept, Column));
    }

    /// <summary>Where some cells are in the file, for a message.</summary>
    public string Where(params IReadOnlyCollection<int> cells)
    {
        int[] places = [.. cells.Select(i => rows is null ? column + i + 1 : grid.Line(rows[i])).Distinct()];
        string name = rows is null ? $"{grid.RowName} {grid.Line(row)}, column" : grid.RowName;
        return $"{name}{(places.Length > 1 ? "s" : "")} {UserError.Some(places)}";
    }

    /// <summary>Cells spread evenly over the strip.</summary>
    public IEnumerable<string> Sample()
    {
        int size = Math.Min(Count, SampleSize);
        return Enumerable.Range(0, size).Select(i => this[(int)((long)i * Count / size)].ToString());
    }

    /// <summary>The first cells, in order.</summary>
    public IEnumerable<string> Head() => All().Take(SampleSize);

    public IEnumerable<string> All() => Enumerable.Range(0, Count).Select(i => this[i].ToString());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(int i) => rows is null ? row : rows[i];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(int i) => rows is null ? column + i : columns?[i] ?? column;
}
