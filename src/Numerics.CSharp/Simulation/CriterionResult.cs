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

    /// <summary>The criterion.</summary>
    public Criterion Criterion { get; }

    /// <summary>MSPE − σ².</summary>
    public Estimate ExcessMspe { get; }

    /// <summary>
    /// The baseline's MSPE − σ² over this criterion's: above 1 is better. The standard error comes from the paired paths.
    /// </summary>
    public Estimate RelativeEfficiency { get; }

    /// <summary>
    /// The share of replications that chose each order, from the smallest up; empty for the average, which chooses none.
    /// </summary>
    public IReadOnlyList<double> OrderFrequencies { get; }

    /// <summary>The part of each of those shares that took the direct predictor; empty if the study has none.</summary>
    public IReadOnlyList<double> DirectFrequencies { get; internal init; } = [];

    /// <summary>The theory's k*_{n,D} and L_n(k*_{n,D}); null for a criterion without a penalty D, and beyond step 1.</summary>
    public TargetOrder? Target { get; }
}
