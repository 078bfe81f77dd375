namespace ArSelect.Kernels;

/// <summary>
/// Tells a fit that a few rows decide. If a predictable series ends in a small departure and then larger ones, some order
/// passes through those last rows by dividing the large values by the small one. Its residuals then fall off a cliff, and its
/// last coefficient κ is large. That coefficient is the product of the inverse roots, which is at most 1 for a stationary fit.
/// </summary>
internal static class FewRows
{
    private const double Large = 1.5;

    // A series that truly grew tenfold a step would overflow within 150 values.
    private const double Huge = 10;

    // The share of the residual sum of squares that a huge lag may leave. The allowance grows with κ, and is the whole
    // sum at a million: ending in one outlier of a million standard deviations stays well short of that.
    private const double Cliff = 0.01;
    private const double CliffPower = 0.4;

    // A lag that holds one departure has about the sum of squares that it leaves unexplained, which is that departure's.
    // True growth leaves far less than the lag holds.
    private const double LeastLeft = 0.2;

    // With f degrees of freedom, noise gives a share s, or a κ of 1/√s, with a chance of about s^(f/2).
    private const double Chance = 1e-12;

    public static bool IsLarge(double coefficient) => Math.Abs(coefficient) > Large;

    /// <summary>The order below the first that a few rows decide; <see cref="int.MaxValue"/> if there is none.</summary>
    /// <param name="sums">Each order's residual sum of squares, on common rows.</param>
    /// <param name="uniqueOrder">The highest order with a unique fit. Noise never makes that less than K.</param>
    /// <param name="freedom">The degrees of freedom of order 0.</param>
    /// <param name="fits">Gives each order's last coefficient.</param>
    /// <param name="usual">The most that a last coefficient is in a stationary fit, if the target is not the next value.</param>
    public static int SoundOrder(
        ReadOnlySpan<double> sums,
        int uniqueOrder,
        int freedom,
        ILastCoefficients fits,
        double usual = 1
    )
    {
        bool isPredictable = uniqueOrder < sums.Length - 1;
        for (int order = 1; order < sums.Length; order++)
        {
            double size = Math.Abs(fits.LastCoefficient(order)) / usual;
            if (size <= Large)
                continue;

            // The lag's own sum of squares D follows from the fall in the target's, which is κ²D.
            double share = sums[order] / sums[order - 1];
            double left = size * size * share / (1 - share);
            bool isCliff = size > Huge && share < Cliff * Math.Pow(size / Huge, CliffPower);
            bool isRare = Math.Min(share, 1 / (size * size)) <= Math.Pow(Chance, 2.0 / Math.Max(freedom - order, 1));
            if (isPredictable ? isCliff || left > LeastLeft : isCliff && isRare)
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
