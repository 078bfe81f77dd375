using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// What the direct predictor of step h aims at. Without differences that is the value h steps on. With them, the level h steps on
/// is a known part plus a weighted sum of the next h differences. The target is that sum over its total weight, so that it is
/// in the units of the series that the autoregression sees. An origin is the index of the first value that is not yet known.
/// </summary>
internal sealed class Lead
{
    // The weights of the last values up to step h, oldest first; they sum to 1. Those before them have none.
    private readonly double[] weights;

    public Lead(int step, Differencing differencing)
    {
        var response = new double[step];
        response[0] = 1;
        differencing.Accumulate(response);
        Step = step;
        Total = response.Sum();
        weights = [.. response.Reverse().SkipWhile(weight => weight == 0).Select(weight => weight / Total)];
    }

    /// <summary>The next value, which is the ordinary regression's target.</summary>
    public static Lead Next { get; } = new(1, default);

    /// <summary>h, from 1.</summary>
    public int Step { get; }

    /// <summary>The total weight: how far the level moves when the target moves by 1.</summary>
    public double Total { get; }

    /// <summary>The target at an origin; zero if the values end before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double[] values, int origin)
    {
        int end = origin + Step;
        if (end > values.Length)
            return 0;
        return weights.Length == 1 ? values[end - 1] : MeanBefore(values, end);
    }

    /// <summary>The targets at the origins from one index up to another; zero where the values end before them.</summary>
    public double[] Between(double[] values, int first, int end)
    {
        var targets = new double[end - first];
        var known = targets.AsSpan(0, Math.Clamp(values.Length - Step + 1 - first, 0, targets.Length));
        for (int i = 0; i < weights.Length && !known.IsEmpty; i++)
        {
            if (weights[i] != 0)
                Vectors.AddScaled(known, weights[i], values.AsSpan(first + Step - weights.Length + i));
        }

        return targets;
    }

    private double MeanBefore(double[] values, int end) => Vectors.Dot(weights, values.AsSpan(end - weights.Length));
}
