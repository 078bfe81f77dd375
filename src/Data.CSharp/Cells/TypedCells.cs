using System.Globalization;
using System.Text;

namespace ArSelect.Data;

/// <summary>
/// Builds the grid of a workbook or of JSON, where a stored number is not text and no decimal mark applies to it.
/// </summary>
internal sealed class TypedCells(string rowName = "line")
{
    private readonly StringBuilder text = new();
    private readonly Grid.Builder builder = new(0, 0);

    /// <summary>The number of cells in the row so far.</summary>
    public int Width => builder.Cells.Count - builder.RowStarts[^1];

    public void Add(SheetCell cell)
    {
        if (cell.IsNumber)
            text.Append(Grid.StoredMark);
        string content = cell.Text.Trim().Replace(Grid.StoredMark, ' ');
        if ((long)text.Length + content.Length > Sources.Limit)
            throw Sources.TooLarge("The table");
        Grid.RequireModestSize(builder.Cells.Count + 1L);
        builder.AddCell(text.Length, content.Length);
        text.Append(content);
    }

    public void EndRow(int line) => builder.EndRow(line, keep: true);

    // As in a comma-separated file, a point in a cell of text is likely to be a decimal mark.
    public Grid Build(bool from1904 = false) =>
        new(text.ToString(), builder, Delimiter.Comma) { IsTyped = true, RowName = rowName, From1904 = from1904 };
}

/// <summary>A cell's content, with a number written in full and a date in ISO form.</summary>
internal readonly record struct SheetCell(string Text, bool IsNumber = false)
{
    public static SheetCell Empty => new("");

    public static SheetCell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true);

    public static SheetCell OfDate(DateTime date) =>
        Written(date, date.AddMilliseconds(0.5).TimeOfDay.TotalMilliseconds < 1 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF");

    public static SheetCell OfClock(DateTime time) => Written(time, "HH:mm:ss.FFF");

    private static SheetCell Written(DateTime time, string format) =>
        new(time.AddMilliseconds(0.5).ToString(format, CultureInfo.InvariantCulture));
}
