namespace ArSelect.Data;

/// <summary>Bytes to series, in steps: decode, split into a grid, find the table, give the columns roles, read the values.</summary>
internal static class SeriesReader
{
    public static DataFile Read(string source, Stream stream, ReadOptions options)
    {
        var remarks = new Remarks();
        var grid = GridOf(stream, options.Validated(), remarks);
        if (grid.Rows == 0)
            throw new UserError($"{source} is empty. Give a file with at least 5 values.");

        if (options.Layout == Layout.Rows && options.Regressors.Count > 0)
            throw new UserError(
                "Regressors are read from columns, so they do not go with --layout rows. Use --layout columns or --id-column."
            );

        var context = new ReadContext(grid, options, remarks);
        IReadOnlyList<Series> series =
            options.Layout == Layout.Rows ? RowLayout.Read(context)
            : options.Layout == Layout.Columns ? ColumnLayouts.Each(context)
            : options.IdColumn is not null ? ColumnLayouts.Long(context)
            : [(options.Regressors.Count == 0 ? RowLayout.OnlyRow(context) : null) ?? ColumnLayouts.One(context)];
        return new DataFile(source, series, remarks) { IsBatch = options.IsBatch };
    }

    private static Grid GridOf(Stream stream, ReadOptions options, Remarks remarks)
    {
        if (Workbook.Is(stream))
            return Workbook.Read(stream, options, remarks);
        if (options.Sheet is not null)
            throw new UserError("--sheet is for .xlsx and .xls files, and this one is text. Leave it out.");
        string text = TextDecoding.Decode(stream);
        return Splitter.Split(
            text,
            options.Delimiter ?? DelimiterDetection.Detect(text, options, remarks),
            options.Skip,
            options.Layout == Layout.Rows || options.IdColumn is not null
        );
    }
}

/// <summary>What every step after splitting needs.</summary>
internal sealed record ReadContext(Grid Grid, ReadOptions Options, Remarks Remarks)
{
    public MissingMarkers Missing { get; } = new(Options.MissingValues);
}
