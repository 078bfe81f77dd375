namespace ArSelect.Data;

/// <summary>Sorts the rows of a table in long form into series, by the columns that name them.</summary>
internal static class SeriesIds
{
    // No cell holds a null character, so it keeps "a / b" and "c" apart from "a" and "b / c".
    private const string Joint = "\0";

    /// <summary>The columns that the options name.</summary>
    public static int[] Columns(FoundTable table, ReadOptions options)
    {
        int[] columns = Array.ConvertAll(options.Ids, name => table.Find(name, "--id-column"));
        return columns.Distinct().Count() == columns.Length
            ? columns
            : throw new UserError("--id-column names one column twice. Give each once.");
    }

    /// <summary>For each row, a text that only the rows of its series have.</summary>
    public static string[] Keys(FoundTable table, int[] columns, Remarks remarks)
    {
        string[][] names = Array.ConvertAll(columns, column => Names(table, column, remarks));
        return names is [var only] ? only : [.. table.Rows.Select((_, i) => string.Join(Joint, names.Select(each => each[i])))];
    }

    /// <summary>Each series' name and rows, in the order of their first rows.</summary>
    public static (string Name, int[] Rows)[] Groups(FoundTable table, int[] columns, Remarks remarks) =>
        [
            .. Keys(table, columns, remarks)
                .Zip(table.Rows)
                .GroupBy(row => row.First, row => row.Second)
                .Select(group => (group.Key.Replace(Joint, " / ", StringComparison.Ordinal), group.ToArray())),
        ];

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
