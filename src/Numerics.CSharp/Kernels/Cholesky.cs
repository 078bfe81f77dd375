using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ArSelect.Kernels;

/// <summary>
/// G = U′DU in place, a row at a time: the diagonal takes D and the cells right of it the unit triangle U.
/// Rows are padded to whole vectors, and the loops run over the padding and the cells just left of the diagonal, which nothing
/// reads.
/// </summary>
internal static class Cholesky
{
    // The number of rows that share one pass over the rows above them.
    private const int Together = 4;

    /// <summary>
    /// Factors in double precision; false, with the cells spoilt, at the first pivot not above its least value.
    /// </summary>
    public static bool TryFactor(Span<double> cells, int size, int stride, int terms, double leastPivot) =>
        Lanes.Wide
            ? TryFactor<WideLanes>(cells[..(size * stride)], size, stride, terms, leastPivot)
            : TryFactor<PortableLanes>(cells[..(size * stride)], size, stride, terms, leastPivot);

    /// <summary>
    /// Factors in double-double. A column whose pivot is not above its floor depends on those before it, and gets a row of zeros.
    /// </summary>
    public static void FactorExtended(
        Span<double> high,
        Span<double> low,
        int stride,
        ReadOnlySpan<double> floors,
        CancellationToken cancellation
    )
    {
        int size = floors.Length;
        for (int j = 0; j < size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = j - (j % Lanes.Most);
            Span<double> rowHigh = high.Slice(j * stride, stride),
                rowLow = low.Slice(j * stride, stride);
            for (int i = 0; i < j; i++)
            {
                int at = i * stride;
                if (high[at + i] == 0)
                    continue;
                var weight = new DoubleDouble(-high[at + i], -low[at + i]) * new DoubleDouble(high[at + j], low[at + j]);
                if (Lanes.Wide)
                    AddScaled<WideLanes>(rowHigh[start..], rowLow[start..], weight, ref high[at + start], ref low[at + start]);
                else
                    AddScaled<PortableLanes>(
                        rowHigh[start..],
                        rowLow[start..],
                        weight,
                        ref high[at + start],
                        ref low[at + start]
                    );
            }

            var pivot = (DoubleDouble)rowHigh[j] + rowLow[j];
            if (!(pivot.High > floors[j]))
            {
                rowHigh.Clear();
                continue;
            }

            (rowHigh[j], rowLow[j]) = pivot;
            for (int c = j + 1; c < size; c++)
                (rowHigh[c], rowLow[c]) = ((DoubleDouble)rowHigh[c] + rowLow[c]) / pivot;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static bool TryFactor<T>(Span<double> cells, int size, int stride, int terms, double leastPivot)
        where T : unmanaged, ILanes<T>
    {
        ref double origin = ref MemoryMarshal.GetReference(cells);
        Span<double> weights = stackalloc double[Together * size],
            pivots = stackalloc double[size];
        for (int j = 0, done = 0; j < size; j++)
        {
            // A whole group has the rows above it taken off at once, which leaves those within it. The last few have none taken.
            if (j % Together == 0)
                done = j + Together <= size ? j : 0;
            if (j > 0 && done == j)
                SubtractRowsAbove<T>(ref origin, size, stride, pivots[..j], weights);
            ref double row = ref Unsafe.Add(ref origin, j * stride);
            int start = j & -T.Count;
            for (int i = done; i < j; i++)
            {
                ref double above = ref Unsafe.Add(ref origin, i * stride);
                T weight = T.All(-pivots[i] * Unsafe.Add(ref above, j));
                for (int c = start; c < size; c += T.Count)
                    Lanes.Store(ref row, c, T.MultiplyAdd(weight, Lanes.Load<T>(ref above, c), Lanes.Load<T>(ref row, c)));
            }

            double pivot = pivots[j] = Unsafe.Add(ref row, j);
            if (!(pivot > (j < terms ? 0 : leastPivot)))
                return false;
            T inverse = T.All(1 / pivot);
            for (int c = start; c < size; c += T.Count)
                Lanes.Store(ref row, c, Lanes.Load<T>(ref row, c) * inverse);
        }

        for (int j = 0; j < size; j++)
            cells[(j * stride) + j] = pivots[j];
        return true;
    }

    /// <summary>
    /// Takes the finished rows, one for each pivot, from the next four. Two vectors of each stay in registers, so six loads feed
    /// eight independent multiplications.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void SubtractRowsAbove<T>(ref double origin, int size, nint stride, Span<double> pivots, Span<double> weights)
        where T : unmanaged, ILanes<T>
    {
        int j = pivots.Length;
        ref double w = ref weights[0];
        for (int i = 0; i < j; i++)
            Lanes.Store(ref w, Together * i, Lanes.Load<Vector256<double>>(ref origin, (i * stride) + j) * -pivots[i]);
        for (int c = j & -T.Count; c < size; c += 2 * T.Count)
        {
            // An odd last vector is done twice over.
            nint second = c + T.Count < size ? T.Count : 0;
            ref double left = ref Unsafe.Add(ref origin, c),
                right = ref Unsafe.Add(ref left, second);
            nint top = j * stride;
            T a0 = Lanes.Load<T>(ref left, top),
                a1 = Lanes.Load<T>(ref left, top + stride),
                a2 = Lanes.Load<T>(ref left, top + (2 * stride)),
                a3 = Lanes.Load<T>(ref left, top + (3 * stride));
            T b0 = Lanes.Load<T>(ref right, top),
                b1 = Lanes.Load<T>(ref right, top + stride),
                b2 = Lanes.Load<T>(ref right, top + (2 * stride)),
                b3 = Lanes.Load<T>(ref right, top + (3 * stride));
            for (nint at = 0, i = 0; at < top; at += stride, i += Together)
            {
                T a = Lanes.Load<T>(ref left, at),
                    b = Lanes.Load<T>(ref right, at),
                    weight = T.All(Unsafe.Add(ref w, i));
                (a0, b0) = (T.MultiplyAdd(weight, a, a0), T.MultiplyAdd(weight, b, b0));
                weight = T.All(Unsafe.Add(ref w, i + 1));
                (a1, b1) = (T.MultiplyAdd(weight, a, a1), T.MultiplyAdd(weight, b, b1));
                weight = T.All(Unsafe.Add(ref w, i + 2));
                (a2, b2) = (T.MultiplyAdd(weight, a, a2), T.MultiplyAdd(weight, b, b2));
                weight = T.All(Unsafe.Add(ref w, i + 3));
                (a3, b3) = (T.MultiplyAdd(weight, a, a3), T.MultiplyAdd(weight, b, b3));
            }

            Lanes.Store(ref left, top, a0);
            Lanes.Store(ref left, top + stride, a1);
            Lanes.Store(ref left, top + (2 * stride), a2);
            Lanes.Store(ref left, top + (3 * stride), a3);
            Lanes.Store(ref right, top, b0);
            Lanes.Store(ref right, top + stride, b1);
            Lanes.Store(ref right, top + (2 * stride), b2);
            Lanes.Store(ref right, top + (3 * stride), b3);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddScaled<T>(
        Span<double> high,
        Span<double> low,
        DoubleDouble scale,
        ref double sourceHigh,
        ref double sourceLow
    )
        where T : unmanaged, ILanes<T>
    {
        ref double toHigh = ref MemoryMarshal.GetReference(high),
            toLow = ref MemoryMarshal.GetReference(low);
        T scaleHigh = T.All(scale.High),
            scaleLow = T.All(scale.Low);
        for (int c = 0; c < high.Length; c += T.Count)
        {
            T source = Lanes.Load<T>(ref sourceHigh, c),
                sum = Lanes.Load<T>(ref toHigh, c);
            T error = T.MultiplyAdd(
                scaleLow,
                source,
                T.MultiplyAdd(scaleHigh, Lanes.Load<T>(ref sourceLow, c), Lanes.Load<T>(ref toLow, c))
            );
            DoubleDouble.AddProduct(ref sum, ref error, scaleHigh, source);
            Lanes.Store(ref toHigh, c, sum);
            Lanes.Store(ref toLow, c, error);
        }
    }
}
