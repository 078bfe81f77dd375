using System.Globalization;
using nietras.SeparatedValues;

namespace ArSelect.Reports;

/// <summary>CSV at full precision, with an empty cell for a number that is not finite.</summary>
internal static class CsvFormat
{
    public static void Write(Table table, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        using var writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).To(text);
        foreach (object?[] cells in table.Rows.Prepend([.. table.Columns]))
        {
            using var row = writer.NewRow();
            for (int column = 0; column < cells.Length; column++)
                row[column].Set(Cell(cells[column]));
        }
    }

    private static string Cell(object? cell) =>
        cell switch
        {
            null => "",
            double number => double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "",
            int count => count.ToString(CultureInfo.InvariantCulture),
            bool truth => truth ? "true" : "false",

            // A spreadsheet would run text that starts like a formula; an apostrophe keeps it text.
            _ => Words.Cell(cell) is var text && text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text,
        };
}
