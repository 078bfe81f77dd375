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

    /// <summary>Fits orders 0…K to a series whose mean has been removed and whose squares do not overflow.</summary>
    /// <param name="series">More than K values.</param>
    /// <param name="reflections">Takes κ₁…κ_K, the partial autocorrelations; zeros after an exact fit.</param>
    /// <param name="variances">
    /// Takes σ̂²(0)…σ̂²(K): the mean square, times 1 − κ² for each order; zeros from an exact fit on.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Fit(
        ReadOnlySpan<double> series,
        Span<double> reflections,
        Span<double> variances,
        CancellationToken cancellation = default
    )
    {
        bool isLong = BurgFromProducts.Pays(series.Length, reflections.Length);
        if (!isLong || !BurgFromProducts.TryFit(series, reflections, variances, new Work(1, cancellation)))
            FromErrors(series, reflections, variances, cancellation);
    }

    /// <summary>The same from the errors themselves, in one pass an order and with no loss of digits.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void FromErrors(
        ReadOnlySpan<double> series,
        Span<double> reflections,
        Span<double> variances,
        CancellationToken cancellation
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
        double reflection = 0;
        for (int k = 1; k <= reflections.Length && variances[k - 1] > 0; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var forward = buffer.AsSpan(0, n - k + 1);
            var backward = buffer.AsSpan(n, n - k + 1);
            var (done, sums, gaps) = Lanes.Wide
                ? Reflect<WideLanes>(forward, backward, reflection)
                : Reflect<PortableLanes>(forward, backward, reflection);
            var rest = Reflect<OneLane>(forward[done..], backward[done..], reflection);
            sums += rest.Sums;
            gaps += rest.Gaps;

            // With P = Σ(f + b)² and M = Σ(f − b)², κ = (P − M)/(P + M) and 1 − κ² = 4PM/(P + M)², in which nothing cancels.
            double both = sums + gaps;
            if (!(both > 0))
                break;
            reflection = reflections[k - 1] = (sums - gaps) / both;
            double kept = 4 * (sums / both) * (gaps / both);
            variances[k] = kept * both > 4 * Rounding * total ? variances[k - 1] * kept : 0;
        }

        Buffers.Return(buffer);
    }

    /// <summary>
    /// Applies the last order's coefficient to whole vectors of errors, and sums P and M for the next. There f_{t+1} meets b_t,
    /// so f is stored one place earlier, and the pairs are one fewer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Done, double Sums, double Gaps) Reflect<T>(Span<double> forward, Span<double> backward, double reflection)
        where T : unmanaged, ILanes<T>
    {
        ref double f = ref MemoryMarshal.GetReference(forward);
        ref double b = ref MemoryMarshal.GetReference(backward);
        T negated = T.All(-reflection);
        T sums = default;
        T gaps = default;
        nint t = 0;
        for (; t + T.Count < forward.Length; t += T.Count)
        {
            T ahead = T.MultiplyAdd(negated, Lanes.Load<T>(ref b, t + 1), Lanes.Load<T>(ref f, t + 1));
            T behind = T.MultiplyAdd(negated, Lanes.Load<T>(ref f, t), Lanes.Load<T>(ref b, t));
            Lanes.Store(ref f, t, ahead);
            Lanes.Store(ref b, t, behind);
            T sum = ahead + behind;
            T gap = ahead - behind;
            sums = T.MultiplyAdd(sum, sum, sums);
            gaps = T.MultiplyAdd(gap, gap, gaps);
        }

        return ((int)t, T.Sum(sums), T.Sum(gaps));
    }
}
