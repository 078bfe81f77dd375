namespace ArSelect.Selecting;

/// <summary>The warnings that a choice of order can earn.</summary>
internal static class SelectionWarnings
{
    /// <summary>What is odd about the series itself, for orders up to the highest of interest.</summary>
    public static ArWarning? OfSeries(Evidence evidence, int highest) =>
        evidence.Scored switch
        {
            { ExactOrder: int exact } when exact <= highest && evidence.EarlyVariance > 0 => new(
                WarningKind.FewRows,
                $"All the noise in the series is in its first {evidence.Length - evidence.Common.Rows(0)} values, which serve "
                    + $"as lags and are no targets. The forecast follows the later values, and its intervals take their width "
                    + $"from the first ones. Lower the maximum order to fit those too."
            ),
            { SoundOrder: int sound } when sound < highest => new(
                WarningKind.FewRows,
                $"Order {evidence.HighestLag(sound + 1)} would fit the last few values by dividing the larger by the smaller, "
                    + $"and forecast wildly. Lags from that one on are left out. Check the end of the series for an outlier or "
                    + $"a change of regime."
            ),
            { ExactOrder: int exact } when exact <= highest => new(
                WarningKind.ExactFit,
                $"Order {evidence.HighestLag(exact)} fits the series exactly, to rounding. It has no noise to model: higher "
                    + $"orders add nothing and intervals have no width."
            ),
            { UniqueOrder: int unique } when unique < highest => new(
                WarningKind.NotUnique,
                $"Orders above {evidence.HighestLag(unique)} have no unique fit, as the series is flat or exactly predictable "
                    + $"nearly throughout. Lags beyond that are left out."
            ),
            _ => null,
        };

    public static ArWarning[] Of(Evidence evidence, Criterion criterion, Choice choice)
    {
        ArWarning[] warnings = OfSeries(evidence, evidence.MaxOrder) is { } degenerate ? [degenerate] : [];
        if (evidence.Scored.ExactOrder is not null)
            return warnings;

        int lowest = evidence.Options.MinOrder;
        if (evidence.Doubt is { } doubt)
            warnings = [.. warnings, doubt];
        if (evidence.SupportedOrder < Math.Min(evidence.MaxOrder, evidence.Scored.UniqueOrder))
            Add(
                WarningKind.MostlyFlat,
                $"The series is flat for most of its length, and its other values support order {evidence.SupportedOrder} at "
                    + $"most. Consider leaving out the flat part."
            );
        if (
            evidence.Observed == evidence.Length
            && evidence.Options.Links.Count == 0
            && choice.FirstStage
                > Math.Max(evidence.Length - evidence.Common.Rows(0), evidence.MaxOrder) + evidence.MaxOrder + evidence.Terms
            && choice.FirstStage > criterion.FirstStage(evidence.Length)
        )
            Add(
                WarningKind.LateStart,
                $"{criterion} starts at stage {choice.FirstStage}, the first at which the fit is unique: before it the series "
                    + $"is flat or exactly predictable."
            );
        if (double.IsPositiveInfinity(choice.Scores[choice.Order]) && choice.Weights is null)
            Add(
                WarningKind.NoScore,
                $"{criterion} ruled out every order, as AICc does when the series is too short, so it takes the lowest. Use "
                    + $"another criterion or a smaller maximum order."
            );
        if (
            choice.Weights is null
            && choice.Order == evidence.MaxOrder
            && choice.Order > lowest
            && evidence.Options.Lags.Count == 0
        )
            Add(
                WarningKind.OrderAtMaximum,
                $"{criterion} chose order {choice.Order}, the largest allowed. A higher one may be better: raise the maximum "
                    + $"order if the series is long enough."
            );
        return warnings;

        void Add(WarningKind kind, InvariantText message) => warnings = [.. warnings, new(kind, message)];
    }
}
