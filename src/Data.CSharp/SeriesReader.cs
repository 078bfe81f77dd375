namespace ArSelect.Data;

/// <summary>
/// Bytes to series, in steps: unpack, decode, split into a grid, find the table, give the columns roles, read the values.
/// </summary>
internal static class SeriesReader
{
    public static DataFile Read(string source, Stream stream, ReadOptions options)
    {
        options.Validated();
        var remarks = new Remarks();
        using var unpacked = Packing.Unpack(stream, remarks);
        return new DataFile(source, SeriesIn(source, unpacked ?? stream, options, remarks), remarks)
        {
            IsBatch = options.IsBatch,
        };
    }

    private static SourceSeries[] SeriesIn(string source, Stream stream, ReadOptions options, Remarks remarks)
    {
        if (Workbook.Is(stream))
            return SeriesIn(source, Workbook.Read(stream, options, remarks), options, remarks);
        if (options.Sheet is not null)
            throw new UserError("--sheet is for .xlsx and .xls files, and this one is text. Leave it out.");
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
        grid = SparseYears.Filled(UnitColumns.Joined(grid), remarks);
        if (options.Layout is Layout.Rows or Layout.Wrapped && options.Regressors.Count > 0)
            throw new UserError(
                "Regressors are read from columns, so they do not go with --layout "
                    + $"{(options.Layout == Layout.Rows ? "rows" : "wrapped")}. Use --layout columns or --id-column."
            );
        if (options.Table is int number)
            return Laid(new(StackedTables.Choose(grid, number), options, remarks));
        if (options.Layout is Layout.Rows or Layout.Wrapped || options.IdColumn is not null)
            return Laid(new(grid, options, remarks));

        if (StackedTables.AreLikely(grid))
            StackedTables.RequireOne(grid);
        try
        {
            return Laid(new(grid, options, remarks));
        }
        catch (UserError)
        {
            // A second table shows first as a bad cell, and is the better explanation.
            StackedTables.RequireOne(grid);
            throw;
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

    /// <summary>Whether each row carries the name of its series.</summary>
    public bool NamesSeries => Options.Layout == Layout.Rows || Options.IdColumn is not null;
}
