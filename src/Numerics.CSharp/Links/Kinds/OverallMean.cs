using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>Takes out the mean of all the values.</summary>
internal sealed class OverallMean() : ConstantLink("overall-mean", "removing the mean")
{
    protected override double LevelOf(ReadOnlySpan<double> past) => Vectors.Mean(past);
}
