using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>What the chains of some candidates start from, on their transformed scale.</summary>
/// <param name="Values">The values that they see.</param>
/// <param name="Time">The time of the first.</param>
internal sealed record Basis(double[] Values, long Time)
{
    /// <summary>For each of those values, what was pulled in as an outlier; empty if that is not counted as error.</summary>
    public double[] Excess { get; init; } = [];

    /// <summary>The effects that are added to each forecast; empty if there are none.</summary>
    public double[] Effects { get; init; } = [];

    /// <summary>The standard deviation that doubt about those effects adds to each; empty if there is none.</summary>
    public double[] Doubts { get; init; } = [];

    /// <summary>A chain's one-step errors on the last few values, with what was pulled in of those.</summary>
    public double[] Errors(Chain chain, int count)
    {
        int read = count + chain.Reach;
        double[] errors = chain.Errors(Values.AsSpan(^read..), Time + Values.Length - read);
        if (Excess.Length > 0)
            Vectors.AddScaled(errors, 1, Excess.AsSpan(^count..));
        return errors;
    }
}
