using System.CommandLine;
using System.CommandLine.Parsing;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Saving;

namespace ArSelect.Cli.Commands;

internal sealed class ForecastCommand : ResultCommand
{
    private const long MostForecasts = 100_000_000;

    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly ChainFlags chain;
    private readonly IntervalFlags intervals = new();
    private readonly Option<bool> auto = new("--auto")
    {
        Description = "Find the transform, seasons and differences too, and mix the best models. It needs no other flag.",
    };
    private readonly Option<int?> order = Flag.Whole("--order", "k", "Fit this order, in place of a criterion.");
    private readonly Option<string?> save = Flag.Text("--save", "MODEL.json", "Also save the fitted model, with its data.");
    private readonly Option<string?> saved = Flag.Text(
        "--model",
        "MODEL.json",
        "Forecast with a saved model, without refitting."
    );
    private readonly Option<bool> diagnostics = new("--diagnostics")
    {
        Description = "Also show ACF, PACF and roots; in JSON, residuals and the spectrum too.",
    };

    // The flags that say what to fit, which a saved model has settled.
    private readonly Option[] fitting;

    // The flags that only one chain of links can honour, and no mixture.
    private readonly Option[] ofChain;

    public ForecastCommand()
        : base("forecast", "Choose an order, fit it and forecast with intervals.", "--example sunspots --horizon 12")
    {
        model = new(this, "Default: two-stage.", new());
        chain = new(this, "Fit these lags alone, in place of a criterion or an order.");
        Option[] shared = [.. Options];
        input = new(this, batches: true);
        fitting = [.. shared, input.Regressor, order, auto, save];
        ofChain = [.. shared.Except([chain.Period]), input.Regressor, order, .. intervals.OfBootstrap, diagnostics];
        AddFlags(reports: true, [auto, order, .. intervals.All, save, saved, diagnostics]);
    }

