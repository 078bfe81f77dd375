using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The Durbin-Levinson recursion between predictors and partial autocorrelations.</summary>
internal static class Levinson
{
    /// <summary>Turns the predictor of order k − 1, in the first k − 1 cells, into that of order k with a given partial autocorrelation.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void StepUp(Span<double> predictor, double partial)
    {
        predictor[^1] = partial;
        for (int i = 0, j = predictor.Length - 2; i <= j; i++, j--)
            (predictor[i], predictor[j]) = (predictor[i] - (partial * predictor[j]), predictor[j] - (partial * predictor[i]));
    }

    /// <summary>Writes the weighted mean of the predictors of orders 0…K that K partial autocorrelations give.</summary>
    public static void Mix(ReadOnlySpan<double> partials, ReadOnlySpan<double> weights, Span<double> mixture)
    {
        Span<double> predictor = stackalloc double[partials.Length];
        mixture.Clear();
        for (int k = 1; k <= partials.Length; k++)
        {
            StepUp(predictor[..k], partials[k - 1]);
            Vectors.AddScaled(mixture[..k], weights[k], predictor);
        }
    }

    /// <summary>x_t − Σ φ_j·x_{t−j}, for every t that has all its lags.</summary>
    public static double[] Filter(ReadOnlySpan<double> series, ReadOnlySpan<double> phi)
    {
        double[] errors = series[phi.Length..].ToArray();
        for (int lag = 1; lag <= phi.Length; lag++)
        {
            if (phi[lag - 1] != 0)
                Vectors.AddScaled(errors, -phi[lag - 1], series[(phi.Length - lag)..]);
        }

        return errors;
    }

    /// <summary>The reverse, in place: turns shocks into the series that they drive from rest. One unit shock gives the ψ weights.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Respond(ReadOnlySpan<double> phi, Span<double> shocks)
    {
        // A seasonal difference can make the lags as many as the values, so they stay off the stack.
        int count = Math.Min(phi.Length, shocks.Length);
        double[] buffer = Buffers.Rent(count);
        var reversed = buffer.AsSpan(0, count);
        phi[..reversed.Length].CopyTo(reversed);
        reversed.Reverse();
        for (int t = 0; t < shocks.Length; t++)
        {
            int reach = Math.Min(reversed.Length, t);
            shocks[t] = Next(shocks[t], reversed[^reach..], shocks.Slice(t - reach, reach));
        }

        Buffers.Return(buffer);
    }

    /// <summary>A shock plus the last values times their coefficients, both oldest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Next(double shock, ReadOnlySpan<double> reversed, ReadOnlySpan<double> lags)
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

    /// <summary>Turns the best predictor of order k into that of order k − 1, in its first k − 1 cells. Needs |φ_k| &lt; 1.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void StepDown(Span<double> predictor)
    {
        double partial = predictor[^1],
            scale = 1 / ((1 - partial) * (1 + partial));
        for (int i = 0, j = predictor.Length - 2; i <= j; i++, j--)
            (predictor[i], predictor[j]) = (
                Math.FusedMultiplyAdd(partial, predictor[j], predictor[i]) * scale,
                Math.FusedMultiplyAdd(partial, predictor[i], predictor[j]) * scale
            );
    }

    /// <summary>Whether every partial autocorrelation is smaller than 1 − margin, which puts every root outside the unit circle.</summary>
    public static bool IsStationary(ReadOnlySpan<double> coefficients, double margin)
    {
        for (Span<double> predictor = coefficients.ToArray(); !predictor.IsEmpty; predictor = predictor[..^1])
        {
            if (!(Math.Abs(predictor[^1]) < 1 - margin))
                return false;
            StepDown(predictor);
        }

        return true;
    }

    /// <summary>The partial autocorrelations at the lags 1, 2, … of autocorrelations at those lags.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Partials(ReadOnlySpan<double> correlations)
    {
        double[] partials = new double[correlations.Length],
            predictor = new double[correlations.Length];
        double[] reversed = [.. correlations];
        Array.Reverse(reversed);
        double variance = 1;
        for (int k = 0; k < partials.Length; k++)
        {
            double unexplained = correlations[k] - Vectors.Dot(reversed.AsSpan(^k..), predictor);
            double partial = partials[k] = unexplained / variance;
            StepUp(predictor.AsSpan(0, k + 1), partial);
            variance *= (1 - partial) * (1 + partial);
        }

        return partials;
    }
}
