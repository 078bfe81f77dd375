using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A JSON table as a grid. The keys of its records are its times, unless they only number the rows and a field gives times.
/// </summary>
internal static class JsonGrid
{
    // Under this name the keys are taken for times however they are spaced.
    private const string KeyHeader = "timestamp";

    public static Grid Of(JsonTable table, Remarks remarks)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach (var (name, _) in table.Records.SelectMany(record => record))
            columns.TryAdd(name, columns.Count);
        Grid.RequireModestSize((long)columns.Count * table.Count);
        var grid = Build(table, columns, showsKeys: true);
        int headers = grid.Rows - table.Count;
        int[] rows = [.. Enumerable.Range(headers, table.Count)];
        int keyColumn = columns.GetValueOrDefault(JsonRecords.Key, -1);
        var keys = keyColumn < 0 ? null : new Strip(grid, rows, keyColumn);
        if (keys is not null && TimeFields.AreDates(keys))
            return grid;

        TimeFields.Field[] fields =
        [
            .. columns
                .Where(column => column.Value != keyColumn)
                .Select(column => new TimeFields.Field(column.Key, new Strip(grid, rows, column.Value))),
        ];
        bool hasTimes = fields.Length > 1 && Array.Exists(fields, TimeFields.TellsTime);
        int[]? order = fields.Length > 1 && !hasTimes ? TimeFields.SortedOrder(fields) : null;
        if (!hasTimes && order is null)
        {
            WarnOfFallingKeys(keys, remarks);
            return grid;
        }

        // The keys' column stays, so that the others keep their numbers. Names in it do no harm, and may tell series apart.
        if (keys is not null && NumberText.IsNumber(keys[0]))
            grid = Build(table, columns, showsKeys: false);
        if (order is null)
            return grid;
        remarks.Warnings.Add("The times are out of order, so the values were sorted by time. Check that no time is mistyped.");
        return grid.Keeping([.. Enumerable.Range(0, headers), .. order.Select(record => rows[record])]);
    }

    /// <summary>A frame that was turned round to put it in time order keeps its old row numbers.</summary>
    private static void WarnOfFallingKeys(Strip? keys, Remarks remarks)
    {
        if (keys is not null && keys[keys.Count - 1] is "0" && Spacing.Direction(ColumnContents.Numbers(keys.Head())) < 0)
            remarks.Warnings.Add(
                $"No field gives times, so the row keys, which fall from {keys[0]} to 0, were taken for them. If the records "
                    + "are oldest first as they stand, write them without their keys."
            );
    }

    private static Grid Build(JsonTable table, OrderedDictionary<string, int> columns, bool showsKeys)
    {
        string Header(string name) =>
            name switch
            {
                JsonRecords.Key => showsKeys ? KeyHeader : "",
                [JsonRecords.Unnamed, ..] => $"column {columns[name] + 1}",
                _ => name,
            };
        var cells = new TypedCells("record");
        if (columns.Keys.Any(name => name == JsonRecords.Key || !name.StartsWith(JsonRecords.Unnamed)))
        {
            foreach (string name in columns.Keys)
                cells.Add(new(Header(name)));
            cells.EndRow(0);
        }

        var row = new SheetCell?[columns.Count];
        foreach (var (index, record) in table.Records.Index())
        {
            Array.Clear(row);
            foreach (var (name, cell) in record.Where(field => showsKeys || field.Name != JsonRecords.Key))
            {
                ref var place = ref row[columns[name]];
                place = place is null
                    ? cell
                    : throw new UserError($"Record {index + 1} has the field {UserError.Quote(name)} twice. Remove one.");
            }

            foreach (var cell in row)
                cells.Add(cell ?? SheetCell.Empty);
            cells.EndRow(index + 1);
        }

        return cells.Build();
    }
}
