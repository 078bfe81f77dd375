namespace ArSelect;

/// <summary>How one criterion predicted in one cell of a study.</summary>
public sealed class CriterionResult
{
    internal CriterionResult(
        Criterion criterion,
        Estimate excessMspe,
        Estimate relativeEfficiency,
        IReadOnlyList<double> orderFrequencies,
        TargetOrder? target
    ) =>
        (Criterion, ExcessMspe, RelativeEfficiency, OrderFrequencies, Target) = (
            criterion,
            excessMspe,
            relativeEfficiency,
            orderFrequencies,
            target
        );

    /// <summary>The criterion that was measured.</summary>
    public Criterion Criterion { get; }

    /// <summary>Its mean squared prediction error (MSPE) less the noise's variance σ², which no forecast can avoid.</summary>
    public Estimate ExcessMspe { get; }

    /// <summary>
    /// The baseline's MSPE − σ² over this criterion's: above 1 is better. The standard error comes from the paired paths.
    /// </summary>
    public Estimate RelativeEfficiency { get; }

    /// <summary>
    /// The share of replications that chose each order, from the smallest up; empty for the average, which chooses none.
    /// </summary>
    public IReadOnlyList<double> OrderFrequencies { get; }

    /// <summary>
    /// The part of each of the <see cref="OrderFrequencies"/> that took the direct predictor; empty if the study has none.
    /// </summary>
    public IReadOnlyList<double> DirectFrequencies { get; internal init; } = [];

    /// <summary>
    /// The order k*_{n,D} that the theory says it aims at, with that order's loss; null for a criterion without a penalty D, and
    /// beyond step 1.
    /// </summary>
    public TargetOrder? Target { get; }
}
