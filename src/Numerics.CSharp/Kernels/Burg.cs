using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// Burg's estimates of all orders in O(nK), as R's <c>ar.burg</c> makes them. Each reflection coefficient minimises the
/// forward and backward errors f and b together, so it lies in [−1, 1] and no fit is explosive.
/// <see cref="Levinson.StepUp"/> turns the coefficients into predictors.
/// </summary>
internal static class Burg
{
    // Errors whose mean square is below this share of the series' are rounding: (64ε)².
    private const double Rounding = 2e-28;

    /// <summary>Fits orders 0…K to a series whose mean has been removed and whose squares do not overflow. Allocates nothing.</summary>
    /// <param name="series">More than K values.</param>
    /// <param name="reflections">Takes κ₁…κ_K, the partial autocorrelations; zeros after an exact fit.</param>
    /// <param name="variances">Takes σ̂²(0)…σ̂²(K): the mean square, times 1 − κ² for each order; zeros from an exact fit on.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Fit(
        ReadOnlySpan<double> series,
        Span<double> reflections,
        Span<double> variances,
        CancellationToken cancellation = default
    )
    {
        int n = series.Length;
        double[] buffer = Buffers.Rent(2 * n);
        series.CopyTo(buffer);
        series.CopyTo(buffer.AsSpan(n));
        double total = Vectors.Dot(series, series);
        reflections.Clear();
        variances[..(reflections.Length + 1)].Clear();
        variances[0] = total / n;
        for (int k = 1; k <= reflections.Length && variances[k - 1] > 0; k++)
        {
            cancellation.ThrowIfCancellationRequested();

            // f_t meets b_{t−1}. Storing b one place earlier at each order keeps the pairs aligned.
            var forward = buffer.AsSpan(k, n - k);
            var backward = buffer.AsSpan(n, n - k);
            var (sums, gaps) = Lanes.Wide ? Squares<WideLanes>(forward, backward) : Squares<PortableLanes>(forward, backward);

            // With P = Σ(f + b)² and M = Σ(f − b)², κ = (P − M)/(P + M) and 1 − κ² = 4PM/(P + M)², in which nothing cancels.
            double both = sums + gaps;
            if (!(both > 0))
                break;
            double reflection = reflections[k - 1] = (sums - gaps) / both;
            double kept = 4 * (sums / both) * (gaps / both);
            variances[k] = kept * both > 4 * Rounding * total ? variances[k - 1] * kept : 0;
            if (Lanes.Wide)
                Reflect<WideLanes>(forward, backward, reflection);
            else
                Reflect<PortableLanes>(forward, backward, reflection);
        }

        Buffers.Return(buffer);
    }

    [MethodImpl(Lanes.Hot)]
    private static (double Sums, double Gaps) Squares<T>(Span<double> forward, Span<double> backward)
        where T : unmanaged, ILanes<T>
    {
        ref double f = ref MemoryMarshal.GetReference(forward);
        ref double b = ref MemoryMarshal.GetReference(backward);
        T sumLanes = default;
        T gapLanes = default;
        int t = 0;
        for (; t + T.Count <= forward.Length; t += T.Count)
        {
            T sum = Lanes.Load<T>(ref f, t) + Lanes.Load<T>(ref b, t);
            T gap = Lanes.Load<T>(ref f, t) - Lanes.Load<T>(ref b, t);
            sumLanes = T.MultiplyAdd(sum, sum, sumLanes);
            gapLanes = T.MultiplyAdd(gap, gap, gapLanes);
        }

        double sums = T.Sum(sumLanes);
        double gaps = T.Sum(gapLanes);
        for (; t < forward.Length; t++)
        {
            sums += (forward[t] + backward[t]) * (forward[t] + backward[t]);
            gaps += (forward[t] - backward[t]) * (forward[t] - backward[t]);
        }

        return (sums, gaps);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Reflect<T>(Span<double> forward, Span<double> backward, double reflection)
        where T : unmanaged, ILanes<T>
    {
        ref double f = ref MemoryMarshal.GetReference(forward);
        ref double b = ref MemoryMarshal.GetReference(backward);
        T negated = T.All(-reflection);
        int t = 0;
        for (; t + T.Count <= forward.Length; t += T.Count)
        {
            T ahead = Lanes.Load<T>(ref f, t);
            T behind = Lanes.Load<T>(ref b, t);
            Lanes.Store(ref f, t, T.MultiplyAdd(negated, behind, ahead));
            Lanes.Store(ref b, t, T.MultiplyAdd(negated, ahead, behind));
        }

        for (; t < forward.Length; t++)
            (forward[t], backward[t]) = (forward[t] - (reflection * backward[t]), backward[t] - (reflection * forward[t]));
    }
}
