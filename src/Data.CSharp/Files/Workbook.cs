using System.Globalization;

namespace ArSelect.Data;

/// <summary>A sheet, whose cells that are not empty come in reading order, with rows from 1 and columns from 0.</summary>
internal sealed record Sheet(string Name, bool IsVisible, IEnumerable<(int Row, int Column, SheetCell Cell)> Cells);

/// <summary>One sheet of an .xlsx or .xls file as a grid.</summary>
internal static class Workbook
{
    // A column with fewer cells than this holds notes, and a sheet with fewer numbers is no series.
    private const int Fewest = 5;

    public static bool Is(Stream stream) => Sources.Head(stream, 4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static Grid Read(Stream stream, ReadOptions options, Remarks remarks)
    {
        try
        {
            using IWorkbookFile file = Sources.Head(stream, 1)[0] == 'P' ? new XlsxFile(stream) : new XlsFile(stream);
            var sheets = file.Sheets();
            var chosen = options.Sheet is null ? WithData(sheets) : Named(sheets, options.Sheet);
            if (sheets.Count > 1)
                remarks.Notes.Add($"Read sheet {UserError.Quote(chosen.Name)}.");
            return GridOf(chosen, options.Skip, file.From1904);
        }
        catch (Exception error) when (error is not (UserError or OutOfMemoryException))
        {
            // A damaged file fails in the zip, XML or record layer, each with exceptions of its own.
            throw new UserError(
                "The file is not a readable .xlsx or .xls workbook. Save it again without a password, or as CSV."
            );
        }
    }

    private static Sheet WithData(List<Sheet> sheets)
    {
        static bool HasNumbers(Sheet sheet) =>
            sheet.IsVisible && sheet.Cells.Where(each => NumberText.IsNumber(each.Cell.Text)).Skip(Fewest - 1).Any();
        return (sheets.Count == 1 ? sheets : sheets.FindAll(HasNumbers)) switch
        {
            [] => sheets[0],
            [var only] => only,
            _ => throw new UserError($"Several sheets hold numbers. Choose one of {Names(sheets)} with --sheet."),
        };
    }

    private static Sheet Named(List<Sheet> sheets, string wanted) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw new UserError(
            $"There is no sheet {UserError.Quote(wanted)}. Give --sheet one of {Names(sheets)}, or its number."
        );

    private static string Names(List<Sheet> sheets) =>
        UserError.Some([.. sheets.Select(sheet => UserError.Quote(sheet.Name))], 30);

    private static Grid GridOf(Sheet sheet, int skip, bool from1904)
    {
        var cells = new TypedCells();
        var counts = new Dictionary<int, int>();
        int line = skip + 1;
        foreach (var (row, column, cell) in sheet.Cells.Where(each => each.Row > skip))
        {
            for (; line < row; line++)
                cells.EndRow(line);
            if (row < line || column < cells.Width)
                throw new InvalidDataException("The cells are out of order.");
            while (cells.Width < column)
                cells.Add(SheetCell.Empty);
            cells.Add(cell);
            counts[column] = counts.GetValueOrDefault(column) + 1;
        }

        if (counts.Count > 0)
            cells.EndRow(line);

        // Where the values stand alone, an empty row is a missing value. Beside times it is only space.
        var grid = cells.Build(from1904);
        return counts.Count == 1 || counts.Values.Count(count => count >= Fewest) == 1
            ? grid
            : grid.Keeping(Enumerable.Range(0, grid.Rows).Where(row => grid.Width(row) > 0));
    }
}

/// <summary>An open workbook of either format.</summary>
internal interface IWorkbookFile : IDisposable
{
    /// <summary>Whether serial dates are known to count from 1904, once the sheets have been listed.</summary>
    bool From1904 => false;

    List<Sheet> Sheets();
}
