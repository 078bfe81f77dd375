using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>The results of many series, in input order, each with its view or its error.</summary>
internal sealed class BatchView(DataFile file, IReadOnlyList<(string Name, SeriesView? View, string? Error)> items) : View
{
    private const int MostPlotted = 12;

    public override string Title => $"{items.Count} series from {file.Source}";

    public override bool HasFailures => items.Any(item => item.View is null);

    public override IEnumerable<(string Kind, string Text)> Messages =>
        SeriesView
            .MessagesOf(file.Remarks)
            .Concat(
                from item in items
                from message in item.View?.OwnMessages ?? [("error", item.Error!)]
                select (message.Kind, $"{UserError.Quote(item.Name)}: {message.Text}")
            );

    public DataFile File => file;

    public IReadOnlyList<(string Name, SeriesView? View, string? Error)> Items => items;

    private SeriesView? First => items.Select(item => item.View).OfType<SeriesView>().FirstOrDefault();

    public static BatchView Of<T>(DataFile file, IReadOnlyList<BatchItem<T>> results, Func<SourceSeries, T, SeriesView> view)
        where T : class =>
        new(
            file,
            [
                .. file.Series.Zip(results, (series, item) =>
                    series.Error is null && item.Succeeded
                        ? (series.Name, view(series, item.Result), null)
                        : (series.Name, (SeriesView?)null, series.Error ?? item.Error)
                ),
            ]
        );

    public override Fields Json() =>
        new Fields
        {
            ["series"] = items.Select(item =>
                new Fields { ["name"] = item.Name }.With(
                    item.View?.Json(item.View.OwnMessages) ?? new() { ["error"] = item.Error }
                )
            ),
        }.With(SeriesView.Lists(SeriesView.MessagesOf(file.Remarks)));

    public override Table Csv() => Joined(view => view.Csv(), First?.ColumnsAfterError ?? 0);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph($"Read {items.Count} series from {file.Source}; {items.Count(item => item.View is null)} failed."),
            Joined(view => view.Summary(), afterError: 0),
        ];

    /// <summary>
    /// The main chart of each of the first few series. Views yield their charts one by one, so the others cost nothing.
    /// </summary>
    public override IEnumerable<Chart> Charts() =>
        items.Select(item => item.View).OfType<SeriesView>().Take(MostPlotted).Select(view => view.Charts().First());

    /// <summary>
    /// A table of each series, one below the other, with its name first and its error before some last columns.
    /// </summary>
    public Table Joined(Func<SeriesView, Table> part, int afterError)
    {
        string[] columns = First is { } first ? [.. part(first).Columns] : [];
        return new(
            ["name", .. columns[..^afterError], "error", .. columns[^afterError..]],
            from index in Enumerable.Range(0, items.Count)
            let item = items[index]
            let name = new SeriesName(index, item.Name)
            from row in item.View is null ? [new object?[columns.Length]] : part(item.View).Rows
            select (object?[])[name, .. row[..^afterError], item.Error, .. row[^afterError..]]
        );
    }
}
