using System.CommandLine;
using ArSelect.Automatic;
using ArSelect.Data;
using ArSelect.Estimation;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Cli.Commands;

/// <summary>Fits a model to a series, or applies a saved one to it.</summary>
internal delegate Model Modeller(SourceSeries series, IProgress<double>? progress, CancellationToken cancellation);

/// <summary>The series and where their models come from: built by hand, found automatically, or saved earlier.</summary>
internal sealed class ModelSource
{
    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly ChainFlags chain;
    private readonly Option<bool> auto = new("--auto")
    {
        Description = "Find the transform, seasons and differences too, and mix the best models. It needs no other flag.",
    };
    private readonly Option<int?> order = Flag.Whole("--order", "k", "Fit this order, in place of a criterion.");
    private readonly Option<Multistep?> multistep = Flag.Choice<Multistep>(
        "--multistep",
        "Run the one-step model forward, fit each step directly, or let APE choose for each step. Default: plug-in."
    );

    // The flags that say what to fit, which a saved model has settled.
    private readonly Option[] fitting;

    // The flags that only one chain of links can honour, and no mixture.
    private readonly Option[] ofChain;
    private readonly Option[] ofBootstrap;

    /// <param name="command">A command with no flags yet.</param>
    /// <param name="ofBootstrap">Its flags that ask for the bootstrap.</param>
    /// <param name="ofNewFit">Its flags that make sense only if a model is fitted.</param>
    public ModelSource(Command command, Option[] ofBootstrap, Option[] ofNewFit)
    {
        model = new(command, "Default: two-stage, or ape with --multistep ape.", new());
        chain = new(command, "Fit these lags alone, in place of a criterion or an order.");
        Option[] shared = [.. command.Options];
        input = new(command);
        fitting = [.. shared, input.Regressor, order, multistep, auto, .. ofNewFit];
        ofChain = [.. shared.Except([chain.Period, .. chain.Known.All]), order, multistep, .. ofBootstrap];
        this.ofBootstrap = ofBootstrap;
        foreach (var option in (Option[])[auto, order, multistep])
            command.Add(option);
    }

    /// <summary>The flag of a saved model, which the command lists where it suits.</summary>
    public Option<string?> Saved { get; } = Flag.Text("--model", "MODEL.json", "Forecast with a saved model, without refitting.");

    public IEnumerable<string?> Files(ParseResult parsed) =>
        [input.Path(parsed), parsed.GetValue(Saved), .. chain.Known.Files(parsed)];

    public ReadOptions Reading(ParseResult parsed) => input.Options(parsed);

    /// <summary>Reads the series, and says how each gets its model.</summary>
    public (DataFile File, Modeller ModelOf) Read(ForecastRequest wanted, ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(Saved), parsed.GetValue(auto)) switch
        {
            (string path, _) => Load(path, parsed, terminal),
            (_, true) => Automatic(wanted, parsed, terminal),
            _ => ByHand(wanted, parsed, terminal),
        };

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
        var request = chain.Request(parsed, terminal, model.Options(parsed), input.Options(parsed));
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

        // To search a series for its period costs a host's call ten times what the fit does.
        readable = readable.Where(series => terminal.Attached is null || series.Periods is not null);
        if (request.IsPlain && AutoHint.For(readable, file.IsBatch) is string pattern)
        {
            string instead = Flag.FirstGiven(ofChain, parsed) is null ? "" : ", in place of the model's flags,";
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
        if (Flag.FirstGiven(ofChain, parsed) is { } ignored)
            throw new UserError(
                $"--auto builds its own models and intervals, so it does not go with {ignored.Name}. Leave one out."
            );
        var known = new AutoOptions
        {
            Periods = chain.WholePeriods(parsed),
            SpecialDays = chain.Known.Days(parsed, terminal, input.Options(parsed).DateOrder),
            Bounds = chain.Known.Bounds(parsed),
        };
        var file = input.Read(parsed, terminal, keepsGaps: true);
        return (file.Checked(series => ModelRequest.RequireInDomain(series, Transform.None, known.Bounds)), ModelOf);

        Model ModelOf(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var options = known.For(series.Timed) with { Regressors = series.Regressors };
            return AutoFit.Model(series.Timed, options, wanted.Horizon, wanted.Level, progress, new(0, stop), wanted.Reach);
        }
    }

    private (DataFile File, Modeller ModelOf) Load(string path, ParseResult parsed, Terminal terminal)
    {
        if (Flag.FirstGiven(fitting, parsed) is { } ignored)
            throw new UserError(
                $"--model holds the whole model and refits nothing, so it does not go with {ignored.Name}. Leave one out."
            );
        var models = ModelFiles.Read(path, terminal);
        if (models.All.Any(each => !each.HasBootstrap) && Flag.FirstGiven(ofBootstrap, parsed) is { } unused)
        {
            string kind = models.All.Any(each => each is MixtureModel) ? "an automatic forecast" : "a predictor for each step";
            string holder = terminal.Attached is null ? $"'{path}'" : "The model";
            throw new UserError($"{holder} holds {kind}, which does not go with {unused.Name}. Leave that out.");
        }

        if (terminal.Attached is { Frame: null } attached)
            return (SavedSeries.Of(models, attached.FirstRow), (series, _, _) =>
                ModelFiles.ModelOf(series, models).At(series.Timed, 0)
            );

        // A frame's series keep their own empty cells unasked, so that one of them allows gaps says nothing of the others.
        bool allowGaps = terminal.Attached is null
            ? models.All.Any(each => each.AllowsGaps)
            : models.All.All(each => each.AllowsGaps) && Reading(parsed).Exclude.Count == 0;
        var file = input
            .Read(parsed, terminal, allowGaps || models.All.Any(each => each.FillsGaps), models)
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
