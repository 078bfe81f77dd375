using System.Numerics;
using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Automatic;

/// <summary>
/// The range to which first differences are clipped. A level shift is one huge difference: clipped, it moves the level from
/// which the forecast starts, but hardly the drift or the coefficients.
/// </summary>
internal readonly record struct Band(double Low, double High)
{
    // 2.5 standard deviations of a normal variable, in mean deviations: 2.5·√(π/2).
    private const double Width = 3.13;

    // In fewer differences, none can be told from the rest.
    private const int Fewest = 6;

    /// <summary>The band that clips nothing. Its ends are finite so that JSON can hold them.</summary>
    public static Band Open => new(double.MinValue, double.MaxValue);

    public static Band Around(ReadOnlySpan<double> differences)
    {
        if (differences.Length < Fewest)
            return Open;
        double mean = Sums.Mean(differences);
        double reach = Width * Sums.MeanDeviation(differences, mean);
        return new(mean - reach, mean + reach);
    }

    [MethodImpl(Lanes.Hot)]
    public void Clip(Span<double> differences)
    {
        var (low, high) = this;
        for (; differences.Length >= Vector<double>.Count; differences = differences[Vector<double>.Count..])
            Vector.Clamp(new Vector<double>(differences), new(low), new(high)).CopyTo(differences);
        foreach (ref double difference in differences)
        {
            if (difference < low)
                difference = low;
            else if (difference > high)
                difference = high;
        }
    }
}
