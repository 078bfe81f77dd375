namespace ArSelect.Data;

/// <summary>The first cells of a column, from which its role is judged.</summary>
internal sealed class ColumnHead(FoundTable table, int column)
{
    public int Column => column;

    public string[] Cells { get; } = [.. table.Column(column).Head()];

    public double[] Numbers => field ??= ColumnContents.Numbers(Cells);

    /// <summary>Each cell as a part of a date, so that Mar, M03 and 3 are all 3.</summary>
    public int?[] Parts => field ??= Array.ConvertAll(Cells, TimeReader.PartNumber);

    public bool IsConstant => Cells.Distinct().Count() == 1;

    /// <summary>Whether nine cells in ten lie in a range. The others are mistyped, and are refused later.</summary>
    public bool IsWithin(int least, int most) => Parts.Count(part => part >= least && part <= most) >= 0.9 * Parts.Length;
}
