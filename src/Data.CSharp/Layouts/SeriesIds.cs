namespace ArSelect.Data;

/// <summary>Sorts the rows of a table in long form into series, by the columns that name them.</summary>
internal static class SeriesIds
{
    /// <summary>Each series' name and rows, in the order of their first rows.</summary>
    public static (string Name, int[] Rows)[] Groups(FoundTable table, int[] columns, Remarks remarks)
    {
        if (columns.Distinct().Count() < columns.Length)
            throw new UserError("--id-column names one column twice. Give each once.");
        string[][] names = Array.ConvertAll(columns, column => Names(table, column, remarks));

        // No cell holds a null character, so it keeps "a / b" and "c" apart from "a" and "b / c".
        string Key(int i) => names.Length == 1 ? names[0][i] : string.Join('\0', names.Select(column => column[i]));
        return
        [
            .. Enumerable
                .Range(0, table.Rows.Length)
                .GroupBy(Key, i => table.Rows[i])
                .Select(group => (group.Key.Replace("\0", " / ", StringComparison.Ordinal), group.ToArray())),
        ];
    }

    /// <summary>
    /// The name in each row. Merged cells and pivot tables write a name once, above empty cells, and it then holds for those.
    /// </summary>
    private static string[] Names(FoundTable table, int column, Remarks remarks)
    {
        string[] names = Array.ConvertAll(table.Rows, row => table.Grid.Name(row, column));
        bool isMostlyEmpty = 2 * names.Count(name => name.Length == 0) > names.Length;
        bool repeats = names.Zip(names.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);
        if (names[0].Length == 0 || !isMostlyEmpty || repeats)
            return names;
        for (int i = 1; i < names.Length; i++)
            names[i] = names[i].Length > 0 ? names[i] : names[i - 1];
        remarks.Notes.Add($"Each name in {table.Describe([column])} was taken to hold for the empty cells below it.");
        return names;
    }
}
