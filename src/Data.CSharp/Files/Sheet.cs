namespace ArSelect.Data;

/// <summary>An open workbook of either format.</summary>
internal interface IWorkbookFile : IDisposable
{
    /// <summary>Whether serial dates are known to count from 1904, once the sheets have been listed.</summary>
    bool From1904 => false;

    List<Sheet> Sheets();
}

/// <summary>One sheet of a workbook. What it says of itself is known once its cells have been read to the end.</summary>
internal abstract class Sheet(string name, bool isVisible)
{
    public string Name => name;

    public bool IsVisible => isVisible;

    /// <summary>The areas whose cells are merged into one.</summary>
    public List<SheetArea> Merged { get; } = [];

    public Calculation Calculation { get; protected set; }

    /// <summary>The cells that are not empty or hold a formula, in reading order.</summary>
    public abstract IEnumerable<PlacedCell> Cells();
}

/// <summary>What a workbook says about the stored results of its formulas.</summary>
internal enum Calculation
{
    Unknown,

    /// <summary>They are to be computed when the workbook is next opened.</summary>
    Due,

    /// <summary>A spreadsheet program has computed them.</summary>
    Done,
}

/// <summary>A cell with its row, from 1, and its column, from 0.</summary>
internal readonly record struct PlacedCell(int Row, int Column, SheetCell Cell, bool IsFormula = false)
{
    /// <summary>The place as a spreadsheet names it, such as B7.</summary>
    public string Reference => $"{Letters(Column)}{Row}";

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}

/// <summary>A block of cells, with both ends included, and with rows from 1 and columns from 0.</summary>
internal readonly record struct SheetArea(int FirstRow, int FirstColumn, int LastRow, int LastColumn);
