using System.CommandLine;
using System.CommandLine.Parsing;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class ForecastCommand : ResultCommand
{
    private const long MostForecasts = 100_000_000;

    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly ChainFlags chain;
    private readonly IntervalFlags intervals = new();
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

    public ForecastCommand()
        : base("forecast", "Choose an order, fit it and forecast with intervals.", "--example sunspots --horizon 12")
    {
        model = new(this, "Default: two-stage.", new());
        chain = new(this, "Fit these lags alone, in place of a criterion or an order.");
        Option[] shared = [.. Options];
        input = new(this, batches: true);
        fitting = [.. shared, input.Regressor, order, save];
        AddFlags(reports: true, [order, .. intervals.All, save, saved, diagnostics]);
    }

    private delegate ArModel Fitter(Series series, CancellationToken cancellation);

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed), parsed.GetValue(saved)];

    protected override IEnumerable<string?> Outputs(ParseResult parsed) => [parsed.GetValue(save)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var request = intervals.Request(parsed);
        var (file, fit) = parsed.GetValue(saved) is string path ? Load(path, parsed, terminal) : Prepare(parsed, terminal);
        string? savePath = parsed.GetValue(save);
        ForecastView ViewOf(Series series, IProgress<double>? progress, CancellationToken stop)
        {
            var fitted = fit(series, stop);
            return new(file, series, fitted, request, request.Run(fitted, progress, stop))
            {
                WithDiagnostics = parsed.GetValue(diagnostics),
                SavedIn = Path.GetFileName(parsed.GetValue(saved)),
            };
        }

        if (!file.IsBatch)
        {
            var view =
                request.Intervals == Intervals.Bootstrap
                    ? terminal.WithProgress("Bootstrapping", (progress, stop) => ViewOf(file.Series[0], progress, stop))
                    : ViewOf(file.Series[0], null, default);
            if (savePath is not null)
                OutputFile.Write(savePath, stream => SavedModels.Write(view.Series, view.Model, stream));
            return view;
        }

        if ((double)request.Horizon * request.ValuesPerStep * file.Series.Count > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {request.Horizon:N0} make more than {MostForecasts:N0} forecasts. Use a shorter horizon{(request.ValuesPerStep > 1 ? " or fewer paths" : "")}."
            );
        if (savePath is not null)
            SavedModels.RequireDistinctNames(file);
        var views = terminal.WithProgress(
            "Fitting",
            (progress, stop) => Batch.Run(file.Series, series => ViewOf(series.Usable(), null, stop), progress, stop)
        );
        var models = views.Select(item => item.Result).OfType<ForecastView>().Select(view => (view.Series, view.Model));
        if (savePath is not null && models.Any())
            OutputFile.Write(savePath, stream => SavedModels.Write(models, stream));
        return BatchView.Of(file, views, (_, view) => view);
    }

    private static DataFile SayingMedians(DataFile file, IEnumerable<ArOptions> chains)
    {
        if (chains.Any(options => options.Transform != Transform.None))
            file.Remarks.Notes.Add("The forecasts are medians, not means: they were brought back through a transform.");
        return file;
    }

    private (DataFile File, Fitter Fit) Prepare(ParseResult parsed, Terminal terminal)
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
        return (SayingMedians(request.Check(input.Read(parsed, terminal)), [options]), Fit);

        ArModel Fit(Series series, CancellationToken stop) =>
            given is int k
                ? Autoregression.Fit(series.Values, k, request.For(series), stop)
                : Autoregression.Fit(series.Values, criterion, request.For(series), stop);
    }

    private (DataFile File, Fitter Fit) Load(string path, ParseResult parsed, Terminal terminal)
    {
        if (Array.Find(fitting, flag => parsed.GetResult(flag) is OptionResult { Implicit: false }) is { } ignored)
            throw new UserError(
                $"--model holds the whole model and refits nothing, so it does not go with {ignored.Name}. Leave one out."
            );
        var models = SavedModels.Read(path);
        var file = input
            .Read(parsed, terminal, models)
            .Checked(series => ModelRequest.RequireInDomain(series, models.For(series).Options.Transform));
        return (SayingMedians(file, models.All.Select(each => each.Options)), (series, _) => models.Apply(series));
    }
}
