using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>The one O(nK) pass: Σ x_t·x_{t−a} for every lag a, with Σ x_t and Σ time·x_t, over a design's targets.</summary>
internal static class LaggedProducts
{
    // A block and its lags stay in the first-level cache. Block sums are added in double-double, so the error does not grow with n.
    private const int Block = 2048;

    // About 60 µs of products: below that, waking a thread costs more than it saves.
    private const long ProductsPerPart = 2_000_000;
    private const int MostParts = 16;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, Block)];
    private static readonly double[] Ramp = [.. Enumerable.Range(0, Block).Select(i => (double)i)];

    /// <summary>The products of the target with every column, in column order; to 32 digits if <paramref name="extended"/>.</summary>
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

            if (!extended && Lanes.Wide)
                AllLags<WideLanes>(x[(start - design.Order)..(start + targets.Length)], products);
            else if (!extended)
                AllLags<PortableLanes>(x[(start - design.Order)..(start + targets.Length)], products);
            for (int lag = 0; lag <= design.Order; lag++)
            {
                var term = extended ? Dot(targets, x[(start - lag)..], extended) : products[lag];
                ref var sum = ref sums[design.Column(lag)];
                sum = start == from ? term : sum + term;
            }
        }

        return sums;
    }

    private static DoubleDouble Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, bool extended) =>
        !extended ? Vectors.Dot(a, b)
        : Lanes.Wide ? ExtendedDot<WideLanes>(a, b[..a.Length]) : ExtendedDot<PortableLanes>(a, b[..a.Length]);

    /// <summary>Eight lags at a time share each load of the targets, and give the multiplier eight independent chains.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void AllLags<T>(ReadOnlySpan<double> values, Span<double> products)
        where T : unmanaged, ILanes<T>
    {
        int order = products.Length - 1, count = values.Length - order, whole = count - (count % T.Count), lag = 0;
        ref double targets = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), order);
        for (; lag + 8 <= products.Length; lag += 8)
        {
            T s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            for (nint t = 0; t < whole; t += T.Count)
            {
                T y = Lanes.Load<T>(ref targets, t);
                ref double lagged = ref Unsafe.Add(ref targets, t - lag);
                s0 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, 0), s0);
                s1 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -1), s1);
                s2 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -2), s2);
                s3 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -3), s3);
                s4 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -4), s4);
                s5 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -5), s5);
                s6 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -6), s6);
                s7 = T.MultiplyAdd(y, Lanes.Load<T>(ref lagged, -7), s7);
            }

            var eight = products.Slice(lag, 8);
            (eight[0], eight[1], eight[2], eight[3]) = (T.Sum(s0), T.Sum(s1), T.Sum(s2), T.Sum(s3));
            (eight[4], eight[5], eight[6], eight[7]) = (T.Sum(s4), T.Sum(s5), T.Sum(s6), T.Sum(s7));
            for (int t = order + whole; t < values.Length; t++)
            {
                for (int i = 0; i < eight.Length; i++)
                    eight[i] += values[t] * values[t - lag - i];
            }
        }

        for (; lag <= order; lag++)
            products[lag] = Vectors.Dot(values[order..], values[(order - lag)..]);
    }

    [MethodImpl(Lanes.Hot)]
    private static DoubleDouble ExtendedDot<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(a), y = ref MemoryMarshal.GetReference(b);
        T high = default, low = default;
        int i = 0;
        for (; i + T.Count <= a.Length; i += T.Count)
            DoubleDouble.AddProduct(ref high, ref low, Lanes.Load<T>(ref x, i), Lanes.Load<T>(ref y, i));

        Span<double> lanes = stackalloc double[Lanes.Most];
        Lanes.Store(ref lanes[0], 0, high);
        OneLane sum = 0, error = T.Sum(low);
        foreach (double lane in lanes[..T.Count])
            DoubleDouble.Add(ref sum, ref error, lane);
        for (; i < a.Length; i++)
            DoubleDouble.AddProduct(ref sum, ref error, a[i], b[i]);
        return (DoubleDouble)(double)sum + (double)error;
    }
}
