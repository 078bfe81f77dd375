using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// G = U′DU in place, a row at a time: the diagonal takes D and the cells right of it the unit triangle U.
/// Rows are padded to whole vectors, and the loops run over the padding and the cells just left of the diagonal, which nothing
/// reads.
/// </summary>
internal static class Cholesky
{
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
        Span<double> weights = stackalloc double[size],
            pivots = stackalloc double[size];
        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i < j; i++)
                weights[i] = -pivots[i] * Unsafe.Add(ref origin, (i * stride) + j);

            ref double row = ref Unsafe.Add(ref origin, j * stride);
            int start = j - (j % T.Count),
                c = start;
            for (; c + (3 * T.Count) < size; c += 4 * T.Count)
            {
                T s0 = Lanes.Load<T>(ref row, c),
                    s1 = Lanes.Load<T>(ref row, c + T.Count);
                T s2 = Lanes.Load<T>(ref row, c + (2 * T.Count)),
                    s3 = Lanes.Load<T>(ref row, c + (3 * T.Count));
                nint at = c;
                foreach (double weight in weights[..j])
                {
                    T w = T.All(weight);
                    s0 = T.MultiplyAdd(w, Lanes.Load<T>(ref origin, at), s0);
                    s1 = T.MultiplyAdd(w, Lanes.Load<T>(ref origin, at + T.Count), s1);
                    s2 = T.MultiplyAdd(w, Lanes.Load<T>(ref origin, at + (2 * T.Count)), s2);
                    s3 = T.MultiplyAdd(w, Lanes.Load<T>(ref origin, at + (3 * T.Count)), s3);
                    at += stride;
                }

                Lanes.Store(ref row, c, s0);
                Lanes.Store(ref row, c + T.Count, s1);
                Lanes.Store(ref row, c + (2 * T.Count), s2);
                Lanes.Store(ref row, c + (3 * T.Count), s3);
            }

            for (; c < size; c += T.Count)
            {
                T sum = Lanes.Load<T>(ref row, c);
                nint at = c;
                foreach (double weight in weights[..j])
                {
                    sum = T.MultiplyAdd(T.All(weight), Lanes.Load<T>(ref origin, at), sum);
                    at += stride;
                }

                Lanes.Store(ref row, c, sum);
            }

            double pivot = pivots[j] = Unsafe.Add(ref row, j);
            if (!(pivot > (j < terms ? 0 : leastPivot)))
                return false;
            T inverse = T.All(1 / pivot);
            for (c = start; c < size; c += T.Count)
                Lanes.Store(ref row, c, Lanes.Load<T>(ref row, c) * inverse);
        }

        for (int j = 0; j < size; j++)
            cells[(j * stride) + j] = pivots[j];
        return true;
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
