using System.Text;
using ArSelect.Data;
using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>
/// A result in the forms that the command line gives it: text, JSON, CSV, plots and a page. They are the same in every
/// locale. In a .NET notebook a report shows as its tables and plots.
/// </summary>
[TypeFormatterSource(typeof(Notebook))]
public sealed class Report
{
    private Report(View view) => View = view;

    internal View View { get; }

    /// <summary>The orders that some criteria chose for a series, under the options that they were given.</summary>
    public static Report Of(DatedSeries series, IEnumerable<Selection> selections, ArOptions? options = null)
    {
        Selection[] all = Some(selections, "selection");
        options ??= new();
        RequireLength(series, all[0].Length + ChainView.Lost(options));
        return new(new SelectView(series.File, series.Content, options, all));
    }

    /// <summary>A model of a series, with one of its forecasts: the next ten steps unless given.</summary>
    public static Report Of(DatedSeries series, ArModel model, Forecast? forecast = null, bool diagnostics = false)
    {
        RequireLength(series, model.Length);
        forecast ??= model.Forecast();
        var intervals = forecast.Paths is null ? Intervals.Normal : Intervals.Bootstrap;
        var request = new ForecastRequest(
            forecast.Steps.Count,
            forecast.Level,
            intervals,
            forecast.Paths?.Count ?? 0,
            Seed: null
        );
        return new(new ForecastView(series.File, series.Content, model, request, forecast) { WithDiagnostics = diagnostics });
    }

    /// <summary>The automatic forecast of a series.</summary>
    public static Report Of(DatedSeries series, AutoForecast forecast)
    {
        RequireLength(series, forecast.Length);
        return new(new AutoView(series.File, series.Content, forecast));
    }

    /// <summary>A comparison on a series, with the candidates that it was given.</summary>
    public static Report Of(DatedSeries series, Comparison comparison, ArOptions? candidates = null)
    {
        RequireLength(series, comparison.FirstOrigin + comparison.Origins + comparison.Horizon - 1);
        return new(new CompareView(series.File, series.Content, candidates ?? new(), comparison));
    }

    /// <summary>The reports of all of a file's series, of one kind and in its order, as <see cref="Batch.Run"/> gives them.</summary>
    public static Report Of(SeriesFile file, IReadOnlyList<BatchItem<Report>> reports)
    {
        Type[] kinds = [.. reports.Where(item => item.Succeeded).Select(item => item.Result!.View.GetType()).Distinct()];
        if (
            reports.Count != file.Series.Count
            || kinds.Length > 1
            || !Array.TrueForAll(kinds, kind => kind.IsAssignableTo(typeof(SeriesView)))
        )
            throw new ArgumentException(
                $"Give one report for each of the file's {file.Series.Count} series, all of the same kind."
            );
        return new(BatchView.Of(file.Content, reports, (_, report) => (SeriesView)report.View));
    }

    /// <summary>A Monte Carlo study.</summary>
    public static Report Of(StudyResult study) => new(new StudyView(study));

    /// <summary>Runs of the large-sample model with the same criteria.</summary>
    public static Report Of(IEnumerable<LargeSampleCell> cells)
    {
        LargeSampleCell[] all = Some(cells, "cell");
        return Array.TrueForAll(all, cell =>
            cell.Results.Select(result => result.Criterion).SequenceEqual(all[0].Results.Select(result => result.Criterion))
        )
            ? new(new LargeSampleView(all))
            : throw new ArgumentException("The cells have different criteria. Report each group on its own.");
    }

    /// <summary>Checks of the paper's claims.</summary>
    public static Report Of(IEnumerable<Check> checks) => new(new VerifyView(Some(checks, "check")));

    /// <summary>What the theory says of some criteria on a process: optimal orders, losses and verdicts.</summary>
    public static Report Of(StationaryProcess process, Design design, IEnumerable<Criterion> criteria) =>
        new(
            Invariantly.Run(() =>
                new TheoryView(process, design, null, TheoryView.UsualOrders(design), Some(criteria, "criterion"), null)
            )
        );

    /// <summary>JSON at full precision.</summary>
    public string ToJson() => Written(stream => View.Write(Format.Json, stream));

    /// <summary>One table as CSV, at full precision.</summary>
    public string ToCsv() => Written(stream => View.Write(Format.Csv, stream));

    /// <summary>A page with the tables and the plots, which loads nothing and runs nothing.</summary>
    public string ToHtml() => Written(stream => HtmlReport.Write(View, stream));

    /// <summary>Each plot as an SVG document, with its caption as the title.</summary>
    public IReadOnlyList<string> ToSvgs() =>
        Invariantly.Run(() => Array.AsReadOnly(DistinctCharts.Of(View.Charts()).Select(Svg.Document).ToArray()));

    /// <summary>Rounded tables for people, and then any notes and warnings.</summary>
    public override string ToString() =>
        Written(stream => View.Write(Format.Table, stream))
        + Invariantly.Run(() =>
            string.Concat(View.Messages.Select(message => $"{message.Kind}: {PlainText.Of(message.Text)}{Environment.NewLine}"))
        );

    private static string Written(Action<Stream> write) =>
        Invariantly.Run(() =>
        {
            using var stream = new MemoryStream();
            write(stream);
            return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
        });

    private static T[] Some<T>(IEnumerable<T> items, string what) =>
        items.ToArray() is { Length: > 0 } all ? all : throw new ArgumentException($"Give at least one {what}.");

    private static void RequireLength(DatedSeries series, int length)
    {
        if (series.Values.Count != length)
            throw new ArgumentException(
                $"The result is of {length} values, and '{series.Name}' has {series.Values.Count}. Give the series and the options that it was computed from."
            );
    }
}
