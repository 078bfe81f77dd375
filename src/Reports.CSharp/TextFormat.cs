namespace ArSelect.Reports;

/// <summary>Blocks as plain aligned text: the same on a terminal and in a file, with no markup that a name could trigger.</summary>
internal static class TextFormat
{
    public static void Write(IEnumerable<Block> blocks, Stream stream)
    {
        string[][] parts =
        [
            .. blocks.Select(block =>
                block switch
                {
                    Heading heading => [PlainText.Of(heading.Text), new string('=', Math.Min(heading.Text.Length, 100))],
                    Table table => Lines(table),
                    _ => Array.ConvertAll(((Paragraph)block).Lines, PlainText.Of),
                }
            ),
        ];
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        for (int i = 0; i < parts.Length; i++)
        {
            foreach (string line in i == 0 ? parts[i] : parts[i].Prepend(""))
                writer.WriteLine(line);
        }
    }

    private static string[] Lines(Table table)
    {
        object?[][] rows =
        [
            [.. table.Columns],
            .. table.Rows,
        ];
        string[][] cells = Array.ConvertAll(rows, row => Array.ConvertAll(row, Words.Cell));
        var columns = Enumerable
            .Range(0, table.Columns.Count)
            .Select(c => (Width: Math.Min(cells.Max(row => row[c].Length), 80), Right: rows.Any(row => Words.IsNumber(row[c]))))
            .ToArray();
        return Array.ConvertAll(cells, row =>
            string.Join(
                    "  ",
                    row.Zip(columns, (cell, column) => column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width))
                )
                .TrimEnd()
        );
    }
}
