using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>Burg's autoregressions of orders 0…K, averaged into one.</summary>
/// <param name="Coefficients">φ₁, φ₂, ….</param>
/// <param name="Variance">The weighted mean of the final prediction errors σ̂²(k)·(N + k)/(N − k).</param>
/// <param name="Order">The weighted mean of the orders.</param>
internal readonly record struct AveragedBurg(double[] Coefficients, double Variance, double Order)
{
    // Enough for two weeks of hours, or a year of days. The cost of a fit grows with it.
    private const int HighestOrder = 400;

    // Orders above the last that has this share of the best one's weight are left out, which saves most of the averaging.
    private const double Negligible = 1e-6;

    /// <summary>
    /// Order k has the weight (k + 1)⁻²·exp(−A/3), where A = N·log σ̂²(k) + 2kN/(N − k − 1). K is √N or the
    /// given lags if more, as far as a third of the N values allows. The series' mean has been removed.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static AveragedBurg Fit(ReadOnlySpan<double> series, int lags)
    {
        int n = series.Length;
        int top = Math.Min(Math.Min(n / 3, HighestOrder), Math.Max((int)Math.Sqrt(n), lags));
        Span<double> reflections = stackalloc double[top];
        Span<double> variances = stackalloc double[top + 1];
        Span<double> weights = stackalloc double[top + 1];
        Burg.Fit(series, reflections, variances);
        Weigh(variances, n, weights);

        double total = 0;
        double variance = 0;
        double order = 0;
        while (top > 0 && weights[top] < Negligible)
            top--;
        for (int k = 0; k <= top; k++)
        {
            total += weights[k];
            variance += weights[k] * variances[k] * (n + k) / (n - k);
            order += weights[k] * k;
        }

        var coefficients = new double[top];
        Vectors.Standardise(weights, 0, 1 / total, weights);
        Levinson.Mix(reflections[..top], weights, coefficients);
        return new(coefficients, variance / total, order / total);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Weigh(ReadOnlySpan<double> variances, int n, Span<double> weights)
    {
        double best = double.NegativeInfinity;
        for (int k = 0; k < weights.Length; k++)
        {
            // An exact fit has the variance 0, which is given a logarithm.
            double penalty = k == 0 ? 0 : 2.0 * k / (n - k - 1);
            weights[k] = -n / 3.0 * (Math.Log(variances[k] + 1e-300) + penalty);
            best = Math.Max(best, weights[k]);
        }

        for (int k = 0; k < weights.Length; k++)
            weights[k] = Math.Exp(weights[k] - best) / ((k + 1) * (k + 1));
    }
}