    private delegate SeriesView Forecaster(SourceSeries series, IProgress<double>? progress, CancellationToken cancellation);

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed), parsed.GetValue(saved)];

    protected override IEnumerable<string?> Outputs(ParseResult parsed) => [parsed.GetValue(save)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var request = intervals.Request(parsed);
        var (file, forecast) = (parsed.GetValue(saved), parsed.GetValue(auto)) switch
        {
            (string path, _) => Load(path, request, parsed, terminal),
            (_, true) => Automatic(request, parsed, terminal),
            _ => Prepare(request, parsed, terminal),
        };
        string? savePath = parsed.GetValue(save);
        if (!file.IsBatch)
        {
            var view = terminal.WithProgress("Forecasting", (progress, stop) => forecast(file.Series[0], progress, stop));
            if (savePath is not null)
                OutputFile.Write(savePath, stream => SavedModels.Write(view.Series, ModelOf(view), stream));
            return view;
        }

        if ((double)request.Horizon * request.ValuesPerStep * file.Series.Count > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {request.Horizon:N0} make more than {MostForecasts:N0} forecasts. Use a shorter horizon{(request.ValuesPerStep > 1 ? " or fewer paths" : "")}."
            );
        if (savePath is not null)
            SavedModels.RequireDistinctNames(file);
        var views = terminal.WithProgress("Fitting", (progress, stop) =>
            Batch.Run(file.Series, series => forecast(series.Usable(), null, stop), progress, stop)
        );
        var models = views.Select(item => item.Result).OfType<SeriesView>().Select(view => (view.Series, ModelOf(view)));
        if (savePath is not null && models.Any())
            OutputFile.Write(savePath, stream => SavedModels.Write(models, stream));
        return BatchView.Of(file, views, (_, view) => view);
    }

    private static SavedModel ModelOf(SeriesView view) => new((view as ForecastView)?.Model, (view as AutoView)?.Forecast);

    private static Option? FirstGiven(Option[] flags, ParseResult parsed) =>
        Array.Find(flags, flag => parsed.GetResult(flag) is OptionResult { Implicit: false });

    private static DataFile SayingMedians(DataFile file, IEnumerable<ArOptions> chains)
    {
        if (chains.Any(options => options.Transform != Transform.None))
            file.Remarks.Notes.Add("The forecasts are medians, not means: they were brought back through a transform.");
        return file;
    }

    private (DataFile File, Forecaster Forecast) Prepare(ForecastRequest wanted, ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed);
        var criterion = criteria.FirstOrDefault();
        int? given = parsed.GetValue(order);
        var request = chain.Request(parsed, model.Options(parsed), input.Options(parsed));
        var options = request.Shared();
        if (criteria.Length + (given is null ? 0 : 1) > 1)
            throw new UserError(
                "A forecast takes one --criterion or one --order. To weigh several criteria, use arselect compare."
            );
        if (options.Lags.Count > 0 && (criterion is not null || given is not null || options.MinOrder != 0))
            throw new UserError("--lags takes the place of --order, --criterion and --min-order. Give one or the other.");
        if (options.Estimator != Estimator.Ols && given is not null && options.MaxOrder is not null)
            throw new UserError("This estimator fits --order to all the values, so --max-order would do nothing. Leave it out.");

        // Options that suit no series are refused once, and not for each series of a batch.
        _ = given is int checkedOrder
            ? Autoregression.FitEach([], checkedOrder, options)
            : Autoregression.FitEach([], criterion, options);
        var file = SayingMedians(request.Check(input.Read(parsed, terminal)), [options]);
        if (request.IsPlain && AutoHint.For(file) is string hint)
            file.Remarks.Hints.Add(hint);
        return (file, Forecast);

        SeriesView Forecast(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var fitted = given is int k
                ? Autoregression.Fit(series.Values, k, request.For(series), stop)
                : Autoregression.Fit(series.Values, criterion, request.For(series), stop);
            return new ForecastView(file, series, fitted, wanted, wanted.Run(fitted, progress, stop))
            {
                WithDiagnostics = parsed.GetValue(diagnostics),
            };
        }
    }

    private (DataFile File, Forecaster Forecast) Automatic(ForecastRequest wanted, ParseResult parsed, Terminal terminal)
    {
        if (FirstGiven(ofChain, parsed) is { } ignored)
            throw new UserError(
                $"--auto builds its own models and intervals, so it does not go with {ignored.Name}. Leave one out."
            );
        if (input.Options(parsed).Missing == MissingRule.Model)
            throw new UserError(
                "--auto takes no gaps, so it does not go with --missing model. Give --missing interpolate, or leave out --auto."
            );
        int[]? periods = chain.WholePeriods(parsed);
        var file = input.Read(parsed, terminal);
        return (file, (series, progress, stop) =>
            new AutoView(
                file,
                series,
                AutoForecast.Of(series.Values, wanted.Horizon, periods ?? series.Times?.Periods, wanted.Level, progress, stop)
            )
        );
    }

    private (DataFile File, Forecaster Forecast) Load(string path, ForecastRequest wanted, ParseResult parsed, Terminal terminal)
    {
        if (FirstGiven(fitting, parsed) is { } ignored)
            throw new UserError(
                $"--model holds the whole model and refits nothing, so it does not go with {ignored.Name}. Leave one out."
            );
        var models = SavedModels.Read(path);
        if (models.All.Any(each => each.Auto is not null) && FirstGiven(ofChain, parsed) is { } unused)
            throw new UserError($"'{path}' holds an automatic forecast, which does not go with {unused.Name}. Leave that out.");
        var file = input
            .Read(parsed, terminal, models)
            .Checked(series => ModelRequest.RequireInDomain(series, models.For(series).Options.Transform));
        return (SayingMedians(file, models.All.Select(each => each.Options)), Forecast);

        SeriesView Forecast(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var model = models.For(series);
            if (model.Auto is not null)
                return new AutoView(file, series, model.ApplyAuto(series, wanted.Horizon, wanted.Level, stop));
            var applied = model.ApplyChain(series);
            return new ForecastView(file, series, applied, wanted, wanted.Run(applied, progress, stop))
            {
                WithDiagnostics = parsed.GetValue(diagnostics),
                SavedIn = Path.GetFileName(path),
            };
        }
    }
}
