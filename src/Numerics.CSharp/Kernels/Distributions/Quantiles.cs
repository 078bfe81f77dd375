using MathNet.Numerics;

namespace ArSelect.Kernels;

/// <summary>The half-widths, in standard errors, of central intervals.</summary>
internal static class Quantiles
{
    public static double Normal(double level) => Math.Sqrt(2) * SpecialFunctions.ErfInv(level);

    /// <summary>
    /// Student's t. Every forecast needs one, so in place of a general root search this takes
    /// the expansion in 1/ν (Abramowitz and Stegun 26.7.5) and, unless its last term is already negligible, Newton steps.
    /// </summary>
    public static double Student(double level, double freedom)
    {
        double z = Normal(level),
            s = z * z;
        double last = ((((((((79 * s) + 776) * s) + 1482) * s) - 1920) * s) - 945) / 92160 / Math.Pow(freedom, 4);
        double expansion =
            z
            * (
                1
                + ((s + 1) / 4 / freedom)
                + (((((5 * s) + 16) * s) + 3) / 96 / Math.Pow(freedom, 2))
                + (((((((3 * s) + 19) * s) + 17) * s) - 15) / 384 / Math.Pow(freedom, 3))
                + last
            );
        if (freedom > 500 && Math.Abs(last) < 1e-11)
            return expansion;

        // The tail is convex, so from the left of the root, where z lies, Newton's method rises to it without overshooting.
        double t = z;
        double step = double.PositiveInfinity;
        for (int i = 0; i < 200 && step > 1e-13 * t; i++)
        {
            double tails = SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t)));
            t += step = (tails - (1 - level)) / (2 * MathNet.Numerics.Distributions.StudentT.PDF(0, 1, freedom, t));
        }

        return t;
    }
}
