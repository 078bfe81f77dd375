using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

/// <summary>
/// The first half of a forecast, for Python and R, whose users keep a model and ask it for forecasts later. It needs no future
/// values of the regressors.
/// </summary>
internal sealed class FitCommand : ResultCommand
{
    private readonly ModelSource source;
    private readonly IntervalFlags intervals = new();
    private readonly Option<bool> diagnostics = new("--diagnostics");

    public FitCommand()
        : base("fit", "Choose an order and fit it.", "--example sunspots")
    {
        source = new(this, ofBootstrap: [], ofNewFit: []);
        AddFlags(reports: false, intervals.Horizon, source.Saved, diagnostics);
    }

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        // With weights for every horizon that the series can tell of, an automatic model forecasts as a fit for that one would.
        var request = intervals.Request(parsed);
        var (file, modelOf) = source.Read(
            request with
            {
                Reach = request.IsHorizonUsual ? Limits.Horizon : null,
            },
            parsed,
            terminal
        );
        ModelView ViewOf(SourceSeries series)
        {
            var fitted = modelOf(series.Usable(), null, CancellationToken.None);
            return new(file, series.As(fitted.Series), fitted) { WithDiagnostics = parsed.GetValue(diagnostics) };
        }

        if (!file.IsBatch)
            return ViewOf(file.Series[0]);
        ModelFiles.RequireDistinctNames(file);
        var batch = BatchView.Of(file, Batch.Run(file.Series, ViewOf), (_, view) => view);
        return batch.Items is [var (name, _, error), ..] && batch.Items.All(item => item.View is null)
            ? throw new UserError($"No series could be fitted. {UserError.Quote(name)}: {error}")
            : batch;
    }

    /// <summary>The models of one of this command's results, as a file of them.</summary>
    public byte[] Saved(View result, ParseResult parsed)
    {
        using var stream = new MemoryStream();
        if (result is BatchView batch)
            ModelFiles.WriteBatch(stream, batch.Items.Select(item => item.View).OfType<ModelView>(), source.Reading(parsed));
        else
            ModelFiles.Write(stream, (ModelView)result, source.Reading(parsed));
        return stream.ToArray();
    }
}
