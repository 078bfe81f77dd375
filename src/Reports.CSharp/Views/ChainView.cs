using ArSelect.Data;
using ArSelect.Kernels;

namespace ArSelect.Reports;

/// <summary>The part of a result that says how the series was prepared and what was fitted to it.</summary>
internal static class ChainView
{
    public static Fields Json(ArOptions options, SourceSeries series) =>
        new()
        {
            ["transform"] = options.Transform.ToString(),
            ["differences"] = options.Differences,
            ["seasonalDifference"] = options.SeasonalDifference,
            ["periods"] = Periods(options),
            ["seasons"] = options.Seasons.Select(season => new Fields
            {
                ["period"] = season.Period,
                ["terms"] = season.Harmonics is null ? "dummies" : "fourier",
                ["harmonics"] = season.Harmonics,
            }),
            ["regressors"] = options.Regressors.Select(regressor => regressor.Name),
            ["chosenLags"] = options.Lags,
            ["estimator"] = options.Estimator,
            ["gaps"] = series.Gaps,
        };

    /// <summary>A line for each part of the model that is not the plain one.</summary>
    public static IEnumerable<string> Lines(ArOptions options, SourceSeries series)
    {
        if (Preparation(options).ToArray() is { Length: > 0 } steps)
            yield return $"The model is of the series after {Listed(steps)}.";
        if (options.Seasons.Count > 0)
            yield return $"Seasonal terms: {Listed([.. options.Seasons.Select(season => season.ToString())])}.";
        if (options.Regressors.Count > 0)
            yield return $"Regressors: {Listed([.. options.Regressors.Select(regressor => UserError.Quote(regressor.Name))])}{(Lost(options) > 0 ? ", differenced like the series" : "")}.";
        if (options.Estimator != Estimator.Ols)
            yield return $"Estimated by {(options.Estimator == Estimator.Burg ? "Burg's method" : "the Yule-Walker equations")}, on what the trend and any other terms leave.";
        if (series.Gaps > 0)
            yield return $"Missing values kept as gaps: {series.Gaps}.";
    }

    /// <summary>How many values the differences use up.</summary>
    public static int Lost(ArOptions options) => options.Differences + (options.SeasonalDifference ?? 0);

    private static IEnumerable<double> Periods(ArOptions options) =>
        (options.SeasonalDifference is int period ? new double[] { period } : []).Union(
            options.Seasons.Select(season => season.Period)
        );

    private static IEnumerable<string> Preparation(ArOptions options)
    {
        if (options.Transform != Transform.None)
            yield return $"the transform {options.Transform}";
        if (options.Differences > 0)
            yield return options.Differences == 1 ? "one difference" : "two differences";
        if (options.SeasonalDifference is int period)
            yield return $"a seasonal difference of period {period}";
    }

    private static string Listed(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
