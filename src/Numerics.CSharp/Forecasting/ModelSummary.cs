using System.Globalization;
using System.Text;

namespace ArSelect;

/// <summary>A fitted model as text.</summary>
internal static class ModelSummary
{
    private const int MostLagsShown = 30;

    public static string Of(ArModel model)
    {
        var errors = model.Diagnose();
        string how =
            model.Selection is { } selection ? $" chosen by {selection.Criterion}"
            : model.Weights is null ? ""
            : " averaged over orders";
        var text = new StringBuilder();
        text.Append(
            CultureInfo.InvariantCulture,
            $"AR({model.Order}){how}, fitted to the last {model.Rows} of {model.Length} values"
        );
        text.Append(CultureInfo.InvariantCulture, $"\n{"",-20}{"estimate",14}{"std. error",14}");
        if (model.Trend != Trend.None)
            Line("intercept", model.Intercept, errors.InterceptStandardError);
        if (model.Trend == Trend.Linear)
            Line("slope", model.Slope, errors.SlopeStandardError);
        for (int j = 0; j < Math.Min(model.Order, MostLagsShown); j++)
            Line($"lag {j + 1}", model.Coefficients[j], errors.CoefficientStandardErrors[j]);
        if (model.Order > MostLagsShown)
            text.Append(CultureInfo.InvariantCulture, $"\n({model.Order - MostLagsShown} more lags)");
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
}
