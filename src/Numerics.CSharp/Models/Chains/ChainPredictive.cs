namespace ArSelect.Models;

/// <summary>The distribution of one chain's future values. It is worked out after the transform, and then brought back.</summary>
internal abstract class ChainPredictive(Transform transform) : Predictive
{
    public sealed override bool IsMedian => transform != Transform.None;

    protected Transform Transform => transform;

    public sealed override ForecastStep[] Steps(double level, CancellationToken cancellation)
    {
        var steps = TransformedSteps(level);
        foreach (ref var step in steps.AsSpan())
            step = step.Through(transform);
        return steps;
    }

    public sealed override IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps)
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

    protected abstract ForecastStep[] TransformedSteps(double level);
}
