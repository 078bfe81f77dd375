using System.Globalization;

namespace ArSelect.Data;

/// <summary>One sheet of an .xlsx or .xls file as a grid.</summary>
internal static class Workbook
{
    /// <summary>A column with fewer cells than this holds notes, and a sheet with fewer numbers is no series.</summary>
    public const int Fewest = 5;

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
            return GridOf(chosen, file.From1904, options, remarks);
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
            sheet.IsVisible && sheet.Cells().Where(each => each.Cell.IsNumeric).Skip(Fewest - 1).Any();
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

    private static Grid GridOf(Sheet sheet, bool from1904, ReadOptions options, Remarks remarks)
    {
        List<PlacedCell> cells = [.. sheet.Cells().Where(each => each.Row > options.Skip)];
        if (cells.Zip(cells.Skip(1)).Any(pair => !Precedes(pair.First, pair.Second)))
            throw new InvalidDataException("The cells are out of order.");
        UncalculatedFormulas.Mark(cells, sheet.Calculation, options, remarks);
        cells.RemoveAll(each => string.IsNullOrWhiteSpace(each.Cell.Text));
        FilledTimes.Tidy(cells);
        var merged = new MergedCells(cells, sheet.Merged, options, remarks);

        // Where the values stand alone, an empty row is a missing value. Beside times it is only space.
        bool keepsEmptyRows = StandAlone(cells.Where(each => !merged.IsLabel(each)));
        merged.RepeatLabels(cells, keepsEmptyRows);
        FarColumns.CloseUp(cells, options, remarks);
        return Laid(cells, keepsEmptyRows ? options.Skip + 1 : null).Build(from1904);
    }

    /// <summary>The cells in rows. Empty rows are kept from some line on, or left out if none is given.</summary>
    private static TypedCells Laid(List<PlacedCell> cells, int? firstLine)
    {
        long size = FarColumns.GridSize(cells);
        Grid.RequireModestSize(size);
        var grid = new TypedCells(capacity: (int)size);
        int line = firstLine ?? cells.FirstOrDefault().Row;
        foreach (var (row, column, cell, _) in cells)
        {
            while (line < row)
            {
                grid.EndRow(line);
                line = firstLine is null ? row : line + 1;
            }

            while (grid.Width < column)
                grid.Add(SheetCell.Empty);
            grid.Add(cell);
        }

        if (cells.Count > 0)
            grid.EndRow(line);
        return grid;
    }

    private static bool Precedes(PlacedCell one, PlacedCell next) =>
        one.Row < next.Row || (one.Row == next.Row && one.Column < next.Column);

    /// <summary>Whether the cells fill just one column, notes aside.</summary>
    private static bool StandAlone(IEnumerable<PlacedCell> cells)
    {
        int[] counts = [.. cells.CountBy(each => each.Column).Select(column => column.Value)];
        return counts.Length == 1 || counts.Count(count => count >= Fewest) == 1;
    }
}
