using MathNet.Numerics.Distributions;

namespace ArSelect.Links;

/// <summary>The mean of a value whose transform is normal, once it is brought back and put within bounds.</summary>
internal static class BackMean
{
    // Where there is no closed form, the midpoint rule takes so many points within so many standard deviations.
    private const int Points = 400;
    private const double Reach = 8;

    /// <summary>The mean; +∞ if a transform with a negative λ leaves it none.</summary>
    /// <param name="transform">The transform.</param>
    /// <param name="centre">The mean of the transformed value.</param>
    /// <param name="deviation">Its standard deviation.</param>
    /// <param name="bounds">The bounds, in the value's own units.</param>
    public static double Of(Transform transform, double centre, double deviation, Bounds bounds)
    {
        if (!(deviation > 0))
            return bounds.Clamp(transform.Undo(centre + deviation));
        double Standardised(double end) => (transform.ApplyOrLeast(end) - centre) / deviation;
        double low = Standardised(transform == Transform.Sqrt ? Math.Max(bounds.Low, 0) : bounds.Low);
        double high = Standardised(bounds.High);
        if (Between(transform, centre, deviation, low, high) is not double inside)
            return Integrated(transform, centre, deviation, bounds);
        double floor = transform == Transform.None ? bounds.Low : Math.Max(bounds.Low, 0);
        return bounds.Clamp(inside + AtEnd(floor, Below(low)) + AtEnd(bounds.High, Below(-high)));
    }

    private static double Below(double z) => Normal.CDF(0, 1, z);

    private static double AtEnd(double end, double chance) => double.IsFinite(end) ? end * chance : 0;

    /// <summary>∫ g⁻¹(μ + σz)·φ(z) dz from one z to another; null if it has no closed form.</summary>
    private static double? Between(Transform transform, double mu, double sigma, double low, double high)
    {
        if (transform == Transform.Log)
            return Math.Exp(mu + (sigma * sigma / 2)) * (Below(high - sigma) - Below(low - sigma));
        double mass = Below(high) - Below(low);
        double first = Normal.PDF(0, 1, low) - Normal.PDF(0, 1, high);
        if (transform == Transform.None)
            return (mu * mass) + (sigma * first);
        double second = mass + AtEnd(low, Normal.PDF(0, 1, low)) - AtEnd(high, Normal.PDF(0, 1, high));
        return transform == Transform.Sqrt ? (mu * mu * mass) + (2 * mu * sigma * first) + (sigma * sigma * second) : null;
    }

    private static double Integrated(Transform transform, double centre, double deviation, Bounds bounds)
    {
        double sum = 0;
        double mass = 0;
        for (int i = 0; i < Points; i++)
        {
            double z = Reach * (((2 * i) + 1.0 - Points) / Points);
            double weight = Math.Exp(-z * z / 2);
            sum += weight * bounds.Clamp(transform.Undo(centre + (deviation * z)));
            mass += weight;
        }

        return sum / mass;
    }
}
