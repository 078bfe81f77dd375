namespace ArSelect.Data;

/// <summary>
/// Finds the formulas that were saved without being computed. Some programs store no result for them. Others store 0, and
/// mark the workbook as due for calculation. A program that did compute may set that mark too, but then some result is not 0.
/// </summary>
internal static class UncalculatedFormulas
{
    public const string Remedy =
        "open the workbook in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and "
        + "save it.";

    // Enough cells to tell what a column holds.
    private const int SampleSize = 400;

    /// <summary>
    /// Replaces their results with <see cref="XlsxFile.Uncalculated"/>, which is refused if it is read as a value. Where it
    /// would instead hide a series, the sheet is refused here. A column of times that has any is left out.
    /// </summary>
    public static void Mark(List<PlacedCell> cells, Calculation calculation, ReadOptions options, Remarks remarks)
    {
        if (!cells.Exists(each => each.IsFormula))
            return;
        if (calculation == Calculation.Due && !cells.Exists(HasRealResult))
        {
            for (int i = 0; i < cells.Count; i++)
                cells[i] = cells[i].IsFormula ? cells[i] with { Cell = new(XlsxFile.Uncalculated) } : cells[i];
        }

        RemarkOnZeros(cells, calculation, remarks);
        var marked = cells.FindAll(IsMarked);
        if (marked.Count == 0 || options.MissingValues.Contains(XlsxFile.Uncalculated))
            return;

        PlacedCell[][] columns = [.. cells.GroupBy(each => each.Column).Select(column => column.ToArray())];
        var times = Array.Find(columns, HasMarkAfterTimes);
        bool runsAlongRows = options.Layout is Layout.Rows or Layout.Wrapped;
        if (runsAlongRows ? times is not null : !Array.Exists(columns, MayBeSeries))
            throw Refusal(marked);
        if (times is not null)
        {
            var leftOut = times.Where(each => IsMarked(each) || each.Cell.IsDate || each.Cell.IsNumeric).ToHashSet();
            cells.RemoveAll(leftOut.Contains);
            remarks.Warnings.Add(
                $"{Describe(marked)} So the times in column {PlacedCell.Letters(times[0].Column)} were left out, and the rows "
                    + $"taken as oldest first. To use them, {Remedy}"
            );
            return;
        }

        // A few are likely to be totals. Many may be the series that was wanted.
        (marked.Count < Workbook.Fewest ? remarks.Notes : remarks.Warnings).Add($"{Describe(marked)} If they matter, {Remedy}");
    }

    private static bool IsMarked(PlacedCell each) => each.Cell.Text == XlsxFile.Uncalculated;

    /// <summary>Whether a formula's result is 0, as a number or in a format of dates.</summary>
    private static bool IsZero(PlacedCell each) =>
        each is { IsFormula: true, Cell.Text: "0" or "00:00:00" or "1899-12-30" or "1904-01-01" };

    private static bool HasRealResult(PlacedCell each) =>
        each is { IsFormula: true, Cell.Text.Length: > 0 } && !IsZero(each) && !IsMarked(each);

    /// <summary>Zeros that stay data, though they may not be results.</summary>
    private static void RemarkOnZeros(List<PlacedCell> cells, Calculation calculation, Remarks remarks)
    {
        var zeros = cells.FindAll(IsZero);
        if (zeros.Count == 0 || calculation == Calculation.Done)
            return;

        // LibreOffice keeps the stand-in zeros of a workbook that it only converts, and drops the mark.
        var computed = cells.Where(HasRealResult).Select(each => each.Column).ToHashSet();
        if (calculation == Calculation.Unknown && computed.Count > 0)
            return;
        var apart = zeros.FindAll(each => !computed.Contains(each.Column));
        (apart.Count > 0 ? remarks.Warnings : remarks.Notes).Add(
            $"The formula(s) in {Places(apart.Count > 0 ? apart : zeros)} have the stored result 0, which was read as data. "
                + $"Some programs store 0 without computing. If that may be so here, {Remedy}"
        );
    }

    /// <summary>Rows whose times have no result would pass for a footer, or the times for labels.</summary>
    private static bool HasMarkAfterTimes(PlacedCell[] column)
    {
        int first = Array.FindIndex(column, IsMarked);
        if (first <= 0 || column[first - 1].Row != column[first].Row - 1)
            return false;
        return column[first - 1].Cell.IsDate || AreTimes(column[..first]);
    }

    private static bool MayBeSeries(PlacedCell[] column)
    {
        // Among more marks than numbers, the table is not found or the column is taken for text.
        int numbers = column.Count(each => each.Cell.IsNumeric);
        return numbers > column.Count(IsMarked) && !AreTimes(column);
    }

    private static bool AreTimes(PlacedCell[] column)
    {
        string[] numbers = [.. column.Where(each => each.Cell.IsNumeric).Take(SampleSize).Select(each => each.Cell.Text)];
        return ColumnContents.Role(numbers) is not null;
    }

    private static UserError Refusal(List<PlacedCell> marked) => new($"{Describe(marked)} To give them one, {Remedy}");

    private static string Describe(List<PlacedCell> marked) =>
        $"The formula(s) in {Places(marked)} were never computed, and have no stored result.";

    private static string Places(List<PlacedCell> cells) => UserError.Some([.. cells.Select(each => each.Reference)], 3);
}
