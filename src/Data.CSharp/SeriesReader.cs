namespace ArSelect.Data;

/// <summary>
/// Bytes to series, in steps: unpack, decode, split into a grid, find the table, give the columns roles, read the values.
/// </summary>
internal static class SeriesReader
{
    public static DataFile Read(string source, Stream stream, ReadOptions options)
    {
        var remarks = new Remarks();
        return Collect(source, options, remarks, settled =>
        {
            using var unpacked = Packing.Unpack(stream, remarks);
            return SeriesIn(source, unpacked ?? stream, settled, remarks);
        });
    }

    /// <summary>Reads series from any source under checked options, and adds the remarks that concern them all.</summary>
    public static DataFile Collect(string source, ReadOptions options, Remarks remarks, Func<ReadOptions, SourceSeries[]> read)
    {
        options = options.Validated() with { Exclusions = Exclusions.Of(options) };
        var file = new DataFile(source, read(options), remarks) { IsBatch = options.IsBatch };
        options.Exclusions?.Account(file);
        FileTimeRemarks.Add(file, options);
        return file;
    }

    private static SourceSeries[] SeriesIn(string source, Stream stream, ReadOptions options, Remarks remarks)
    {
        if (Workbook.Is(stream))
            return SeriesIn(source, Workbook.Read(stream, options, remarks), options, remarks);
        if (options.Sheet is not null)
            throw new UserError("--sheet is for .xlsx and .xls files, and this one is text. Leave it out.");
        ValueLimit.Require(stream, options, Limits.Values);
        string text = TextDecoding.Decode(stream);
        if (JsonFile.Is(text))
            return SeriesIn(source, JsonFile.Read(text, options, remarks), options with { Table = null }, remarks);
        if (TsfFile.Is(text))
            return TsfFile.Read(text, options, remarks);
        var delimiter = options.Delimiter ?? DelimiterDetection.Detect(text, options, remarks);
        var grid = MarkedRows.Split(text, delimiter, options, remarks);
        QuotedSpan.Remark(grid.QuotedSpans, remarks);
        return SeriesIn(source, grid, options, remarks);
    }

    private static SourceSeries[] SeriesIn(string source, Grid grid, ReadOptions options, Remarks remarks)
    {
        if (grid.Rows == 0)
            throw new UserError($"{source} is empty. Give a file with at least 5 values.");
        if (options.Layout is Layout.Rows or Layout.Wrapped && options.Regressors.Count > 0)
            throw new UserError(
                "Regressors are read from columns, so they do not go with --layout "
                    + $"{(options.Layout == Layout.Rows ? "rows" : "wrapped")}. Leave out --regressor, or write the series and "
                    + "each regressor down a column."
            );
        var context = new ReadContext(SparseYears.Filled(UnitColumns.Joined(grid), remarks), options, remarks);
        if (options.Table is int number)
            return Laid(context with { Grid = new TableChoice(context).Choose(number) });
        return options.Layout is Layout.Wrapped || context.NamesSeries ? Laid(context) : OfOnlyTable(context);
    }

    /// <summary>The series of a file for which no table was chosen, though it may hold several.</summary>
    private static SourceSeries[] OfOnlyTable(ReadContext context)
    {
        if (StackedTables.AreLikely(context.Grid) && new TableChoice(context) is { HasSeveral: true } choice)
            return choice.LastIsMain() ? OfLastTable(context, choice) : throw choice.Refusal();
        int noted = context.Remarks.Notes.Count;
        try
        {
            return Laid(context);
        }
        catch (UserError)
        {
            context.Remarks.Notes.RemoveRange(noted, context.Remarks.Notes.Count - noted);

            // A second table shows first as a bad cell, and is the better explanation.
            if (new TableChoice(context) is { HasSeveral: true } tables)
                throw tables.Refusal();
            if (StackedTables.HeaderBelowStrayRows(context.Grid) is int header)
                return OfRowsFrom(header, context);
            throw;
        }
    }

    private static SourceSeries[] OfRowsFrom(int header, ReadContext context)
    {
        var (grid, _, remarks) = context;
        remarks.Warnings.Add(
            $"Left out a small table above the header at {grid.RowName} {grid.Line(header)}. If its rows belong to the series, "
                + "move them below that."
        );
        return Laid(context with { Grid = grid.Keeping(Enumerable.Range(header, grid.Rows - header)) });
    }

    private static SourceSeries[] OfLastTable(ReadContext context, TableChoice choice)
    {
        context.Remarks.Warnings.Add(choice.Warning());
        try
        {
            return Laid(context with { Grid = choice.Last() });
        }
        catch (UserError error)
        {
            // What was asked for may be in the other table, and a refusal shows no warnings.
            throw new UserError($"{error.Message} {choice.Warning()}");
        }
    }

    private static SourceSeries[] Laid(ReadContext context) =>
        context.Options switch
        {
            { Layout: Layout.Rows } => RowLayout.Read(context),
            { Layout: Layout.Columns } => ColumnLayouts.Each(context),
            { Layout: Layout.Wrapped } => [ByYears(context) ?? WrappedLayout.Read(context)],
            { IdColumn: not null } => ColumnLayouts.Long(context),
            { Column: null, Regressors: [] } =>
            [
                ByYears(context) ?? MonthTable.Read(context) ?? RowLayout.OnlyRow(context) ?? ColumnLayouts.One(context),
            ],
            _ => [ColumnLayouts.One(context)],
        };

    private static SourceSeries? ByYears(ReadContext context) => YearTable.Read(context) ?? YearRange.Read(context);
}

/// <summary>What every step after splitting needs.</summary>
internal sealed record ReadContext(Grid Grid, ReadOptions Options, Remarks Remarks)
{
    public MissingMarkers Missing { get; } = new(Options.MissingValues);

    /// <summary>The cell that ends the series even if it is empty; null if its last value does.</summary>
    public int? LastCell { get; init; }

    /// <summary>Whether each row carries the name of its series.</summary>
    public bool NamesSeries => Options.Layout == Layout.Rows || Options.IdColumn is not null;
}
