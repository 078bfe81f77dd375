using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>Takes out a mean in which recent values count for more.</summary>
internal sealed class RecentMean() : ConstantLink("recent-mean", "removing the recent mean")
{
    // Growth rates wander, so the oldest value counts 1/e of the newest.
    protected override double LevelOf(ReadOnlySpan<double> past) => Vectors.RecentMean(past, Math.Exp(-1.0 / past.Length));
}
