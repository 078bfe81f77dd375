using System.Text.Json;
using ArSelect.Estimation;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;
using ArSelect.Selecting;

namespace ArSelect.Saving;

/// <summary>The body of a saved model of the kind "chain": its options, its links and its regressions.</summary>
internal static class ChainFormat
{
    public const string Kind = "chain";

    private const string IsOwn = "criterionIsOwn";

    public static void Write(Utf8JsonWriter json, ChainModel model)
    {
        var source = model.Source;
        WriteOptions(json, source.Sample.Options);

        // In the order of the options, which need not be that of the stages.
        var fitted = source.Sample.Preparation.All.ToDictionary(each => each.Link);
        LinkFormat.Write(json, source.Sample.Options.Links.Select(link => fitted[link]));
        json.WriteString("criterion", source.Recipe.Criterion?.ToString());
        if (source.Recipe.Criterion is OwnCriterion)
            json.WriteBoolean(IsOwn, true);
        json.WriteWhole("givenOrder", source.Recipe.Order);
        json.WriteNumbers("weights", source.Weights ?? []);
        json.WriteStartObject("regression");
        RegressionFormat.Write(json, model.Equation.Fit);
        json.WriteEndObject();
        if (model.StepFits is { } steps)
            WriteSteps(json, steps);
    }

    public static ChainModel Read(JsonElement root, History history, int version)
    {
        var options = ReadOptions(root);
        var backdrop = new Backdrop(DayAxis.Of(history.Clock, history.Values.Length - 1), options.Regressors, 0);
        var setting = LinkSetting.Of(backdrop, options.Periods, history.Values);
        var links = version == 1 ? [] : LinkFormat.Read(root, Link.Parse, setting);
        options = options with { Links = [.. links.Select(fitted => fitted.Link)] };
        var sample = Sample.Of(new(history.Values), options, Preparation.Of(options.Transform, options.Differencing, links));
        var recipe = root.WholeOrNull("givenOrder") is int order
            ? Recipe.Of(order, options)
            : Recipe.Of(root.IsNull("criterion") ? null : ReadCriterion(root), options);
        var fit = RegressionFormat.Read(root.Field("regression", JsonValueKind.Object), sample);
        int maxOrder = recipe.Including(sample).Options.MaxOrderFor(sample.Observed, sample.Gaps);
        var steps = root.Has("multistep") ? ReadSteps(root, sample) : null;
        if (fit.Order > maxOrder || steps?.Order > maxOrder)
            throw JsonFields.Damaged("lags");
        double[] weights = root.Numbers("weights");
        bool isAverage = Criterion.Average.Equals(recipe.Criterion);
        if (Array.Exists(weights, weight => weight < 0) || (isAverage ? weights.Length <= fit.Order : weights.Length > 0))
            throw JsonFields.Damaged("weights");
        return ChainModel.Loaded(fit, steps, new Provenance(sample, recipe, isAverage ? weights : null), history);
    }

    private static void WriteSteps(Utf8JsonWriter json, StepFits fits)
    {
        json.WriteChoice("multistep", fits.Rule);
        json.WriteObjects(
            "steps",
            fits.Steps,
            step =>
            {
                json.WriteChoice("method", step.Method);
                RegressionFormat.Write(json, step.Fit);
            }
        );
    }

    private static StepFits ReadSteps(JsonElement root, Sample sample)
    {
        var rule = root.Choice<Multistep>("multistep");
        StepFit[] steps =
        [
            .. root.Items("steps")
                .Select(step => new StepFit(step.Choice<Multistep>("method"), RegressionFormat.Read(step, sample))),
        ];
        MultistepLimits.Validate(sample.Options, steps.Length);
        MultistepLimits.RequireNoGaps(sample);

        // All start at one row, which needs its lags. The direct regression of step h loses h − 1 rows at the end.
        int rows = steps[0].Fit.Rows;
        bool IsSound(StepFit step, int index) =>
            step.Method != Multistep.Ape
            && step.Fit.Rows == (step.Method == Multistep.Direct ? rows - index : rows)
            && step.Fit.Order + rows <= sample.Series.Length
            && index < rows;
        return rule != Multistep.PlugIn && steps.Select(IsSound).All(isSound => isSound)
            ? new(rule, steps)
            : throw JsonFields.Damaged("steps");
    }

    private static Criterion ReadCriterion(JsonElement root) =>
        root.Has(IsOwn) && root.Truth(IsOwn)
            ? new NamedCriterion(root.Text("criterion"))
            : Criterion.Parse(root.Text("criterion"));

    private static void WriteOptions(Utf8JsonWriter json, ArOptions options)
    {
        json.WriteString("transform", options.Transform.ToString());
        json.WriteNumber("differences", options.Differences);
        json.WriteWhole("seasonalDifference", options.SeasonalDifference);
        json.WriteChoice("trend", options.Trend);
        json.WriteObjects(
            "seasons",
            options.Seasons,
            season =>
            {
                json.WriteNumber("period", season.Period);
                json.WriteWhole("harmonics", season.Harmonics);
            }
        );
        InputFormat.Write(json, options.Regressors, options.Bounds);
        json.WriteNumbers("chosenLags", options.Lags.Select(lag => (double)lag));
        json.WriteChoice("estimator", options.Estimator);
        json.WriteChoice("convention", options.Convention);
        json.WriteNumber("minOrder", options.MinOrder);
        json.WriteWhole("maxOrder", options.MaxOrder);
        json.WriteBoolean("allowGaps", options.AllowGaps);
    }

    private static ArOptions ReadOptions(JsonElement root) =>
        new()
        {
            Transform = Transform.Parse(root.Text("transform")),
            Differences = root.Whole("differences", 0, 2),
            SeasonalDifference = root.WholeOrNull("seasonalDifference"),
            Trend = root.Choice<Trend>("trend"),
            Seasons =
            [
                .. root.Items("seasons")
                    .Select(season =>
                        season.WholeOrNull("harmonics") is int harmonics
                            ? Season.Fourier(season.Number("period"), harmonics)
                            : Season.Dummies(season.Whole("period", 2, int.MaxValue))
                    ),
            ],
            Regressors = InputFormat.Regressors(root.Items("regressors")),
            Bounds = InputFormat.ReadBounds(root),
            Lags = root.Wholes("chosenLags"),
            Estimator = root.Choice<Estimator>("estimator"),
            Convention = root.Choice<Convention>("convention"),
            MinOrder = root.Whole("minOrder", 0, 1),
            MaxOrder = root.WholeOrNull("maxOrder"),
            AllowGaps = root.Truth("allowGaps"),
        };
}
