namespace ArSelect.Data;

/// <summary>
/// Cells that are merged down beside several rows of data, and whose content is stored in the first alone. A label applies to
/// each of those rows. A value was measured once, and is not repeated. Merged headers and notes have no data beside them.
/// </summary>
internal sealed class MergedCells
{
    // Ten full columns. A small file could otherwise ask for billions.
    private const int MostRepeats = 10 << 20;

    // For each merged label, the last row of data beside it.
    private readonly Dictionary<PlacedCell, int> labels = [];
    private readonly List<int> dataRows = [];

    /// <summary>Finds the merged labels among a sheet's cells, which are in reading order, and warns of merged values.</summary>
    public MergedCells(List<PlacedCell> cells, List<SheetArea> areas, ReadOptions options, Remarks remarks)
    {
        if (!areas.Exists(area => area.LastRow > area.FirstRow))
            return;
        dataRows.AddRange(cells.Where(each => each.Cell.IsNumeric || each.Cell.IsDate).Select(each => each.Row).Distinct());
        var labelColumns = LabelColumns(cells, options);
        var extents = Extents(cells, areas).ToArray();
        var mergedColumns = extents.GroupBy(each => each.First.Column, each => each.First);
        labelColumns.UnionWith(mergedColumns.Where(AreYears).Select(column => column.Key));
        var values = new List<string>();
        foreach (var (first, end) in extents)
        {
            int last = dataRows.ElementAtOrDefault(DataRowsUpTo(end) - 1);
            if (last <= first.Row)
                continue;
            if (!first.Cell.IsNumeric || labelColumns.Contains(first.Column))
                labels[first] = last;
            else
                values.Add($"{first.Reference}:{(first with { Row = end }).Reference}");
        }

        if (values.Count > 0)
            remarks.Warnings.Add(
                $"The merged number(s) in {UserError.Some(values, 3)} count for their first row only, and the other rows are "
                    + "empty there. If one applies to each row, unmerge it and write it in each."
            );
    }

    public bool IsLabel(PlacedCell each) => labels.Count > 0 && labels.ContainsKey(each);

    /// <summary>Adds each label to its other rows.</summary>
    /// <param name="cells">The sheet's cells, which stay in reading order.</param>
    /// <param name="keepsEmptyRows">Whether an empty row among the data is a missing value, and so needs its label.</param>
    public void RepeatLabels(List<PlacedCell> cells, bool keepsEmptyRows)
    {
        if (labels.Count == 0)
            return;
        int given = cells.Count;
        foreach (var (first, last) in labels)
        {
            var rows = keepsEmptyRows
                ? Enumerable.Range(first.Row + 1, last - first.Row)
                : dataRows[DataRowsUpTo(first.Row)..DataRowsUpTo(last)];
            cells.AddRange(rows.Select(row => first with { Row = row }));
            if (cells.Count - given > MostRepeats)
                throw new UserError($"Merged labels cover over {MostRepeats:N0} cells. Keep only the columns that you need.");
        }

        cells.Sort((one, other) => (one.Row, one.Column).CompareTo((other.Row, other.Column)));
    }

    /// <summary>The columns in which a number is a label: it names the series, or is a part of the date, as a year is.</summary>
    private static HashSet<int> LabelColumns(List<PlacedCell> cells, ReadOptions options)
    {
        var ids = options.Ids.Select(id => id.Trim()).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool NamesLabels(string header) => ids.Contains(header) || NamesPartOfDate(header);
        var headers = cells.Where(each => !each.Cell.IsNumber && NamesLabels(each.Cell.Text.Trim()));
        HashSet<int> columns = [.. headers.Select(each => each.Column)];
        foreach (string id in ids)
        {
            if (int.TryParse(id, out int number))
                columns.Add(number - 1);
        }

        return columns;
    }

    /// <summary>Whether the merged cells of a column are years that count on, whatever it is named.</summary>
    private static bool AreYears(IEnumerable<PlacedCell> merged)
    {
        int?[] years = [.. merged.Select(each => YearTable.Year(each.Cell.Text))];
        return years.Length > 1 && years.Zip(years.Skip(1)).All(pair => pair.Second - pair.First is 1 or -1);
    }

    /// <summary>A name of two letters may as well be a unit, as "mm" is.</summary>
    private static bool NamesPartOfDate(string header) => header.Length > 2 && ColumnNames.Part(header) is not null;

    /// <summary>Each merged cell and its last row. An area that hides other content ends above that, which is read.</summary>
    private static IEnumerable<(PlacedCell First, int End)> Extents(List<PlacedCell> cells, List<SheetArea> areas)
    {
        var ends = new Dictionary<(int Row, int Column), int>();
        foreach (var area in areas)
            ends[(area.FirstRow, area.FirstColumn)] = area.LastRow;
        foreach (var column in cells.GroupBy(each => each.Column))
        {
            foreach (var (each, rowBelow) in column.Zip(column.Skip(1).Select(below => below.Row).Append(int.MaxValue)))
            {
                if (ends.TryGetValue((each.Row, each.Column), out int end))
                    yield return (each, Math.Min(end, rowBelow - 1));
            }
        }
    }

    private int DataRowsUpTo(int row) => dataRows.BinarySearch(row) is var found && found < 0 ? ~found : found + 1;
}
