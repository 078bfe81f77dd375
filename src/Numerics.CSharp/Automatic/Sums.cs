using System.Numerics;
using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Automatic;

/// <summary>Summaries of a series. Those on vectors run hundreds of times for one forecast.</summary>
internal static class Sums
{
    [MethodImpl(Lanes.Hot)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        var lanes = Vector<double>.Zero;
        int t = 0;
        for (; t + Vector<double>.Count <= values.Length; t += Vector<double>.Count)
            lanes += new Vector<double>(values[t..]);
        double sum = Vector.Sum(lanes);
        for (; t < values.Length; t++)
            sum += values[t];
        return sum / values.Length;
    }

    /// <summary>The mean of |value − centre|.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double MeanDeviation(ReadOnlySpan<double> values, double centre)
    {
        var lanes = Vector<double>.Zero;
        int t = 0;
        for (; t + Vector<double>.Count <= values.Length; t += Vector<double>.Count)
            lanes += Vector.Abs(new Vector<double>(values[t..]) - new Vector<double>(centre));
        double sum = Vector.Sum(lanes);
        for (; t < values.Length; t++)
            sum += Math.Abs(values[t] - centre);
        return sum / values.Length;
    }

    /// <summary>A mean in which each value counts a given fraction, below 1, of the one after it.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double RecentMean(ReadOnlySpan<double> values, double discount)
    {
        double sum = 0;
        double weight = 0;
        foreach (double value in values)
        {
            sum = double.MultiplyAddEstimate(sum, discount, value);
            weight = double.MultiplyAddEstimate(weight, discount, 1);
        }

        return sum / weight;
    }

    /// <summary>The median. It sorts the values.</summary>
    public static double Median(Span<double> values)
    {
        values.Sort();
        return (values[values.Length / 2] + values[(values.Length - 1) / 2]) / 2;
    }

    /// <summary>Whether more than half of the values equal the one before, as in intermittent sales or a list price.</summary>
    public static bool IsMostlyFlat(ReadOnlySpan<double> values)
    {
        int repeats = 0;
        for (int t = 1; t < values.Length; t++)
            repeats += values[t] == values[t - 1] ? 1 : 0;
        return 2 * repeats > values.Length - 1;
    }
}
