using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>Student's distribution with an even number ν of degrees of freedom, where it is a finite sum.</summary>
internal static class EvenStudent
{
    /// <summary>The most degrees of freedom that are served.</summary>
    public const int MostFreedom = 30;

    // c_j = 1·3·…·(2j − 1)/(2·4·…·2j).
    private static readonly double[] Terms = Coefficients();

    // Filled in on first use. Threads that race write the same number.
    private static readonly double[] Usual = new double[MostFreedom + 1];

    /// <summary>The half-width of the central interval of a level. Every candidate needs that of 95%, so it is kept.</summary>
    public static double Quantile(double level, int freedom)
    {
        if (level != 0.95)
            return Quantiles.Student(level, freedom);
        if (Usual[freedom] == 0)
            Usual[freedom] = Quantiles.Student(level, freedom);
        return Usual[freedom];
    }

    /// <summary>
    /// With r = 1/√(ν + t²) and x = νr², F = ½ + ½·t·r·Σ c_j·xʲ over j &lt; ν/2 (Abramowitz and Stegun 26.7.4).
    /// The density is the sum's last term times ½·(ν − 1)·x·r.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Probability, double Density) At(double t, int freedom)
    {
        // Beyond this the square could overflow, and the tail is far below rounding.
        if (Math.Abs(t) > 1e100)
            return (t < 0 ? 0 : 1, 0);
        double root = 1 / Math.Sqrt(freedom + (t * t));
        double x = freedom * root * root;
        var series = Terms.AsSpan(0, freedom / 2);
        double sum = 0;
        double power = 1;
        foreach (double coefficient in series)
        {
            sum += coefficient * power;
            power *= x;
        }

        return (0.5 + (0.5 * t * root * sum), 0.5 * (freedom - 1) * series[^1] * power * root);
    }

    private static double[] Coefficients()
    {
        var series = new double[MostFreedom / 2];
        series[0] = 1;
        for (int j = 1; j < series.Length; j++)
            series[j] = series[j - 1] * ((2 * j) - 1) / (2 * j);
        return series;
    }
}
