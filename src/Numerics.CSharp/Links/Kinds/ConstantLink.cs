using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>A link that takes one number, a level, from every value. Taken from differences, it is a drift.</summary>
internal abstract class ConstantLink(string name, string description) : Link(name, description, LinkStage.Differences)
{
    internal sealed override int EstimateCount => 1;

    internal sealed override bool RemovesLevel => true;

    internal sealed override double[] Estimate(ReadOnlySpan<double> past) => [LevelOf(past)];

    internal sealed override void Remove(double[] estimates, long time, Span<double> values) =>
        Vectors.Standardise(values, estimates[0], 1, values);

    internal sealed override void Restore(double[] estimates, long time, Span<double> values) =>
        Vectors.Standardise(values, -estimates[0], 1, values);

    protected abstract double LevelOf(ReadOnlySpan<double> past);
}
