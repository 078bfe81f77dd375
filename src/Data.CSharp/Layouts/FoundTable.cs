namespace ArSelect.Data;

/// <summary>The data rows of a grid, with the rows that name their columns, the main one first.</summary>
internal sealed record FoundTable(Grid Grid, int[] Rows, Kind[] Kinds, string[][] Headers)
{
    /// <summary>The rows above the data, nearest first. A cell of one can name its column when no header does.</summary>
    public string[][] Preamble { get; init; } = [];

    public int Width => Kinds.Length;

    public bool HasHeader => Headers.Length > 0;

    public Strip Column(int column) => new(Grid, Rows, column);

    /// <summary>Every name that the header rows give a column.</summary>
    public IEnumerable<string> Names(int column) =>
        Headers.Select(header => header.ElementAtOrDefault(column) ?? "").Where(name => name.Length > 0);

    public string Name(int column) => Names(column).FirstOrDefault() ?? $"column {column + 1}";

    public string Describe(IEnumerable<int> columns) =>
        UserError.Some(
            [
                .. columns.Select(column =>
                    Names(column).Any() ? $"{UserError.Quote(Name(column))} (column {column + 1})" : Name(column)
                ),
            ],
            30
        );

    /// <summary>The column that a flag names: by its exact name, its name in any letter case, or its number from 1.</summary>
    public int Find(string wanted, string flag)
    {
        var all = Enumerable.Range(0, Width);
        foreach (var comparer in new[] { StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase })
        {
            int[] found = [.. all.Where(column => Names(column).Contains(wanted.Trim(), comparer))];
            if (found.Length > 1)
                throw new UserError($"Several columns have that name: {Describe(found)}. Give {flag} the number of one.");
            if (found.Length == 1)
                return found[0];
        }

        if (int.TryParse(wanted, out int number) && number >= 1 && number <= Width)
            return number - 1;
        bool IsNamedAbove(int column) =>
            Preamble.Any(row => wanted.Trim().Equals(row.ElementAtOrDefault(column), StringComparison.OrdinalIgnoreCase));
        return all.Where(IsNamedAbove).ToArray() is [int only]
            ? only
            : throw new UserError(
                $"There is no column {UserError.Quote(wanted)}. Give {flag} the name or number of one of {Describe(all)}."
            );
    }
}
