using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Series;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// The columns of a frame as a host sends them. Each has a name, its cells as doubles, and a type: <c>number</c>; <c>text</c>,
/// with its levels; <c>date</c>, perhaps with offsets and a zone; or <c>month</c> or <c>quarter</c>.
/// </summary>
internal static class SentColumns
{
    public static FrameColumn[] Of(Fields data) => [.. ((Fields)data["columns"]!).Values.Cast<Fields>().Select(ColumnOf)];

    /// <summary>Months and quarters come as months since 1970. One outside the calendar is left far outside it.</summary>
    private static double StartOfMonth(double months) =>
        months is >= -1969 * 12 and < 8000 * 12
            ? (DateTime.UnixEpoch.AddMonths((int)months) - DateTime.UnixEpoch).TotalMilliseconds
            : months * 31 * Calendar.Day;

    private static FrameColumn ColumnOf(Fields column)
    {
        string type = column.Text("type")!;
        double[] sent = (double[])column["cells"]!;
        var (kind, cells) = type switch
        {
            "number" => (CellType.Number, sent),
            "text" => (CellType.Text, sent),
            "date" => (CellType.Date, sent),
            _ => (CellType.Date, Array.ConvertAll(sent, StartOfMonth)),
        };
        return new(column.Text("name")!, kind, cells)
        {
            Levels = column.Texts("levels"),
            Grain = Commands.Flag.ToChoice<Grain>(type) ?? Grain.Day,
            Offsets = column.GetValueOrDefault("offsets") as double[],
            Zone = column.Text("zone"),
            IsIndex = column.Text("role") == "index",
            IsSeries = column.Text("role") == "series",
        };
    }
}
