using System.Text;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>A result for a host: its messages, where its series were in the frame, and whichever parts are asked for.</summary>
/// <param name="view">The result.</param>
/// <param name="frame">The data that it came from, if any.</param>
/// <param name="dialect">The host's terms.</param>
internal sealed class Reply(View view, Frame? frame, Dialect dialect)
{
    // A batch can have thousands of rows and messages. Its text shows so many, and the host signals so many warnings.
    private const int MostRows = 40;
    private const int MostAlerts = 5;

    private readonly HostView worded = new(view, dialect);
    private readonly BatchView? batch = view as BatchView ?? (view as BatchCompareView)?.Each;

    public required Func<byte[]> SaveModel { private get; init; }

    private FramePlaces? Places => (batch?.File ?? (view as SeriesView)?.File)?.Places;

    private IEnumerable<SeriesView?> Members => batch?.Items.Select(item => item.View) ?? [view as SeriesView];

    /// <summary>The parts by their names, with those for one series unless this is a batch.</summary>
    public Fields Parts(string[] always, string[] ofOne)
    {
        Fields reply = new()
        {
            ["notes"] = Messages("note", "hint"),
            ["warnings"] = Messages("warning"),
            ["alerts"] = Alerts(),
            ["timeColumn"] = Places?.Time is int time ? new double[] { time } : [],
        };
        if (batch is not null)
        {
            reply["names"] = batch.Items.Select(item => item.Name).ToArray();
            reply["idColumns"] = Array.ConvertAll(Places?.Ids ?? [], column => (double)column);
            reply["firstRows"] = Array.ConvertAll(Places?.Rows ?? [], rows => (double)rows[0]);
        }

        foreach (string part in batch is null ? always.Concat(ofOne) : always)
            reply[part] = Part(part);
        return reply;
    }

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    private object Part(string name) =>
        name switch
        {
            "table" => TableColumns.Of(worded.Csv()),
            "forecasts" => Timed(worded.Csv(), own => (own.Series.Values.Length, ((ForecastView)own).Horizon)),
            "fitted" => Timed(Joined(InSample.Table), own => (0, own.Series.Values.Length))
                .With(new() { ["row"] = InSample.Rows(Members, Places) }),
            "summary" => TableColumns.Of(Joined(own => own.Summary())),
            "column" => ((SeriesView)view).Series.Name,
            "level" => ((ForecastView)view).Level,
            "text" => Text(),
            "details" => Written(stream => worded.Write(Format.Json, stream)),
            "page" => Written(stream => HtmlReport.Write(worded, stream)),
            "fragment" => Fragment(),
            "model" => SaveModel(),
            _ => throw new InvalidOperationException($"A result has no part '{name}'."),
        };

    private Table Joined(Func<SeriesView, Table> part) =>
        batch is null ? part((SeriesView)view) : worded.Translated(batch.Joined(part, afterError: 0));

    /// <summary>A table whose rows are a run of each series' indices, with real times in place of their labels.</summary>
    private Fields Timed(Table table, Func<SeriesView, (int From, int Count)> run)
    {
        var given = Places?.Time is int column ? frame?.Columns[column] : null;
        var times = new HostTimes(given, Places?.Zone is string zone ? Zones.Named(zone) : null);
        foreach (var member in Members)
        {
            // A series that failed has one row.
            var (from, count) = member is null ? (0, 1) : run(member);
            times.Add(member?.Series.Times, from, count);
        }

        return TableColumns.Of(table).With(new() { ["time"] = times.Column() });
    }

    private string[] Messages(params string[] kinds) =>
        [.. worded.Messages.Where(message => kinds.Contains(message.Kind)).Select(message => message.Text).Distinct()];

    /// <summary>What the host signals as warnings: the first few, and one for all of a batch's failures.</summary>
    private string[] Alerts()
    {
        string[] warnings = Messages("warning");
        List<string> alerts = [.. batch is null ? warnings : warnings.Take(MostAlerts)];
        if (alerts.Count < warnings.Length)
            alerts.Add($"{Phrases.Count(warnings.Length - alerts.Count, "more warning")} on these series came with the result.");
        if (batch?.Items.Count(item => item.View is null) is > 0 and int failed)
            alerts.Add($"{failed} of the {batch.Items.Count} series failed; see the column 'error'. {Messages("error")[0]}");
        return [.. alerts];
    }

    /// <summary>The tables as the command line prints them, and then the messages.</summary>
    private string Text()
    {
        var messages = worded.Messages.Select(message => $"{message.Kind}: {message.Text}").ToArray();
        string[] shown = messages.Length > MostRows ? [.. messages[..MostRows], $"{messages.Length - MostRows} more."] : messages;
        var blocks = batch is null ? worded.Blocks() : worded.Blocks().SelectMany(Shortened);
        return Written(stream => TextFormat.Write(shown.Length == 0 ? blocks : blocks.Append(new Paragraph(shown)), stream))
            .TrimEnd();
    }

    private static IEnumerable<Block> Shortened(Block block) =>
        block is Table table && table.Rows.Skip(MostRows).Any()
            ? [table with { Rows = table.Rows.Take(MostRows) }, new Paragraph($"These are the first {MostRows} rows.")]
            : [block];

    private string Fragment()
    {
        using var page = new StringWriter();
        HtmlReport.WriteFragment(worded, page);
        return page.ToString();
    }
}
