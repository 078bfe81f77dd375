using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The Durbin-Levinson recursion between predictors and partial autocorrelations.</summary>
internal static class Levinson
{
    /// <summary>
    /// Turns the predictor of order k − 1, in the first k − 1 cells, into that of order k with a given partial autocorrelation.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void StepUp(Span<double> predictor, double partial)
    {
        predictor[^1] = partial;
        for (int i = 0, j = predictor.Length - 2; i <= j; i++, j--)
            (predictor[i], predictor[j]) = (predictor[i] - (partial * predictor[j]), predictor[j] - (partial * predictor[i]));
    }

    /// <summary>Writes the weighted mean of the predictors of orders 0…K that K partial autocorrelations give.</summary>
    public static void Mix(ReadOnlySpan<double> partials, ReadOnlySpan<double> weights, Span<double> mixture)
    {
        Span<double> predictor = stackalloc double[partials.Length];
        mixture.Clear();
        for (int k = 1; k <= partials.Length; k++)
        {
            StepUp(predictor[..k], partials[k - 1]);
            Vectors.AddScaled(mixture[..k], weights[k], predictor);
        }
    }

    /// <summary>
    /// Turns the best predictor of order k into that of order k − 1, in its first k − 1 cells. Needs |φ_k| &lt; 1.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void StepDown(Span<double> predictor)
    {
        double partial = predictor[^1],
            scale = 1 / ((1 - partial) * (1 + partial));
        for (int i = 0, j = predictor.Length - 2; i <= j; i++, j--)
            (predictor[i], predictor[j]) = (
                Math.FusedMultiplyAdd(partial, predictor[j], predictor[i]) * scale,
                Math.FusedMultiplyAdd(partial, predictor[i], predictor[j]) * scale
            );
    }

    /// <summary>
    /// Whether every partial autocorrelation is smaller than 1 − margin, which puts every root outside the unit circle.
    /// </summary>
    public static bool IsStationary(ReadOnlySpan<double> coefficients, double margin)
    {
        for (Span<double> predictor = coefficients.ToArray(); !predictor.IsEmpty; predictor = predictor[..^1])
        {
            if (!(Math.Abs(predictor[^1]) < 1 - margin))
                return false;
            StepDown(predictor);
        }

        return true;
    }

    /// <summary>The partial autocorrelations at the lags 1, 2, … of autocorrelations at those lags.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Partials(ReadOnlySpan<double> correlations)
    {
        double[] partials = new double[correlations.Length],
            predictor = new double[correlations.Length];
        double[] reversed = [.. correlations];
        Array.Reverse(reversed);
        double variance = 1;
        for (int k = 0; k < partials.Length; k++)
        {
            double unexplained = correlations[k] - Vectors.Dot(reversed.AsSpan(^k..), predictor);
            double partial = partials[k] = unexplained / variance;
            StepUp(predictor.AsSpan(0, k + 1), partial);
            variance *= (1 - partial) * (1 + partial);
        }

        return partials;
    }
}
