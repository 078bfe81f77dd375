using System.Globalization;
using System.Text;

namespace ArSelect.Data;

/// <summary>
/// Builds the grid of a workbook or of JSON, where a stored number is not text and no decimal mark applies to it.
/// </summary>
/// <param name="rowName">What a message calls a row.</param>
/// <param name="capacity">How many cells to make room for at once.</param>
internal sealed class TypedCells(string rowName = "line", int capacity = 0)
{
    private readonly StringBuilder text = new();
    private readonly Grid.Builder builder = new(0, capacity);

    /// <summary>The number of cells in the row so far.</summary>
    public int Width => builder.Cells.Count - builder.RowStarts[^1];

    public void Add(SheetCell cell)
    {
        if (cell.IsNumber)
            text.Append(Grid.StoredMark);
        string content = cell.Text.Replace(Grid.StoredMark, ' ').Trim();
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

    /// <summary>The date or clock time that the text gives, if it was stored as one and has no zone.</summary>
    public DateTime? Time { get; private init; }

    /// <summary>Whether the text is a time of day without a date.</summary>
    public bool IsClock { get; private init; }

    /// <summary>Whether this is a number, stored as one or written as text.</summary>
    public bool IsNumeric => IsNumber || (Time is null && NumberText.IsNumber(Text));

    /// <summary>Whether this is a date or a clock time, stored as one or written as text.</summary>
    public bool IsDate => Time is not null || (!IsNumber && DateText.IsDate(Text));

    public static SheetCell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true);

    public static SheetCell Of(bool truth) => new(truth ? "TRUE" : "FALSE");

    public static SheetCell OfDate(DateTime date) =>
        Written(date, ToMillisecond(date).TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF");

    public static SheetCell OfClock(DateTime time) => Written(time, "HH:mm:ss.FFF") with { IsClock = true };

    private static SheetCell Written(DateTime time, string format) =>
        new(ToMillisecond(time).ToString(format, CultureInfo.InvariantCulture)) { Time = ToMillisecond(time) };

    private static DateTime ToMillisecond(DateTime time)
    {
        long ticks = Math.Min(time.Ticks + (TimeSpan.TicksPerMillisecond / 2), DateTime.MaxValue.Ticks);
        return new(ticks - (ticks % TimeSpan.TicksPerMillisecond));
    }
}
