using System.Text.Json;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;
using ArSelect.Selecting;

namespace ArSelect.Saving;

/// <summary>
/// The body of a saved model of the kind "chain": its options and links, and the regression in the units in which it was
/// computed, so that forecasts repeat to the last digit.
/// </summary>
internal static class ChainFormat
{
    public const string Kind = "chain";

    private const string IsOwn = "criterionIsOwn";

    // In a fit's own units, values and coefficients are of about size 1. Below this, sums of their products stay finite.
    private const double Largest = 1e100;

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
        WriteRegression(json, model.Equation.Fit);
        json.WriteEndObject();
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
        var fit = ReadRegression(root.Field("regression", JsonValueKind.Object), sample);
        if (fit.Order > recipe.Including(sample).Options.MaxOrderFor(sample.Observed, sample.Gaps))
            throw JsonFields.Damaged("lags");
        RequireModerate(fit, sample);
        double[] weights = root.Numbers("weights");
        bool isAverage = Criterion.Average.Equals(recipe.Criterion);
        if (Array.Exists(weights, weight => weight < 0) || (isAverage ? weights.Length <= fit.Order : weights.Length > 0))
            throw JsonFields.Damaged("weights");
        return ChainModel.Loaded(fit, new Provenance(sample, recipe, isAverage ? weights : null), history);
    }

    /// <summary>Refuses numbers that no fit gives, and under which no residual or root could be computed.</summary>
    private static void RequireModerate(Regression fit, Sample sample)
    {
        if (Array.Exists(fit.Coefficients, coefficient => Math.Abs(coefficient) > Largest))
            throw JsonFields.Damaged("regression");
        var columns = sample.Regressors.Zip(fit.Units.Regressors).Prepend((sample.Series, fit.Units.Series));
        foreach (var (values, scaling) in columns)
        {
            if (Array.Exists(values, value => Math.Abs(scaling.Apply(value)) > Largest))
                throw JsonFields.Damaged("scalings");
        }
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

    private static void WriteRegression(Utf8JsonWriter json, Regression fit)
    {
        int size = fit.Coefficients.Length;
        json.WriteNumbers("lags", fit.Lags.Select(lag => (double)lag));
        json.WriteNumbers("lagCoefficients", fit.Coefficients[fit.Terms..]);
        json.WriteNumbers("termCoefficients", fit.Coefficients[..fit.Terms]);
        json.WriteObjects(
            "scalings",
            (Scaling[])[fit.Units.Series, .. fit.Units.Regressors],
            scaling =>
            {
                json.WriteNumber("shift", scaling.Shift);
                json.WriteNumber("unit", scaling.Unit);
            }
        );
        json.WriteNumber("timeOrigin", fit.Units.Origin);
        json.WriteNumber("rows", fit.Rows);
        json.WriteNumber("degreesOfFreedom", fit.DegreesOfFreedom);
        json.WriteNumber("variance", fit.Variance);
        json.WriteNumber("errorVariance", fit.ErrorVariance);
        json.WriteNumbers("shares", fit.Shares);
        json.WriteNumbers("pivots", Enumerable.Range(0, size).Select(fit.Factor.Pivot));
        json.WriteNumbers("triangle", Enumerable.Range(0, size).SelectMany(j => fit.Factor.Row(j, size).ToArray()));
    }

    private static Regression ReadRegression(JsonElement saved, Sample sample)
    {
        int[] lags = saved.Wholes("lags");
        bool isEveryLag = sample.Options.Lags.Count == 0;
        if (lags.Length > Limits.Order || !lags.SequenceEqual(isEveryLag ? Regression.UpTo(lags.Length) : sample.Options.Lags))
            throw JsonFields.Damaged("lags");
        Scaling[] scalings =
        [
            .. saved.Items("scalings").Select(each => new Scaling(each.Number("shift"), each.Number("unit", double.Epsilon))),
        ];
        if (scalings.Length != sample.Regressors.Length + 1)
            throw JsonFields.Damaged("regressors");

        var units = new Units(scalings[0], scalings[1..], saved.Whole("timeOrigin", 0, Limits.Order));
        int terms = new Terms(sample, units).Count;
        int size = terms + lags.Length;
        double[] pivots = saved.Numbers("pivots", size);
        double[] shares = saved.Numbers("shares", size);
        if (pivots.Zip(shares).Any(column => column.First < 0 || column.Second < 0 || (column.First == 0 && column.Second > 0)))
            throw JsonFields.Damaged("pivots");
        var triangle = saved.Numbers("triangle", size * (size - 1) / 2).AsSpan();
        var factor = new Factor(terms, lags.Length);
        for (int j = 0; j < size; j++)
        {
            factor.Cells[j * (factor.Stride + 1)] = pivots[j];
            triangle[..(size - j - 1)].CopyTo(factor.Row(j, size));
            triangle = triangle[(size - j - 1)..];
        }

        return new()
        {
            Units = units,
            Lags = lags,
            Coefficients = [.. saved.Numbers("termCoefficients", terms), .. saved.Numbers("lagCoefficients", lags.Length)],
            Factor = factor,
            Shares = shares,
            Rows = saved.Whole("rows", 1, sample.Series.Length),
            DegreesOfFreedom = saved.Number("degreesOfFreedom", 0.5),
            Variance = saved.Number("variance", 0),
            ErrorVariance = saved.Number("errorVariance", 0),
        };
    }
}
