using System.Text.Json;

namespace ArSelect.Reports;

/// <summary>
/// What a view gives to a batch in one format, without the model that it came from. A model takes several times the memory of a
/// short forecast, and a batch holds every series' view until it is written.
/// </summary>
internal sealed class SettledView : SeriesView
{
    private readonly Table? table;
    private readonly byte[]? json;

    public SettledView(SeriesView view, Format format)
        : base(view.File, view.Series)
    {
        Kind = view.Kind;
        ColumnsAfterError = view.ColumnsAfterError;
        Warnings = [.. view.Warnings];
        if (format == Format.Json)
        {
            json = JsonFormat.Compact(view.Results());
            return;
        }

        var lazy = format == Format.Csv ? view.Csv() : view.Summary();
        table = lazy with { Rows = [.. lazy.Rows] };
    }

    public override object Kind { get; }

    public override int ColumnsAfterError { get; }

    public override string Title => Series.Name;

    public override IEnumerable<ArWarning> Warnings { get; }

    public override Table Csv() => table ?? throw OtherFormat();

    public override IEnumerable<Block> Blocks() => [Summary()];

    public override Fields Results()
    {
        var fields = new Fields();
        foreach (var property in JsonElement.Parse(json ?? throw OtherFormat()).EnumerateObject())
            fields[property.Name] = property.Value;
        return fields;
    }

    private static InvalidOperationException OtherFormat() => new("This view was settled for another format.");
}
