using System.CommandLine;
using System.CommandLine.Parsing;
using ArSelect.Automatic;
using ArSelect.Data;
using ArSelect.Estimation;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Reports;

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
    private readonly Option<Multistep?> multistep = Flag.Choice<Multistep>(
        "--multistep",
        "Run the one-step model forward, fit each step directly, or let APE choose for each step. Default: plug-in."
    );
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
        model = new(this, "Default: two-stage, or ape with --multistep ape.", new());
        chain = new(this, "Fit these lags alone, in place of a criterion or an order.");
        Option[] shared = [.. Options];
        input = new(this);
        fitting = [.. shared, input.Regressor, order, multistep, auto, save];
        ofChain = [.. shared.Except([chain.Period, .. chain.Known.All]), order, multistep, .. intervals.OfBootstrap];
        AddFlags(reports: true, [auto, order, multistep, .. intervals.All, save, saved, diagnostics]);
    }

    /// <summary>Fits a model to a series, or applies a saved one to it.</summary>
    private delegate Model Modeller(SourceSeries series, IProgress<double>? progress, CancellationToken cancellation);

    protected override IEnumerable<string?> Inputs(ParseResult parsed) =>
        [input.Path(parsed), parsed.GetValue(saved), .. chain.Known.Files(parsed)];

    protected override IEnumerable<string?> Outputs(ParseResult parsed) => [parsed.GetValue(save)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var request = intervals.Request(parsed);
        var (file, modelOf) = (parsed.GetValue(saved), parsed.GetValue(auto)) switch
        {
            (string path, _) => Load(path, parsed, terminal),
            (_, true) => Automatic(request, parsed, terminal),
            _ => ByHand(request, parsed, terminal),
        };
        ForecastView ViewOf(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var fitted = modelOf(series, progress, stop);
            var forecast = request.Run(fitted, progress, stop);
            return new(file, series.As(fitted.Series), fitted, forecast)
            {
                Planning = request.Planning(forecast, stop),
                WithDiagnostics = parsed.GetValue(diagnostics),
                SavedIn = Path.GetFileName(parsed.GetValue(saved)),
            };
        }

        string? savePath = parsed.GetValue(save);
        if (!file.IsBatch)
        {
            var view = terminal.WithProgress("Forecasting", (progress, stop) => ViewOf(file.Series[0], progress, stop));
            if (savePath is not null)
                ModelFiles.Write(savePath, view, input.Options(parsed));
            return view;
        }

        if ((double)request.Horizon * request.ValuesPerStep * file.Series.Count > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {request.Horizon:N0} make more than {MostForecasts:N0} "
                    + $"forecasts. Use a shorter horizon{(request.ValuesPerStep > 1 ? " or fewer paths and quantiles" : "")}."
            );
        if (savePath is not null)
            ModelFiles.RequireDistinctNames(file);
        var views = terminal.WithProgress("Fitting", (progress, stop) =>
            Batch.Run(file.Series, series => ViewOf(series.Usable(), null, stop), progress, stop)
        );
        if (savePath is not null && views.Any(item => item.Succeeded))
            ModelFiles.WriteBatch(savePath, views.Select(item => item.Result).OfType<ForecastView>(), input.Options(parsed));
        return BatchView.Of(file, views, (_, view) => view);
    }

    private static Option? FirstGiven(Option[] flags, ParseResult parsed) =>
        Array.Find(flags, flag => parsed.GetResult(flag) is OptionResult { Implicit: false });

    private static DataFile SayingMedians(DataFile file, IEnumerable<Transform> transforms)
    {
        if (transforms.Any(transform => transform != Transform.None))
            file.Remarks.Notes.Add("The forecasts are medians, not means: they were brought back through a transform.");
        return file;
    }

    private (DataFile File, Modeller ModelOf) ByHand(ForecastRequest wanted, ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed);
        var rule = parsed.GetValue(multistep) ?? Multistep.PlugIn;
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
        if (rule != Multistep.PlugIn)
            MultistepLimits.Validate(options, wanted.Horizon);
        if (rule != Multistep.PlugIn && wanted.Intervals == Intervals.Bootstrap)
            throw MultistepLimits.NoBootstrap();
        criterion ??= rule == Multistep.Ape ? Criterion.Ape() : null;
        var recipe = given is int k ? Recipe.Of(k, options) : Recipe.Of(criterion, options);
        recipe.Admitting(options).Validate();
        MultistepLimits.Validate(rule, recipe);
        var file = SayingMedians(request.Check(input.Read(parsed, terminal)), [options.Transform]);
        var readable = file.Series.Where(series => series.Error is null).Select(series => series.Timed);
        if (request.IsPlain && AutoHint.For(readable, file.IsBatch) is string pattern)
        {
            string instead = FirstGiven(ofChain, parsed) is null ? "" : ", in place of the model's flags,";
            file.Remarks.Hints.Add($"{pattern}, so --auto{instead} is likely to forecast better.");
        }

        return (file, ModelOf);

        Model ModelOf(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var fitted = ChainModel.Fit(series.Timed, recipe, request.For(series), new(0, stop));
            return rule == Multistep.PlugIn ? fitted : fitted.With(rule, wanted.Horizon, new(0, stop));
        }
    }

    private (DataFile File, Modeller ModelOf) Automatic(ForecastRequest wanted, ParseResult parsed, Terminal terminal)
    {
        if (FirstGiven(ofChain, parsed) is { } ignored)
            throw new UserError(
                $"--auto builds its own models and intervals, so it does not go with {ignored.Name}. Leave one out."
            );
        var known = new AutoOptions
        {
            Periods = chain.WholePeriods(parsed),
            SpecialDays = chain.Known.Days(parsed, input.Options(parsed).DateOrder),
            Bounds = chain.Known.Bounds(parsed),
        };
        var file = input.Read(parsed, terminal, keepsGaps: true);
        return (file.Checked(series => ModelRequest.RequireInDomain(series, Transform.None, known.Bounds)), ModelOf);

        Model ModelOf(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var options = known.For(series.Timed) with { Regressors = series.Regressors };
            return AutoFit.Model(series.Timed, options, wanted.Horizon, wanted.Level, progress, new(0, stop));
        }
    }

    private (DataFile File, Modeller ModelOf) Load(string path, ParseResult parsed, Terminal terminal)
    {
        if (FirstGiven(fitting, parsed) is { } ignored)
            throw new UserError(
                $"--model holds the whole model and refits nothing, so it does not go with {ignored.Name}. Leave one out."
            );
        var models = ModelFiles.Read(path);
        if (models.All.Any(each => !each.HasBootstrap) && FirstGiven(intervals.OfBootstrap, parsed) is { } unused)
        {
            string kind = models.All.Any(each => each is MixtureModel) ? "an automatic forecast" : "a predictor for each step";
            throw new UserError($"'{path}' holds {kind}, which does not go with {unused.Name}. Leave that out.");
        }

        var file = input
            .Read(parsed, terminal, models.All.Any(each => each.AllowsGaps || each.FillsGaps), models)
            .Checked(series =>
            {
                var own = ModelFiles.ModelOf(series, models);
                ModelRequest.RequireInDomain(series, own.Transform, own.Bounds);
            });
        return (
            SayingMedians(file, models.All.Select(each => each.Transform)),
            (series, _, _) => ModelFiles.ModelOf(series, models).Apply(series.Timed, null, null)
        );
    }
}
