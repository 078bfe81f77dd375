namespace ArSelect.Reports;

/// <summary>
/// Blocks as plain aligned text: the same on a terminal and in a file, with no markup that a name could trigger.
/// </summary>
internal static class TextFormat
{
    private const int WidestColumn = 80;

    public static void Write(IEnumerable<Block> blocks, Stream stream)
    {
        // Every table is measured first, so that a refusal comes before any output. Its rows are made again to be written.
        IEnumerable<string>[] parts = [.. blocks.Select(Lines)];

        // A larger buffer would lie on the heap of large objects, and cost a small result more than its text does.
        using var writer = new StreamWriter(stream, bufferSize: 1 << 13, leaveOpen: true);
        for (int i = 0; i < parts.Length; i++)
        {
            foreach (string line in i == 0 ? parts[i] : parts[i].Prepend(""))
                writer.WriteLine(line);
        }
    }

    private static IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Heading heading => [PlainText.Of(heading.Text), new string('=', Math.Min(heading.Text.Length, 100))],
            Table table => Aligned(table.Rows.Prepend([.. table.Columns]), table.Columns.Count),
            _ => Array.ConvertAll(((Paragraph)block).Lines, PlainText.Of),
        };

    private static IEnumerable<string> Aligned(IEnumerable<object?[]> rows, int columns)
    {
        var widths = new int[columns];
        var isNumber = new bool[columns];
        foreach (object?[] row in rows)
        {
            for (int c = 0; c < columns; c++)
            {
                widths[c] = Math.Max(widths[c], Math.Min(Words.Cell(row[c]).Length, WidestColumn));
                isNumber[c] |= Words.IsNumber(row[c]);
            }
        }

        string Padded(object? cell, int c) =>
            isNumber[c] ? Words.Cell(cell).PadLeft(widths[c]) : Words.Cell(cell).PadRight(widths[c]);
        return rows.Select(row => string.Join("  ", row.Take(columns).Select(Padded)).TrimEnd());
    }
}
