using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// The filter 1 − φ₁B − … − φ_k·B^k of an autoregression, and its inverse: the recursion behind every forecast.
/// </summary>
internal static class LagFilter
{
    /// <summary>x_t − Σ φ_j·x_{t−j}, for every t that has all its lags.</summary>
    public static double[] Errors(ReadOnlySpan<double> series, ReadOnlySpan<double> phi)
    {
        double[] errors = series[phi.Length..].ToArray();
        Subtract(series, phi, errors);
        return errors;
    }

    /// <summary>Takes Σ φ_j·x_{t−j} from a number for each t that has all its lags, or for the first of those.</summary>
    public static void Subtract(ReadOnlySpan<double> series, ReadOnlySpan<double> phi, Span<double> values)
    {
        // A lag that is left out costs nothing, and does not pass on a gap.
        int done =
            phi.Contains(0) ? 0
            : Lanes.Wide ? SubtractInBlocks<WideLanes>(series, phi, values)
            : SubtractInBlocks<PortableLanes>(series, phi, values);
        for (int lag = 1; lag <= phi.Length && done < values.Length; lag++)
        {
            if (phi[lag - 1] != 0)
                Vectors.AddScaled(values[done..], -phi[lag - 1], series[(done + phi.Length - lag)..]);
        }
    }

    /// <summary>
    /// The recursion x_t = e_t + Σ φ_j·x_{t−j}, in place. The first cells of the path hold known values, before which all are
    /// zero, and the rest hold the shocks e. Shocks of zero give forecasts, and one unit shock from rest gives the ψ weights.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Continue(ReadOnlySpan<double> phi, Span<double> path, int known = 0)
    {
        // A seasonal difference can make the lags as many as the values, so they stay off the stack.
        int count = Math.Min(phi.Length, path.Length);
        double[] buffer = Buffers.Rent(count);
        var reversed = buffer.AsSpan(0, count);
        phi[..reversed.Length].CopyTo(reversed);
        reversed.Reverse();
        for (int t = known; t < path.Length; t++)
        {
            int reach = Math.Min(reversed.Length, t);
            path[t] = Next(path[t], reversed[^reach..], path.Slice(t - reach, reach));
        }

        Buffers.Return(buffer);
    }

    /// <summary>The first ψ weights: what one unit shock from rest gives.</summary>
    public static double[] Response(ReadOnlySpan<double> phi, int count)
    {
        var psi = new double[count];
        psi[0] = 1;
        Continue(phi, psi);
        return psi;
    }

    /// <summary>
    /// Keeps six vectors of the values in registers while all the lags pass, and returns how many values it did. The lags go in
    /// steps of the width, since what one vector needs at some lag, the next needs at the lag one width higher. So a step loads
    /// only one.
    /// </summary>
    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private static int SubtractInBlocks<T>(ReadOnlySpan<double> series, ReadOnlySpan<double> phi, Span<double> values)
        where T : unmanaged, ILanes<T>
    {
        int width = T.Count,
            t = 0;
        for (; t + (6 * width) <= values.Length; t += 6 * width)
        {
            ref double x = ref MemoryMarshal.GetReference(series.Slice(t, phi.Length + (6 * width) - 1)),
                y = ref values[t];
            T s0 = Lanes.Load<T>(ref y, 0),
                s1 = Lanes.Load<T>(ref y, width),
                s2 = Lanes.Load<T>(ref y, 2 * width),
                s3 = Lanes.Load<T>(ref y, 3 * width),
                s4 = Lanes.Load<T>(ref y, 4 * width),
                s5 = Lanes.Load<T>(ref y, 5 * width);
            for (int first = 0; first < width && first < phi.Length; first++)
            {
                nint at = phi.Length - 1 - first;
                T x1 = Lanes.Load<T>(ref x, at + width),
                    x2 = Lanes.Load<T>(ref x, at + (2 * width)),
                    x3 = Lanes.Load<T>(ref x, at + (3 * width)),
                    x4 = Lanes.Load<T>(ref x, at + (4 * width)),
                    x5 = Lanes.Load<T>(ref x, at + (5 * width));
                for (int j = first; (uint)j < (uint)phi.Length; j += width, at -= width)
                {
                    T weight = T.All(-phi[j]),
                        x0 = Lanes.Load<T>(ref x, at);
                    s0 = T.MultiplyAdd(weight, x0, s0);
                    s1 = T.MultiplyAdd(weight, x1, s1);
                    s2 = T.MultiplyAdd(weight, x2, s2);
                    s3 = T.MultiplyAdd(weight, x3, s3);
                    s4 = T.MultiplyAdd(weight, x4, s4);
                    s5 = T.MultiplyAdd(weight, x5, s5);
                    (x5, x4, x3, x2, x1) = (x4, x3, x2, x1, x0);
                }
            }

            Lanes.Store(ref y, 0, s0);
            Lanes.Store(ref y, width, s1);
            Lanes.Store(ref y, 2 * width, s2);
            Lanes.Store(ref y, 3 * width, s3);
            Lanes.Store(ref y, 4 * width, s4);
            Lanes.Store(ref y, 5 * width, s5);
        }

        return t;
    }

    /// <summary>A shock plus the last values times their coefficients, both oldest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Next(double shock, ReadOnlySpan<double> reversed, ReadOnlySpan<double> lags)
    {
        // The newest lags come last and one by one, so that a step need not wait for the one before it until its last term.
        const int Newest = 8;
        int old = lags.Length < 3 * Newest ? 0 : (lags.Length - Newest) & -(2 * Lanes.Most);
        double sum = old == 0 ? shock : shock + Vectors.Dot(reversed[..old], lags);
        for (int i = old; i < lags.Length; i++)
            sum = double.MultiplyAddEstimate(reversed[i], lags[i], sum);

        // A stationary response sinks into the subnormal numbers, where arithmetic is slow and it no longer counts.
        return Math.Abs(sum) < 1e-100 ? 0 : sum;
    }
}
