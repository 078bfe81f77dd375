using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>Intercept + Slope·t, where t is 0 at the first value that was fitted.</summary>
internal readonly record struct Line(double Intercept, double Slope)
{
    [MethodImpl(Lanes.Hot)]
    public static Line Through(ReadOnlySpan<double> values)
    {
        double n = values.Length;
        double middle = (n - 1) / 2;
        double mean = Vectors.Mean(values);
        var lanes = Vector<double>.Zero;
        int t = 0;
        for (; t + Vector<double>.Count <= values.Length; t += Vector<double>.Count)
            lanes += Times(t - middle) * (new Vector<double>(values[t..]) - new Vector<double>(mean));
        double moment = Vector.Sum(lanes);
        for (; t < values.Length; t++)
            moment += (t - middle) * (values[t] - mean);
        double slope = moment / (n * ((n * n) - 1) / 12);
        return new(mean - (slope * middle), slope);
    }

    public double At(long time) => Intercept + (Slope * time);

    /// <summary>Writes the values less the line. The first of them is at the given time.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Remove(ReadOnlySpan<double> values, long time, Span<double> destination)
    {
        if (Slope == 0)
        {
            Vectors.Standardise(values, Intercept, 1, destination);
            return;
        }

        int t = 0;
        for (; t + Vector<double>.Count <= values.Length; t += Vector<double>.Count)
        {
            var line = new Vector<double>(Intercept) + (Slope * Times(time + t));
            (new Vector<double>(values[t..]) - line).CopyTo(destination[t..]);
        }

        for (; t < values.Length; t++)
            destination[t] = values[t] - At(time + t);
    }

    private static Vector<double> Times(double first) => new Vector<double>(first) + Vector<double>.Indices;
}
