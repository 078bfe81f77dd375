namespace ArSelect.Kernels;

/// <summary>A shifted and scaled copy of a series, in a pooled buffer.</summary>
internal sealed class ScaledSeries : IDisposable
{
    // Zeros on either side, which the lagged products may read: up to four vectors before the first value, and one after the
    // last.
    public const int Before = 4 * Lanes.Most,
        After = Lanes.Most;

    private readonly double[] buffer;

    /// <summary>The series, after any number of zeros.</summary>
    public ScaledSeries(ReadOnlySpan<double> series, int terms, Scaling scaling, int zeros = 0)
    {
        (Length, Terms, Scaling) = (zeros + series.Length, terms, scaling);
        buffer = Buffers.Rent(Before + Length + After);
        buffer.AsSpan(0, Before + zeros).Clear();
        buffer.AsSpan(Before + Length, After).Clear();
        Vectors.Standardise(series, scaling.Shift, 1 / scaling.Unit, buffer.AsSpan(Before + zeros));
    }

    public int Length { get; }

    /// <summary>d: the regressors 1 and time that come before the lags.</summary>
    public int Terms { get; }

    public Scaling Scaling { get; }

    public ReadOnlySpan<double> Values => buffer.AsSpan(Before, Length);

    public double RoundingVariance(int index) =>
        Scaling.RoundingVariance(buffer[Before + index], buffer[Before + Math.Max(index - 1, 0)], index);

    public void Dispose() => Buffers.Return(buffer);
}
