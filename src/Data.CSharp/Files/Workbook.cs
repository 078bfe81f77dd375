using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ArSelect.Data;

/// <summary>One sheet of an .xlsx or .xls file as a grid, with numbers written in full and dates in ISO form.</summary>
internal static class Workbook
{
    public static bool Is(Stream stream) => Sources.Head(stream, 4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static Grid Read(Stream stream, ReadOptions options, Remarks remarks)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RequireModestSize(stream);
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(stream);
            var sheets = new List<(string Name, bool HasData)>();
            do sheets.Add((reader.Name, options.Sheet is null && reader.VisibleState == "visible" && HasNumbers(reader)));
            while (reader.NextResult());

            int chosen = Choose(sheets, options.Sheet);
            if (sheets.Count > 1)
                remarks.Notes.Add($"Read sheet {UserError.Quote(sheets[chosen].Name)}.");
            reader.Reset();
            for (int i = 0; i < chosen; i++)
                reader.NextResult();
            return Cells(reader, options.Skip);
        }
        catch (Exception error) when (error is not (UserError or OutOfMemoryException))
        {
            // A damaged file fails in the zip, XML or record layer, each with exceptions of its own.
            throw new UserError(
                "The file is not a readable .xlsx or .xls workbook. Save it again without a password, or as CSV."
            );
        }
    }

    private static void RequireModestSize(Stream stream)
    {
        using var archive =
            Sources.Head(stream, 1)[0] == 'P' ? new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
        if (archive?.Entries.Sum(entry => entry.Length) > Sources.Limit)
            throw Sources.TooLarge("The workbook, unpacked,");
    }

    /// <summary>Whether a sheet holds enough numbers to be a series, and not just notes.</summary>
    private static bool HasNumbers(IExcelDataReader reader)
    {
        int count = 0;
        while (count < 5 && reader.Read())
            count += Enumerable.Range(0, reader.FieldCount).Count(column => NumberText.IsNumber(Text(reader, column)));
        return count >= 5;
    }

    private static int Choose(List<(string Name, bool HasData)> sheets, string? wanted)
    {
        string names = UserError.Some([.. sheets.Select(sheet => UserError.Quote(sheet.Name))], 30);
        if (wanted is null)
        {
            return sheets.Count(sheet => sheet.HasData) <= 1
                ? Math.Max(sheets.FindIndex(sheet => sheet.HasData), 0)
                : throw new UserError($"Several sheets hold numbers. Choose one of {names} with --sheet.");
        }

        int index = sheets.FindIndex(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number <= sheets.Count)
            index = number - 1;
        return index >= 0
            ? index
            : throw new UserError($"There is no sheet {UserError.Quote(wanted)}. Give --sheet one of {names}, or its number.");
    }

    private static Grid Cells(IExcelDataReader reader, int skip)
    {
        Grid.RequireModestSize((long)reader.RowCount * reader.FieldCount);
        var text = new StringBuilder();
        var filled = new HashSet<int>();
        var builder = new Grid.Builder(0, 0);
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; line > skip && column < reader.FieldCount; column++)
            {
                string cell = Text(reader, column);
                if (text.Length + cell.Length > Sources.Limit)
                    throw Sources.TooLarge("The sheet");
                if (cell.Length > 0)
                    filled.Add(column);
                builder.AddCell(text.Length, cell.Length);
                text.Append(cell);
            }

            builder.EndRow(line, keep: line > skip);
        }

        // In a sheet of one column an empty row is a missing value, or an error cell, which the reader gives as empty.
        if (filled.Count != 1)
            builder.DropEmptyRows();

        // As in a comma-separated file, a point is a decimal mark.
        return builder.Build(text.ToString(), Delimiter.Comma);
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            TimeSpan duration => duration.TotalHours.ToString(CultureInfo.InvariantCulture),
            DateTime { Year: < 1900 } clock => clock.AddMilliseconds(0.5).ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            DateTime date => date.AddMilliseconds(0.5)
                .ToString(
                    date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
                    CultureInfo.InvariantCulture
                ),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };
}
