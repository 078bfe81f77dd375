using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>The differences w = (1 − B)^Count·(1 − B^Period)·y, where B steps back by one value.</summary>
/// <param name="Count">The number of ordinary differences.</param>
/// <param name="Period">The lag of the seasonal difference; 0 for none.</param>
internal readonly record struct Differencing(int Count, int Period = 0)
{
    /// <summary>How many values the differences use up at the start of a series.</summary>
    public int Lost => Count + Period;

    private int Passes => Period > 0 ? Count + 1 : Count;

    /// <summary>
    /// Writes the differences, <see cref="Lost"/> fewer than the values, and returns them. The destination is as long as the
    /// values, and may be them.
    /// </summary>
    public Span<double> Apply(ReadOnlySpan<double> values, Span<double> destination)
    {
        values.CopyTo(destination);
        var result = destination[..values.Length];
        for (int pass = 0; pass < Passes; pass++)
        {
            int lag = Math.Min(LagOf(pass), result.Length);
            Vectors.Subtract(result[lag..], result, result);
            result = result[..^lag];
        }

        return result;
    }

    /// <summary>The differences, in a new array.</summary>
    public double[] Of(ReadOnlySpan<double> values) =>
        Lost == 0 ? values.ToArray() : Apply(values, new double[values.Length]).ToArray();

    /// <summary>Turns the differences that follow a past of at least <see cref="Lost"/> values into values, in place.</summary>
    public void Undo(ReadOnlySpan<double> past, Span<double> future)
    {
        // Each running sum starts from the past's last difference of the order below.
        Span<double> last = stackalloc double[Count];
        for (int i = 0; i < Count; i++)
            last[i] = past[^(i + 1)] - (Period > 0 ? past[^(i + 1 + Period)] : 0);
        for (int order = 1; order < Count; order++)
        {
            for (int i = Count - 1; i >= order; i--)
                last[i] = last[i - 1] - last[i];
        }

        for (int order = Count - 1; order >= 0; order--)
        {
            double sum = last[order];
            foreach (ref double value in future)
                value = sum += value;
        }

        if (Period == 0)
            return;
        for (int h = 0; h < future.Length; h++)
            future[h] += h < Period ? past[^(Period - h)] : future[h - Period];
    }

    /// <summary>The same after a past of zeros: it turns the ψ weights of the differences into those of the values.</summary>
    /// <param name="response">One response, or several side by side.</param>
    /// <param name="width">How many cells a step has.</param>
    public void Accumulate(Span<double> response, int width = 1)
    {
        for (int pass = 0; pass < Passes; pass++)
        {
            int lag = (int)Math.Min((long)LagOf(pass) * width, response.Length);
            for (int h = lag; h < response.Length; h++)
                response[h] += response[h - lag];
        }
    }

    /// <summary>
    /// The coefficients of the values' autoregression, <see cref="Lost"/> more than the φ of their differences.
    /// </summary>
    public double[] Expand(ReadOnlySpan<double> phi)
    {
        var expanded = new double[phi.Length + Lost];
        phi.CopyTo(expanded);
        for (int pass = 0; pass < Passes; pass++)
        {
            // 1 − a′(B) = (1 − a(B))·(1 − B^lag).
            int lag = LagOf(pass);
            for (int j = expanded.Length - 1; j >= lag; j--)
                expanded[j] -= expanded[j - lag];
            expanded[lag - 1] += 1;
        }

        return expanded;
    }

    // The seasonal difference comes first.
    private int LagOf(int pass) => pass == 0 && Period > 0 ? Period : 1;
}
