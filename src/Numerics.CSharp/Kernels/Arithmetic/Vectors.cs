using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// Sums over vectors, and other short operations on them. Their rounding depends on the lengths alone, never on an address.
/// </summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Lanes.Wide ? Dot<WideLanes>(a, b[..a.Length]) : Dot<PortableLanes>(a, b[..a.Length]);

    /// <summary>target += scale·source.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        Debug.Assert(source.Length >= target.Length, "The source covers the target.");
        ref double to = ref MemoryMarshal.GetReference(target),
            from = ref MemoryMarshal.GetReference(source);
        var factor = PortableLanes.All(scale);
        int i = 0;
        for (; i + PortableLanes.Count <= target.Length; i += PortableLanes.Count)
            Lanes.Store(
                ref to,
                i,
                PortableLanes.MultiplyAdd(factor, Lanes.Load<PortableLanes>(ref from, i), Lanes.Load<PortableLanes>(ref to, i))
            );
        for (; i < target.Length; i++)
            target[i] = double.MultiplyAddEstimate(scale, source[i], target[i]);
    }

    /// <summary>The largest |value − centre|, or NaN if any value is NaN.</summary>
    public static double MaxDeviation(ReadOnlySpan<double> values, double centre) =>
        Lanes.Wide ? MaxDeviation<WideLanes>(values, centre) : MaxDeviation<PortableLanes>(values, centre);

    /// <summary>The number of gaps. Most series have none, which a vector pass shows.</summary>
    public static int CountNaN(ReadOnlySpan<double> values) =>
        double.IsNaN(MaxDeviation(values, 0)) ? values.Count(double.NaN) : 0;

    /// <summary>destination = (values − centre)·scale.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Standardise(ReadOnlySpan<double> values, double centre, double scale, Span<double> destination)
    {
        ref double from = ref MemoryMarshal.GetReference(values),
            to = ref MemoryMarshal.GetReference(destination[..values.Length]);
        PortableLanes centres = PortableLanes.All(centre),
            scales = PortableLanes.All(scale);
        int i = 0;
        for (; i + PortableLanes.Count <= values.Length; i += PortableLanes.Count)
            Lanes.Store(ref to, i, (Lanes.Load<PortableLanes>(ref from, i) - centres) * scales);
        for (; i < values.Length; i++)
            destination[i] = (values[i] - centre) * scale;
    }

    /// <summary>destination = a − b, for as long as a. The destination may be b, and a may be a later part of it.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Subtract(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> destination)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
            (new Vector<double>(a[i..]) - new Vector<double>(b[i..])).CopyTo(destination[i..]);
        for (; i < a.Length; i++)
            destination[i] = a[i] - b[i];
    }

    /// <summary>Moves each value into a range. NaN stays NaN.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Clamp(Span<double> values, double low, double high)
    {
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
            Vector.Clamp(new Vector<double>(values), new(low), new(high)).CopyTo(values);
        foreach (ref double value in values)
        {
            if (value < low)
                value = low;
            else if (value > high)
                value = high;
        }
    }

    public static double Mean(ReadOnlySpan<double> values) => Sum(values) / values.Length;

    [MethodImpl(Lanes.Hot)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var lanes = Vector<double>.Zero;
        int t = 0;
        for (; t + Vector<double>.Count <= values.Length; t += Vector<double>.Count)
            lanes += new Vector<double>(values[t..]);
        double sum = Vector.Sum(lanes);
        for (; t < values.Length; t++)
            sum += values[t];
        return sum;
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

    /// <summary>The median of one value or more, which are reordered.</summary>
    public static double Median(Span<double> values)
    {
        int half = values.Length / 2;
        double upper = OrderStatistic.Of(values, half);
        return values.Length % 2 == 1 ? upper : (upper + OrderStatistic.Of(values[..half], half - 1)) / 2;
    }

    [MethodImpl(Lanes.Hot)]
    private static double Dot<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(a),
            y = ref MemoryMarshal.GetReference(b);
        T even = default,
            odd = default;
        int i = 0;
        for (; i + (2 * T.Count) <= a.Length; i += 2 * T.Count)
        {
            even = T.MultiplyAdd(Lanes.Load<T>(ref x, i), Lanes.Load<T>(ref y, i), even);
            odd = T.MultiplyAdd(Lanes.Load<T>(ref x, i + T.Count), Lanes.Load<T>(ref y, i + T.Count), odd);
        }

        double sum = 0;
        for (int j = i; j < a.Length; j++)
            sum += a[j] * b[j];
        return i == 0 ? sum : sum + T.Sum(even + odd);
    }

    [MethodImpl(Lanes.Hot)]
    private static double MaxDeviation<T>(ReadOnlySpan<double> values, double centre)
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(values);
        T centres = T.All(centre),
            above = default,
            below = default;
        int i = 0;
        for (; i + T.Count <= values.Length; i += T.Count)
        {
            T deviation = Lanes.Load<T>(ref x, i) - centres;
            above = T.Max(above, deviation);
            below = T.Max(below, -deviation);
        }

        Span<double> lanes = stackalloc double[Lanes.Most];
        Lanes.Store(ref lanes[0], 0, T.Max(above, below));
        double spread = 0;
        foreach (double lane in lanes[..T.Count])
            spread = Math.Max(spread, lane);
        for (; i < values.Length; i++)
            spread = Math.Max(spread, Math.Abs(values[i] - centre));
        return spread;
    }
}
