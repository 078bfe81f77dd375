namespace ArSelect.Data;

/// <summary>Series that run down a table: one of them, one in each column, or several in long form.</summary>
internal static class ColumnLayouts
{
    public static SourceSeries One(ReadContext context)
    {
        var table = TableFinder.Find(context);
        var (column, roles, regressors) = ValueColumn(table, context, []);
        var cells = table.Column(column);
        return SeriesValues.Read(
            table.Name(column),
            cells,
            roles.Stamps(table.Rows, context),
            DecimalDetection.Detect([cells], context),
            context,
            regressors
        );
    }

    public static SourceSeries[] Each(ReadContext context)
    {
        var table = TableFinder.Find(context);
        var regressors = RegressorColumn.Find(table, context);
        int[] reserved = Array.ConvertAll(regressors, regressor => regressor.Column);
        var roles = new ColumnRoles(table, reserved);
        if (roles.Values.Count == 0)
            throw NoSeries(table, " in place of --layout");

        // A named column without a value is a series that fails. One of text is taken for labels, and said so.
        var all = Enumerable.Range(0, table.Width).Except(reserved);
        int[] columns =
        [
            .. roles.Values.Concat(all.Where(column => table.Kinds[column] == Kind.Empty && table.Names(column).Any())).Order(),
        ];
        if (columns.Length + reserved.Length < table.Width)
            context.Remarks.Notes.Add($"Taken as times or labels, not as series: {table.Describe(all.Except(columns))}.");
        var stamps = roles.Stamps(table.Rows, context);
        var mark = DecimalDetection.Detect([.. columns.Select(table.Column)], context);
        return
        [
            .. columns
                .AsParallel()
                .AsOrdered()
                .Select(column =>
                    SeriesValues.ReadOrFail(
                        table.Name(column),
                        () => SeriesValues.Read(table.Name(column), table.Column(column), stamps, mark, context, regressors)
                    )
                ),
        ];
    }

    public static SourceSeries[] Long(ReadContext context)
    {
        var table = TableFinder.Find(context);
        int[] ids = SeriesIds.Columns(table, context.Options);
        var groups = SeriesIds.Groups(table, ids, context.Remarks);
        var (column, roles, regressors) = ValueColumn(table, context, ids, groups.MaxBy(group => group.Rows.Length).Rows);
        var mark = DecimalDetection.Detect([table.Column(column)], context);
        context.Remarks.Notes.Add($"The values are from {table.Describe([column])}.");
        return
        [
            .. groups
                .AsParallel()
                .AsOrdered()
                .Select(group =>
                    SeriesValues.ReadOrFail(
                        group.Name,
                        () =>
                            SeriesValues.Read(
                                group.Name,
                                new Strip(table.Grid, group.Rows, column),
                                roles.Stamps(group.Rows, context),
                                mark,
                                context,
                                regressors
                            )
                    )
                ),
        ];
    }

    /// <summary>Gives the columns their parts, judged on the rows of one series if the table holds several.</summary>
    private static (int Column, ColumnRoles Roles, RegressorColumn[] Regressors) ValueColumn(
        FoundTable table,
        ReadContext context,
        int[] reserved,
        int[]? rowsOfOne = null
    )
    {
        int? given = context.Options.Column is string wanted ? table.Find(wanted, "--column") : null;
        int[] named = given is null ? reserved : [.. reserved, given.Value];
        var regressors = RegressorColumn.Find(table, context, named);
        table = table with { Rows = rowsOfOne ?? table.Rows };
        var roles = new ColumnRoles(table, [.. named, .. regressors.Select(regressor => regressor.Column)]);
        string? preferred = context.Options.PreferredColumn;
        if (table.HasHeader && roles.Values.FindAll(column => table.Name(column) == preferred) is [int only])
            given ??= only;
        bool mayWrap = context.Options is { IdColumn: null, Regressors: [] };
        bool isTimed = roles.HasTimes && table.HasHeader;
        if (given is null && roles.Values.Count > 1)
            throw new UserError(
                $"Several columns could be the series: {table.Describe(roles.Values)}. Choose one with --column"
                    + (context.Options.IdColumn is null ? OfBatches(context.Options) : ".")
                    + (isTimed || !mayWrap ? "" : " If one series runs on from line to line, give --layout wrapped.")
            );
        int column = given ?? (roles.Values.Count == 1 ? roles.Values[0] : throw NoSeries(table, ""));
        if (
            !roles.HasTimes
            && Enumerable
                .Range(0, table.Width)
                .Except(reserved)
                .Any(other => table.Kinds[other] == Kind.Text && table.Column(other)[0].ContainsAnyInRange('0', '9'))
        )
            context.Remarks.Notes.Add("No column was recognised as times, so the rows were taken as oldest first.");
        return (column, roles, regressors);
    }

    private static string OfBatches(ReadOptions options) =>
        ", or read them all with --layout columns"
        + (options.Regressors.Count > 0 ? "." : " (or --layout rows if each row is a series).");

    private static UserError NoSeries(FoundTable table, string instead) =>
        Array.IndexOf(table.Kinds, Kind.Number) < 0
            ? TableFinder.NoNumbers(table.Grid, table.Rows[0])
            : new(
                $"No column holds a series: {table.Describe(Enumerable.Range(0, table.Width))} look like times or labels, or are "
                    + $"empty. If one is the series, choose it with --column{instead}."
            );
}
