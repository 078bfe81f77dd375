namespace ArSelect.Links;

/// <summary>Refuses options that suit no series.</summary>
internal static class OptionCheck
{
    public static void Validate(this ArOptions options)
    {
        Require.Defined(options.Trend);
        Require.Defined(options.Convention);
        Require.Between(options.MinOrder, 0, 1, "The minimum order");
        Require.Between(options.MaxOrder ?? options.MinOrder, options.MinOrder, Limits.Order, "The maximum order");
        Require.Between(options.Differences, 0, 2, "The number of differences");
        Require.Between(options.SeasonalDifference ?? 2, 2, Limits.Values, "The period of the seasonal difference");
        if (!options.HasPlainDesign)
            ValidateDesign(options);
        if (options.Links.Count > 0)
            ValidateLinks(options);
    }

    private static void ValidateDesign(ArOptions options)
    {
        var lags = options.Lags;
        Require.Defined(options.Estimator);
        RequireDistinct(options.Seasons, season => season.Period, "period");
        RequireDistinct(options.Regressors, regressor => regressor.Name, "regressor");
        RequireDistinct(lags, lag => lag, "lag");
        Require.Between(options.AllTerms, 0, Limits.Order, "The number of seasonal terms and regressors");
        foreach (int lag in lags)
            Require.Between(lag, 1, Limits.Order, "A lag");
        if (lags.Count > 0 && lags[^1] > options.MaxOrder)
            throw Require.Refusal(
                $"Lag {lags[^1]} is above the maximum order, {options.MaxOrder}. Raise the maximum order or leave it out."
            );
        if (options.Estimator != Estimator.Ols && (lags.Count > 0 || options.AllowGaps))
            throw Require.Refusal(
                $"The Burg and Yule-Walker estimators need every lag and every value, so they do not go with "
                    + $"{(options.AllowGaps ? "gaps" : "chosen lags")}. Use least squares (ols)."
            );
    }

    private static void ValidateLinks(ArOptions options)
    {
        RequireDistinct(options.Links, link => link.Name, "link");
        if (options.Regressors.Count > 0 && options.Links.FirstOrDefault(link => link is not EffectLink) is { } blind)
            throw Require.Refusal(
                $"The link {blind} is estimated from the series alone, and would take away part of a regressor's "
                    + $"effect. Leave out the link; seasonal terms and a trend are fitted together with regressors."
            );
        if (options.Links.FirstOrDefault(link => !link.IsReversible) is { } lossy)
        {
            if (options.Differencing.Lost == 0)
                throw Require.Refusal(
                    $"Without a difference, the link {lossy} would hide a new level from the forecast. Take one difference, or "
                        + $"leave the link out."
                );
            if (options.Seasons.Count > 0)
                throw Require.Refusal(
                    $"The link {lossy} comes before the seasonal terms, and would cut off their peaks. Use the link "
                        + $"pattern:PERIOD in their place, or leave {lossy} out."
                );
        }

        if (options.Trend != Trend.None && options.LevelRemover is { } level)
            throw Require.Refusal(
                $"The link {level} takes the place of the trend, whose constant would undo it. Use the trend none, or leave the "
                    + $"link out."
            );
    }

    public static void RequireDistinct<T, TKey>(IReadOnlyList<T> items, Func<T, TKey> key, string what)
    {
        if (items.Any(item => item is null))
            throw Require.Refusal($"A {what} is null. Leave it out.");
        if (items.GroupBy(key).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw Require.Refusal($"The {what} '{repeated.Key}' is given twice. Give each once.");
    }
}
