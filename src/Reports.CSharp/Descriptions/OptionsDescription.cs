using ArSelect.Data;
using ArSelect.Links;

namespace ArSelect.Reports;

/// <summary>The part of a result that says how the series was prepared and what was fitted to it.</summary>
internal static class OptionsDescription
{
    public static Fields Json(ArOptions options, SourceSeries series) =>
        new()
        {
            ["transform"] = options.Transform.ToString(),
            ["lambda"] = options.Transform.Lambda,
            ["differences"] = options.Differences,
            ["seasonalDifference"] = options.SeasonalDifference,
            ["links"] = options.Links.Select(link => link.Name),
            ["periods"] = options.Periods,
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
        string[] transform = options.Transform == Transform.None ? [] : [$"the transform {options.Transform}"];
        string[] steps = [.. transform, .. options.AfterTransform()];
        if (steps.Length > 0)
            yield return $"The model is of the series after {Phrases.Listed(steps)}.";
        if (options.Seasons.Count > 0)
            yield return $"Seasonal terms: {Phrases.Listed([.. options.Seasons.Select(season => season.ToString())])}.";
        string[] regressors = [.. options.Regressors.Select(regressor => UserError.Quote(regressor.Name))];
        string differenced = options.Differencing.Lost > 0 ? ", differenced like the series" : "";
        if (regressors.Length > 0)
            yield return $"Regressors: {Phrases.Listed(regressors)}{differenced}.";
        string method = options.Estimator == Estimator.Burg ? "Burg's method" : "the Yule-Walker equations";
        if (options.Estimator != Estimator.Ols)
            yield return $"Estimated by {method}, on what the trend and any other terms leave.";
        if (options.Bounds != Bounds.None)
            yield return $"Every value is {options.Bounds}, so the forecasts and their intervals stop there.";
        if (series.Gaps > 0)
            yield return $"Missing values kept as gaps: {series.Gaps}.";
    }

    public static string TrendAndConvention(ArOptions options) =>
        $"trend {Words.Of(options.Trend)}, convention {Words.Of(options.Convention)}";
}
