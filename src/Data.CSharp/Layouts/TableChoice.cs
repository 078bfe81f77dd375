namespace ArSelect.Data;

/// <summary>Chooses among tables that stand one below another, or tells the user how to.</summary>
internal sealed class TableChoice(ReadContext context)
{
    private readonly Grid grid = context.Grid;
    private readonly List<(int First, int Last)> tables = StackedTables.Find(context.Grid);

    public bool HasSeveral => tables.Count > 1;

    /// <summary>
    /// Whether the last table is the file's data: it has a header of its own, and so outweighs the others that the search
    /// for the data takes them for titles. A few yearly targets above years of months are such a case.
    /// </summary>
    public bool LastIsMain()
    {
        try
        {
            var found = TableFinder.Find(new(grid, context.Options, new Remarks()));
            return found.Rows[0] > tables[^2].Last && found.Rows[0] <= tables[^1].First;
        }
        catch (UserError)
        {
            return false;
        }
    }

    /// <summary>The last table, with all that is below it.</summary>
    public Grid Last()
    {
        int top = Top(tables.Count - 1);
        return grid.Keeping(Enumerable.Range(top, grid.Rows - top));
    }

    /// <summary>Says that the last table was taken, and names the others.</summary>
    public string Warning()
    {
        string others = UserError.Some([.. Enumerable.Range(0, tables.Count - 1).Select(Describe)]);
        string flag = tables.Count == 2 ? "--table 1 for that one" : "--table and a number for another";
        return $"The file holds {tables.Count} tables. Took table {Describe(tables.Count - 1)}, and left out table {others}. "
            + $"{HowToChoose(flag)}.";
    }

    /// <summary>The refusal of a file whose table is in doubt.</summary>
    public UserError Refusal()
    {
        // Skipping loses the first table's header, and with it any names that the last table borrows.
        bool needsNames = context.Options is { Column: not null } or { Regressors: [_, ..] };
        bool canSkip = grid.HasLines && (HasHeader(tables.Count - 1) || !needsNames);
        string orSkip = canSkip ? $", or --skip {grid.Line(Top(tables.Count - 1) - 1)} for the last" : "";
        return new($"The file holds {DescribeAll()}. {HowToChoose("--table and a number to choose one")}{orSkip}.");
    }

    /// <summary>One table, from 1, under its own header or else that of the first.</summary>
    public Grid Choose(int number)
    {
        if (number == 1 && !HasSeveral)
            return grid;
        if (!HasSeveral)
            throw new UserError($"The file holds one table, so there is no table {number}. Leave out --table.");
        if (number > tables.Count)
            throw new UserError(
                $"There is no table {number}; the file holds {DescribeAll()}. Give --table one of those numbers."
            );

        // A last row whose time is mistyped is kept, so that it is refused and not dropped.
        var (first, last) = tables[number - 1];
        while (last + 1 < grid.Rows && StackedTables.GrainOf(grid, last + 1) is null && !StackedTables.IsHeading(grid, last + 1))
            last++;
        var header = Above(HasHeader(number - 1) ? number - 1 : 0);
        return grid.Keeping(header.Concat(Enumerable.Range(first, last - first + 1)));
    }

    /// <summary>In JSON, --table counts lists and not the tables within one.</summary>
    private string HowToChoose(string flag) => grid.HasLines ? $"Give {flag}" : "Give each table a list or a file of its own";

    /// <summary>
    /// The first row of a table's titles and header. Rows with times above a heading are too few for a table, and no part
    /// of this one either.
    /// </summary>
    private int Top(int table)
    {
        if (table == 0)
            return 0;
        int[] between = [.. Enumerable.Range(tables[table - 1].Last + 1, tables[table].First - tables[table - 1].Last - 1)];
        int heading = Array.FindLastIndex(between, row => StackedTables.IsHeading(grid, row));
        int stray = Array.FindLastIndex(between[..Math.Max(heading, 0)], row => StackedTables.GrainOf(grid, row) is not null);
        return tables[table - 1].Last + 1 + (stray + 1);
    }

    private IEnumerable<int> Above(int table) => Enumerable.Range(Top(table), tables[table].First - Top(table));

    private bool HasHeader(int table) => Above(table).Any(row => grid.Width(row) > 1);

    private string DescribeAll() =>
        $"{tables.Count} tables: {UserError.Some([.. Enumerable.Range(0, tables.Count).Select(Describe)])}";

    private string Describe(int table)
    {
        var (first, last) = tables[table];
        string place = $"{grid.RowName}s {grid.Line(first)} to {grid.Line(last)}";
        string header = HasHeader(table) ? $" under {UserError.Quote(string.Join(", ", grid.Names(first - 1)))}" : "";
        return $"{table + 1} from {UserError.Quote(grid[first, 0])} on {place}{header}";
    }
}
