using ArSelect.Estimation;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>The distribution of one chain's future values. It is worked out after the transform, and then brought back.</summary>
internal abstract class ChainPredictive(ArOptions options) : Predictive
{
    private readonly Transform transform = options.Transform;

    public sealed override bool IsMedian => transform != Transform.None || Bounds != Bounds.None;

    private Bounds Bounds => options.Bounds;

    public sealed override ForecastStep[] Steps(double level, CancellationToken cancellation)
    {
        var steps = TransformedSteps(level);
        foreach (ref var step in steps.AsSpan())
            step = step.Through(transform).Within(Bounds);
        return steps;
    }

    /// <summary>A quantile is an end of the central interval that leaves its probability outside on one side.</summary>
    public sealed override double[] Quantiles(double probability, CancellationToken cancellation)
    {
        if (probability == 0.5)
            return Array.ConvertAll(TransformedMedians(), BroughtBack);
        var steps = Steps(Math.Abs((2 * probability) - 1), cancellation);
        return Array.ConvertAll(steps, step => probability < 0.5 ? step.Lower : step.Upper);
    }

    public override IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps)
    {
        List<ArWarning> warnings = [];
        if (Array.FindIndex(steps, step => double.IsNaN(step.Lower) || double.IsNaN(step.Upper)) is >= 0 and int overflow)
            warnings.Add(
                new(
                    WarningKind.Overflow,
                    $"The forecast or its interval overflows from step {overflow + 1}, as the fit is explosive. Use a horizon "
                        + $"of {overflow} or less."
                )
            );
        if (Array.FindIndex(steps, step => double.IsPositiveInfinity(step.Upper)) is >= 0 and int unbounded)
            warnings.Add(
                new(
                    WarningKind.Unbounded,
                    $"The interval has no upper end from step {unbounded + 1}, where it passes the largest value that "
                        + $"{transform} can give. Use a lambda of 0 or more, or a shorter horizon."
                )
            );
        return warnings;
    }

    /// <summary>Student's t brought back from a logarithm has no mean, so these are the means of normal errors.</summary>
    protected double[] MeansOf(Moments moments) =>
        IsMedian
            ? [.. moments.Means.Zip(moments.Errors, (mean, error) => BackMean.Of(transform, mean, error, Bounds))]
            : moments.Means;

    protected double BroughtBack(double transformed) => Bounds.Clamp(transform.Undo(transformed));

    protected abstract ForecastStep[] TransformedSteps(double level);

    protected abstract double[] TransformedMedians();
}
