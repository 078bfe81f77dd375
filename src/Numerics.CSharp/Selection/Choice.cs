using ArSelect.Kernels;

namespace ArSelect.Selecting;

/// <summary>How a score changes with the units of the series.</summary>
internal enum ScoreScale
{
    /// <summary>Like log σ̂².</summary>
    LogVariance,

    /// <summary>Like σ̂².</summary>
    Variance,

    /// <summary>A user's, which is in the series' own units already.</summary>
    AsGiven,
}

/// <summary>
/// A criterion's answer in scaled units, so that it cannot depend on the series' own. Arrays are indexed by order.
/// </summary>
internal sealed record Choice(int Order, double[] Scores, ScoreScale Scale)
{
    /// <summary>The stage from which APE was summed.</summary>
    public int? FirstStage { get; init; }

    /// <summary>What the stages of the two-stage rule chose.</summary>
    public StageOrders? Stages { get; init; }

    /// <summary>The weights of a rule that mixes orders; <see cref="Order"/> is then the highest in the mixture.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The forecast that this choice makes of each order's forecasts.</summary>
    public double Forecast(ReadOnlySpan<double> byOrder) =>
        Weights is null ? byOrder[Order] : Vectors.Dot(Weights.AsSpan(0, Order + 1), byOrder);
}
