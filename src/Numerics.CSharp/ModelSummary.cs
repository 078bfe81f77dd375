using System.Globalization;
using System.Text;
using ArSelect.Automatic;
using ArSelect.Estimation;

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
        if (Links(model.Options).ToArray() is { Length: > 0 } links)
            text.Append("\nWith ").AppendJoin(", ", links);
        text.Append(CultureInfo.InvariantCulture, $"\n{"",-20}{"estimate",14}{"std. error",14}");
        if (model.Trend != Trend.None)
            Line("intercept", model.Intercept, errors.InterceptStandardError);
        if (model.Trend == Trend.Linear)
            Line("slope", model.Slope, errors.SlopeStandardError);
        foreach (var effect in model.Effects)
            Line(effect.Name, effect.Value, effect.StandardError);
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
        foreach (var warning in model.Warnings)
            text.Append("\nWarning: ").Append(warning);
        return text.ToString();

        void Line(string name, double value, double? error) =>
            text.Append('\n').Append(FormattableString.Invariant($"{name,-20}{value,14:G6}{error,14:G4}").TrimEnd());
    }

    private static IEnumerable<string> Links(ArOptions options)
    {
        if (options.Transform != Transform.None)
            yield return $"transform {options.Transform}";
        if (options.Differences > 0)
            yield return options.Differences == 1 ? "one difference" : "two differences";
        if (options.SeasonalDifference is int period)
            yield return $"a seasonal difference of period {period}";
        if (options.Estimator != Estimator.Ols)
            yield return options.Estimator == Estimator.Burg ? "Burg's estimator" : "the Yule-Walker estimator";
    }
}
