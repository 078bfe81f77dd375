using ArSelect.Kernels;

namespace ArSelect.Series;

/// <summary>Checks a series' values and picks the units in which the kernels see it.</summary>
internal static class SeriesCheck
{
    // Variances, and their sums over 10⁸ values, must be ordinary doubles.
    public const double Largest = 1e150;
    private const double Smallest = 1e-150;

    public static void Length(int n)
    {
        if (n > Limits.Values)
            throw Require.Refusal($"The series has {n:N0} values; the limit is {Limits.Values:N0}. Use a part of it.");
    }

    /// <summary>Whether more than half of the values equal the one before, as in intermittent sales or a list price.</summary>
    public static bool IsMostlyFlat(ReadOnlySpan<double> values)
    {
        int repeats = 0;
        for (int t = 1; t < values.Length; t++)
            repeats += values[t] == values[t - 1] ? 1 : 0;
        return 2 * repeats > values.Length - 1;
    }

    public static bool IsConstant(ReadOnlySpan<double> values) => Vectors.MaxDeviation(values, values[0]) == 0;

    public static Scaling Scale(ReadOnlySpan<double> series, int terms)
    {
        double shift = Shift(series, terms);
        double spread = Vectors.MaxDeviation(series, shift);
        if (!double.IsFinite(spread))
            Finite(series, allowGaps: false);
        Magnitude(spread);
        return Scaling.For(shift, spread > 0 ? spread : Math.Abs(shift));
    }

    public static void Finite(ReadOnlySpan<double> series, bool allowGaps)
    {
        if (double.IsFinite(Vectors.MaxDeviation(series, 0)))
            return;
        for (int i = 0; i < series.Length; i++)
        {
            if (!(allowGaps && double.IsNaN(series[i])))
                Finite(series[i], i);
        }
    }

    public static void Finite(double value, long index)
    {
        if (!double.IsFinite(value))
            throw Require.Refusal(
                $"Value {index + 1} of the series (index {index}) is {value}. Remove it or fill it in: every value must be a "
                    + $"finite number."
            );
    }

    public static void Magnitude(double spread)
    {
        if (spread is > Largest or (> 0 and < Smallest))
            throw Require.Refusal(
                $"The series varies by {spread:G3}, and its variance would not fit in a double. Rescale it to vary by between "
                    + $"1e-150 and 1e150."
            );
    }

    // A value of the series, so that whole numbers stay exact; an early one, so that later values change no earlier
    // rounding; and a median, so that an outlier is not subtracted from everything.
    public static double Shift(ReadOnlySpan<double> series, int terms) =>
        terms == 0 ? 0 : Math.Max(Math.Min(series[0], series[1]), Math.Min(Math.Max(series[0], series[1]), series[2]));
}
