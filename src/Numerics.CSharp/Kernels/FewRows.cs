namespace ArSelect.Kernels;

/// <summary>
/// Tells a fit that a few rows decide. If a predictable series ends in a small departure and then large ones, some order
/// passes through those last rows by dividing the large values by the small one. Its residuals then all but vanish, and its
/// last coefficient is huge. That coefficient is the product of the inverse roots, which is at most 1 for a stationary fit.
/// </summary>
internal static class FewRows
{
    // A series that truly grew tenfold a step would overflow within 150 values.
    private const double HugeCoefficient = 10;

    // The share of the residual sum of squares that such a lag may leave. The allowance grows with the coefficient, and is
    // the whole sum at a million: ending in one outlier of a million standard deviations stays well short of that.
    private const double Cliff = 0.01;
    private const double CliffPower = 0.4;

    // With f degrees of freedom, noise gives a share s, or a coefficient of 1/√s, with a chance of about s^(f/2).
    private const double Chance = 1e-12;

    public static bool IsHuge(double coefficient) => Math.Abs(coefficient) > HugeCoefficient;

    /// <summary>The order below the first that a few rows decide; <see cref="int.MaxValue"/> if there is none.</summary>
    /// <param name="sums">Each order's residual sum of squares, on common rows.</param>
    /// <param name="freedom">The degrees of freedom of order 0.</param>
    /// <param name="fits">Gives each order's last coefficient.</param>
    public static int SoundOrder(ReadOnlySpan<double> sums, int freedom, ILastCoefficients fits)
    {
        for (int order = 1; order < sums.Length; order++)
        {
            double size = Math.Abs(fits.LastCoefficient(order));
            if (!IsHuge(size))
                continue;
            double share = sums[order] / sums[order - 1];
            if (
                share < Cliff * Math.Pow(size / HugeCoefficient, CliffPower)
                && Math.Min(share, 1 / (size * size)) <= Math.Pow(Chance, 2.0 / Math.Max(freedom - order, 1))
            )
                return order - 1;
        }

        return int.MaxValue;
    }
}

/// <summary>Nested fits of the orders 1…K.</summary>
internal interface ILastCoefficients
{
    /// <summary>The coefficient of an order's highest lag.</summary>
    double LastCoefficient(int order);
}
