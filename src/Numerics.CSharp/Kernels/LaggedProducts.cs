using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>The one O(nK) pass: Σ x_t·x_{t−a} for every lag a, with Σ x_t and Σ time·x_t, over a design's targets.</summary>
internal static class LaggedProducts
{
    // A block and its lags stay in the first-level cache. Block sums are added in double-double, so the error does not grow with
    // n.
    private const int Block = 2048;

    // About 60 µs of products: below that, waking a thread costs more than it saves.
    private const long ProductsPerPart = 2_000_000;
    private const int MostParts = 16;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, Block)];
    private static readonly double[] Ramp = [.. Enumerable.Range(0, Block).Select(i => (double)i)];

    /// <summary>
    /// The products of the target with every column, in column order; to 32 digits if <paramref name="extended"/>.
    /// </summary>
    public static DoubleDouble[] Of(Design design, bool extended, Work work)
    {
        int parts = (int)Math.Clamp((long)design.Rows * design.Size / ProductsPerPart, 1, MostParts);
        return parts == 1 ? Part(design, design.First, design.End, extended, work) : InParts(design, parts, extended, work);
    }

    private static DoubleDouble[] InParts(Design design, int parts, bool extended, Work work)
    {
        var sums = new DoubleDouble[parts][];
        work.For(parts, part => sums[part] = Part(design, Start(part), Start(part + 1), extended, work));
        for (int part = 1; part < parts; part++)
        {
            for (int j = 0; j < design.Size; j++)
                sums[0][j] += sums[part][j];
        }

        return sums[0];

        int Start(int part) => design.First + (int)((long)design.Rows * part / parts);
    }

    private static DoubleDouble[] Part(Design design, int from, int to, bool extended, Work work)
    {
        var sums = new DoubleDouble[design.Size];
        var x = design.Series.Values;
        Span<double> products = stackalloc double[design.Order + 1];
        for (int start = from; start < to; start += Block)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var targets = x[start..Math.Min(start + Block, to)];
            var total = design.Terms > 0 ? Dot(targets, Ones, extended) : 0;
            if (design.Terms > 0)
                sums[0] += total;
            if (design.Terms > 1)
                sums[1] += Dot(targets, Ramp, extended) + (total * (start - design.First));

            if (!extended)
                AllLags(targets, targets, products);
            for (int lag = 0; lag <= design.Order; lag++)
            {
                var term = extended ? Dot(targets, x[(start - lag)..], extended) : products[lag];
                ref var sum = ref sums[design.Column(lag)];
                sum = start == from ? term : sum + term;
            }
        }

        return sums;
    }

    /// <summary>
    /// Adds Σ_t targets[t]·series[first + t − a] to cell a of some sums. The first index is at least the last a.
    /// </summary>
    public static void AddCross(ReadOnlySpan<double> targets, ReadOnlySpan<double> series, int first, Span<double> sums)
    {
        // Each block of the series is copied between the zeros that the kernel may read.
        int reach = sums.Length - 1;
        double[] padded = Buffers.Rent(ScaledSeries.Before + reach + Block + ScaledSeries.After);
        padded.AsSpan(0, ScaledSeries.Before).Clear();
        Span<double> products = stackalloc double[sums.Length];
        for (int from = 0; from < targets.Length; from += Block)
        {
            int count = Math.Min(Block, targets.Length - from);
            series.Slice(first + from - reach, reach + count).CopyTo(padded.AsSpan(ScaledSeries.Before));
            padded.AsSpan(ScaledSeries.Before + reach + count, ScaledSeries.After).Clear();
            AllLags(targets.Slice(from, count), padded.AsSpan(ScaledSeries.Before + reach), products);
            Vectors.AddScaled(sums, 1, products);
        }

        Buffers.Return(padded);
    }

    /// <summary>A dot product, to 32 digits if <paramref name="extended"/>.</summary>
    public static DoubleDouble Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, bool extended) =>
        !extended ? Vectors.Dot(a, b)
        : Lanes.Wide ? ExtendedDot<WideLanes>(a, b[..a.Length])
        : ExtendedDot<PortableLanes>(a, b[..a.Length]);

    private static void AllLags(ReadOnlySpan<double> targets, ReadOnlySpan<double> series, Span<double> products)
    {
        if (Lanes.Wide)
            AllLags<WideLanes>(targets, series, products);
        else
            AllLags<PortableLanes>(targets, series, products);
    }

    /// <summary>
    /// The vector loaded for lag a serves lag a + width on the next turn, so three loads feed eight multiplications: two
    /// neighbouring lags, each at four multiples of the width. Spare lags and the last partial vector read the series' padding.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void AllLags<T>(ReadOnlySpan<double> targets, ReadOnlySpan<double> series, Span<double> products)
        where T : unmanaged, ILanes<T>
    {
        int width = T.Count,
            whole = targets.Length - (targets.Length % width);
        Span<double> rest = stackalloc double[Lanes.Most];
        targets[whole..].CopyTo(rest);
        ref double x = ref MemoryMarshal.GetReference(targets),
            lagged = ref MemoryMarshal.GetReference(series);
        for (int lag = 0; lag < products.Length; lag += (lag + 2) % width == 0 ? (3 * width) + 2 : 2)
        {
            ref double a = ref Unsafe.Subtract(ref lagged, lag),
                b = ref Unsafe.Subtract(ref lagged, lag + 1);
            T a1 = Lanes.Load<T>(ref a, -width),
                a2 = Lanes.Load<T>(ref a, -2 * width),
                a3 = Lanes.Load<T>(ref a, -3 * width);
            T b1 = Lanes.Load<T>(ref b, -width),
                b2 = Lanes.Load<T>(ref b, -2 * width),
                b3 = Lanes.Load<T>(ref b, -3 * width);
            T s0 = default,
                s1 = default,
                s2 = default,
                s3 = default,
                u0 = default,
                u1 = default,
                u2 = default,
                u3 = default;
            for (nint t = 0; t <= whole; t += width)
            {
                T y = t < whole ? Lanes.Load<T>(ref x, t) : Lanes.Load<T>(ref rest[0], 0),
                    a0 = Lanes.Load<T>(ref a, t),
                    b0 = Lanes.Load<T>(ref b, t);
                s0 = T.MultiplyAdd(y, a0, s0);
                s1 = T.MultiplyAdd(y, a1, s1);
                s2 = T.MultiplyAdd(y, a2, s2);
                s3 = T.MultiplyAdd(y, a3, s3);
                u0 = T.MultiplyAdd(y, b0, u0);
                u1 = T.MultiplyAdd(y, b1, u1);
                u2 = T.MultiplyAdd(y, b2, u2);
                u3 = T.MultiplyAdd(y, b3, u3);
                (a3, a2, a1, b3, b2, b1) = (a2, a1, a0, b2, b1, b0);
            }

            ReadOnlySpan<double> sums = [T.Sum(s0), T.Sum(u0), T.Sum(s1), T.Sum(u1), T.Sum(s2), T.Sum(u2), T.Sum(s3), T.Sum(u3)];
            for (int i = 0, at = lag; i < sums.Length && at < products.Length; i++, at = lag + (i / 2 * width) + (i % 2))
                products[at] = sums[i];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static DoubleDouble ExtendedDot<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(a),
            y = ref MemoryMarshal.GetReference(b);
        T high = default,
            low = default;
        int i = 0;
        for (; i + T.Count <= a.Length; i += T.Count)
            DoubleDouble.AddProduct(ref high, ref low, Lanes.Load<T>(ref x, i), Lanes.Load<T>(ref y, i));

        Span<double> lanes = stackalloc double[Lanes.Most];
        Lanes.Store(ref lanes[0], 0, high);
        OneLane sum = 0,
            error = T.Sum(low);
        foreach (double lane in lanes[..T.Count])
            DoubleDouble.Add(ref sum, ref error, lane);
        for (; i < a.Length; i++)
            DoubleDouble.AddProduct(ref sum, ref error, a[i], b[i]);
        return (DoubleDouble)(double)sum + (double)error;
    }
}
