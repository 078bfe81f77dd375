using System.Runtime.CompilerServices;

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
        for (int lag = 1; lag <= phi.Length; lag++)
        {
            if (phi[lag - 1] != 0)
                Vectors.AddScaled(errors, -phi[lag - 1], series[(phi.Length - lag)..]);
        }

        return errors;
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
