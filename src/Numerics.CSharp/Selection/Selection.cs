using ArSelect.Selecting;

namespace ArSelect;

/// <summary>The order that one criterion chose, with every order's score.</summary>
public sealed class Selection
{
    internal Selection(Evidence evidence, Criterion criterion, Choice choice)
    {
        Criterion = criterion;
        Options = evidence.Options;
        Order = evidence.HighestLag(choice.Order);
        FirstStage = choice.FirstStage;
        Stages = choice.Stages;
        Length = evidence.Length;
        MinOrder = evidence.Options.MinOrder;
        MaxOrder = evidence.HighestLag(evidence.MaxOrder);
        double unit = evidence.Unit;
        double log = 2 * Math.Log(unit);
        var scores = new double[MaxOrder - MinOrder + 1];
        var variances = new double[scores.Length];
        var fits = evidence.Scored;
        for (int order = MinOrder, kept = 0; order <= MaxOrder; order++)
        {
            // An order that is not among the chosen lags has the fit of those below it, and is no candidate.
            if (kept < evidence.MaxOrder && evidence.HighestLag(kept + 1) == order)
                kept++;
            double score = evidence.HighestLag(kept) == order ? choice.Scores[kept] : double.PositiveInfinity;
            scores[order - MinOrder] = choice.Scale switch
            {
                ScoreScale.LogVariance => score + log,
                ScoreScale.Variance => InUnits(score, unit),
                _ => score,
            };
            variances[order - MinOrder] = InUnits(fits.Variance(kept), unit);
        }

        Scores = Array.AsReadOnly(scores);
        ResidualVariances = Array.AsReadOnly(variances);
        Warnings = Array.AsReadOnly(SelectionWarnings.Of(evidence, criterion, choice));
    }

    /// <summary>The criterion that chose.</summary>
    public Criterion Criterion { get; }

    /// <summary>The candidate models that it chose among.</summary>
    public ArOptions Options { get; }

    /// <summary>The chosen order.</summary>
    public int Order { get; }

    /// <summary>The number n of values in the series after any differences. Stages count those values.</summary>
    public int Length { get; }

    /// <summary>The smallest candidate, and so the order at index 0 of the lists.</summary>
    public int MinOrder { get; }

    /// <summary>K, the largest candidate.</summary>
    public int MaxOrder { get; }

    /// <summary>
    /// Each order's score, from <see cref="MinOrder"/> up; lower is better. It is +∞ for an order that the criterion
    /// rules out, and −∞ for the logarithm of an exact fit.
    /// </summary>
    public IReadOnlyList<double> Scores { get; }

    /// <summary>
    /// σ̂²(k) from <see cref="MinOrder"/> up: the residual sum of squares over the rows that the convention scores.
    /// </summary>
    public IReadOnlyList<double> ResidualVariances { get; }

    /// <summary>For APE, the first stage summed: stage i predicts value i + 1 from the first i values.</summary>
    public int? FirstStage { get; }

    /// <summary>For the two-stage rule, what each stage chose.</summary>
    public StageOrders? Stages { get; }

    /// <summary>APE's choice for a later step, if <see cref="Autoregression.SelectMultistep"/> was asked for one.</summary>
    public MultistepSelection? Multistep { get; internal init; }

    /// <summary>Reasons to doubt the choice.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>The choice in one line, with any warnings below it.</summary>
    public override string ToString() =>
        string.Join(
            "\nWarning: ",
            [
                $"{Criterion} chose order {Order} from {MinOrder} to {MaxOrder} on {Length} values. {Multistep}".TrimEnd(),
                .. Warnings,
            ]
        );

    internal static Selection Of(Evidence evidence, Criterion criterion) => new(evidence, criterion, criterion.Choose(evidence));

    /// <summary>
    /// A scaled variance in the series' own units. A constant series of any size is allowed, so unit² may be 0 or ∞.
    /// </summary>
    internal static double InUnits(double variance, double unit) =>
        variance is 0 or double.PositiveInfinity ? variance : variance * (unit * unit);

    /// <summary>Refuses a rule that chooses no order.</summary>
    internal static void RequireOneOrder(IEnumerable<Criterion> criteria)
    {
        if (criteria.Contains(Criterion.Average))
            throw Require.Refusal(
                $"'average' mixes all orders and chooses none. Forecast with it, or select with another criterion."
            );
    }
}
