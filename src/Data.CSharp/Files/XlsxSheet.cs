using System.Globalization;

namespace ArSelect.Data;

/// <summary>A worksheet of an .xlsx file (ECMA-376, part 1, 18.3): where its cells stand, and which are merged.</summary>
internal sealed class XlsxSheet(XlsxFile book, string name, bool isVisible, string path) : Sheet(name, isVisible)
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private bool? hasNegativeDate;

    public override IEnumerable<PlacedCell> Cells()
    {
        Merged.Clear();
        Calculation = book.CalculationOf(isSheetDue: false);
        Func<bool> hasEarlierDates = HasNegativeDate;

        // An array formula is written in its first cell only. This is the last row that one covers in each column.
        var coveredTo = new int[MostColumns];
        int row = 0;
        int column = -1;
        bool isRowNumbered = false;
        string section = "";
        foreach (var xml in book.Package.Elements(path))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (section, xml.LocalName)
            {
                case ("sheetData", "row"):
                    isRowNumbered = xml.Given("r") is not null;
                    (row, column) = (xml.Whole("r") ?? row + 1, -1);
                    break;
                case ("sheetData", "c"):
                    // A row or a cell without a number follows the one before it, unless the cell's reference says otherwise.
                    var place = Place(xml.Given("r"));
                    row = isRowNumbered ? row : place.Row ?? row;
                    column = place.Column ?? column + 1;
                    if (row is < 1 or > MostRows || column >= MostColumns)
                        throw new InvalidDataException("A cell lies outside the sheet.");
                    var stored = XlsxCell.Read(xml, book);
                    if (AreaOf(stored.ArrayRange) is { } array)
                        coveredTo.AsSpan(array.FirstColumn..(array.LastColumn + 1)).Fill(array.LastRow);
                    bool isFormula = stored.HasFormula || coveredTo[column] >= row;
                    var cell = stored.Content(book, hasEarlierDates);
                    if (isFormula || !string.IsNullOrWhiteSpace(cell.Text))
                        yield return new(row, column, cell, isFormula);
                    break;
                case ("mergeCells", "mergeCell") when AreaOf(xml.Given("ref")) is { } area:
                    Merged.Add(area);
                    break;
                case (_, "sheetCalcPr") when xml.IsSet("fullCalcOnLoad"):
                    Calculation = book.CalculationOf(isSheetDue: true);
                    break;
            }
        }
    }

    /// <summary>The row and the column of a reference such as AB12, as far as it gives them.</summary>
    private static (int? Row, int? Column) Place(ReadOnlySpan<char> reference)
    {
        int letters = 0;
        int column = 0;
        for (; letters < reference.Length && char.IsAsciiLetter(reference[letters]); letters++)
            column = Math.Min((26 * column) + (char.ToUpperInvariant(reference[letters]) - 'A' + 1), MostColumns + 1);
        if (letters == 0)
            return reference.IsEmpty ? (null, null) : throw new InvalidDataException("A reference names no column.");
        bool hasRow = int.TryParse(reference[letters..], NumberStyles.None, CultureInfo.InvariantCulture, out int row);
        return (hasRow ? row : null, column - 1);
    }

    /// <summary>The area of a range such as A2:B9; null for a single cell, or for what is no range within the sheet.</summary>
    private static SheetArea? AreaOf(string? range)
    {
        if (range?.Replace("$", "", StringComparison.Ordinal).Split(':') is not [[>= 'A', ..] from, [>= 'A', ..] to])
            return null;
        return (Place(from), Place(to)) is ((int top, int left), (int bottom and <= MostRows, int right and < MostColumns))
            && top <= bottom
            && left <= right
            ? new(top, left, bottom, right)
            : null;
    }

    private bool HasNegativeDate() =>
        hasNegativeDate ??= book
            .Package.Elements(path)
            .Any(xml => xml.LocalName == "c" && XlsxCell.Read(xml, book) is { Format: CellFormat.Date, Value: ['-', ..] });
}
