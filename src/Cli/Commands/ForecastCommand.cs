using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class ForecastCommand : ResultCommand
{
    private const long MostForecasts = 100_000_000;

    // A batch keeps a forecast of up to so many values as its rows alone. Longer rows would take more memory than the model.
    private const int MostSettled = 100;

    private readonly ModelSource source;
    private readonly IntervalFlags intervals = new();
    private readonly Option<string?> save = Flag.Text("--save", "MODEL.json", "Also save the fitted model, with its data.");
    private readonly Option<bool> diagnostics = new("--diagnostics")
    {
        Description = "Also show ACF, PACF and roots; in JSON, residuals and the spectrum too.",
    };

    public ForecastCommand()
        : base("forecast", "Choose an order, fit it and forecast with intervals.", "--example sunspots --horizon 12")
    {
        source = new(this, intervals.OfBootstrap, ofNewFit: [save]);
        AddFlags(reports: true, [.. intervals.All, save, source.Saved, diagnostics]);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => source.Files(parsed);

    protected override IEnumerable<string?> Outputs(ParseResult parsed) => [parsed.GetValue(save)];

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var request = intervals.Request(parsed);
        var (file, modelOf) = source.Read(request, parsed, terminal);
        ForecastView ViewOf(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var fitted = modelOf(series, progress, stop);
            var forecast = request.Run(fitted, progress, stop);
            return new(file, series.As(fitted.Series), fitted, forecast)
            {
                Planning = request.Planning(forecast, stop),
                WithDiagnostics = parsed.GetValue(diagnostics),
                SavedIn = Path.GetFileName(parsed.GetValue(source.Saved)),
            };
        }

        string? savePath = parsed.GetValue(save);
        if (!file.IsBatch)
        {
            var view = terminal.WithProgress("Forecasting", (progress, stop) => ViewOf(file.Series[0], progress, stop));
            if (savePath is not null)
                OutputFile.Write(savePath, stream => ModelFiles.Write(stream, view, source.Reading(parsed)));
            return view;
        }

        if ((double)request.Horizon * request.ValuesPerStep * file.Series.Count > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {request.Horizon:N0} make more than {MostForecasts:N0} "
                    + $"forecasts. Use a shorter horizon{(request.ValuesPerStep > 1 ? " or fewer paths and quantiles" : "")}."
            );
        if (savePath is not null)
            ModelFiles.RequireDistinctNames(file);
        bool needsModels = savePath is not null || WantsReport(parsed) || terminal.Attached is not null;
        bool dropsModels = !needsModels && request.Horizon * request.ValuesPerStep <= MostSettled;
        SeriesView Kept(ForecastView view) => dropsModels ? new SettledView(view, FormatOf(parsed)) : view;
        var views = terminal.WithProgress("Fitting", (progress, stop) =>
            Batch.Run(file.Series, series => Kept(ViewOf(series.Usable(), null, stop)), progress, stop)
        );
        var succeeded = views.Select(item => item.Result).OfType<ForecastView>();
        if (savePath is not null && succeeded.Any())
            OutputFile.Write(savePath, stream => ModelFiles.WriteBatch(stream, succeeded, source.Reading(parsed)));
        return BatchView.Of(file, views, (_, view) => view);
    }
}
