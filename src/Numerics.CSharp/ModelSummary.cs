using System.Globalization;
using System.Text;
using ArSelect.Estimation;
using ArSelect.Links;

namespace ArSelect;

/// <summary>A fitted model as text.</summary>
internal static class ModelSummary
{
    private const int MostLagsShown = 30;

    public static string Of(ArModel model)
    {
        var errors = model.Diagnose();
        string how = model switch
        {
            { Weights: not null } => " averaged over orders",
            { Criterion: { } criterion } => $" chosen by {criterion}",
            _ => "",
        };
        var text = new StringBuilder();
        text.Append(
            CultureInfo.InvariantCulture,
            $"AR({model.Order}){how}, fitted to the last {model.Rows} of {model.Length} values"
        );
        if (Steps(model.Options).ToArray() is { Length: > 0 } steps)
            text.Append("\nWith ").AppendJoin(", ", steps);
        text.Append(CultureInfo.InvariantCulture, $"\n{"",-20}{"estimate",14}{"std. error",14}");
        foreach (var term in Terms(model, errors))
            Line(term.Name, term.Value, term.StandardError);
        var lags = model.Options.Lags.Count > 0 ? model.Options.Lags : Regression.UpTo(model.Order);
        foreach (int lag in lags.Take(MostLagsShown))
            Line($"lag {lag}", model.Coefficients[lag - 1], errors.CoefficientStandardErrors[lag - 1]);
        if (lags.Count > MostLagsShown)
            text.Append(CultureInfo.InvariantCulture, $"\n({lags.Count - MostLagsShown} more lags)");
        if (model.Mean is double mean)
            Line("process mean", mean, null);
        Line("innovation variance", model.InnovationVariance, null);
        if (errors.LjungBox is { } test)
            text.Append('\n').Append(test);
        if (model.Model.StepFits is { } later)
            text.Append(CultureInfo.InvariantCulture, $"\nEach step up to {later.Steps.Length} has a predictor of its own.");
        foreach (var warning in model.Warnings)
            text.Append("\nWarning: ").Append(warning);
        return text.ToString();

        void Line(string name, double value, double? error) =>
            text.Append('\n').Append(FormattableString.Invariant($"{name,-20}{value,14:G6}{error,14:G4}").TrimEnd());
    }

    /// <summary>The estimates that come before the lags'. Where a trend has two forms, each is named for its equation.</summary>
    public static IEnumerable<Effect> Terms(ArModel model, ModelDiagnostics errors)
    {
        string form = model.HasTwoTrends ? "recursion " : "";
        Effect[] ofRecursion =
        [
            new($"{form}intercept", model.Intercept, errors.InterceptStandardError),
            new($"{form}slope", model.Slope, errors.SlopeStandardError),
        ];
        int count = model.Options.Terms;
        if (!model.HasTwoTrends)
            return [.. ofRecursion[..count], .. model.Effects];
        Effect[] ofRegression =
        [
            new("regression intercept", model.RegressionIntercept.Value, model.RegressionIntercept.StandardError),
            new("regression slope", model.RegressionSlope.Value, model.RegressionSlope.StandardError),
        ];
        return [.. ofRegression[..count], .. model.Effects, .. ofRecursion[..count]];
    }

    private static IEnumerable<string> Steps(ArOptions options)
    {
        if (options.Transform != Transform.None)
            yield return $"transform {options.Transform}";
        foreach (string step in options.AfterTransform())
            yield return step;
        if (options.Estimator != Estimator.Ols)
            yield return options.Estimator == Estimator.Burg ? "Burg's estimator" : "the Yule-Walker estimator";
    }
}
