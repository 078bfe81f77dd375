namespace ArSelect.Kernels;

/// <summary>A shifted and scaled copy of a series, in a pooled buffer.</summary>
internal sealed class ScaledSeries : IDisposable
{
    private readonly double[] buffer;

    public ScaledSeries(ReadOnlySpan<double> series, int terms, Scaling scaling)
    {
        (Length, Terms, Scaling) = (series.Length, terms, scaling);
        buffer = Buffers.Rent(Length);
        Vectors.Standardise(series, scaling.Shift, 1 / scaling.Unit, buffer);
    }

    public int Length { get; }

    /// <summary>d: the regressors 1 and time that come before the lags.</summary>
    public int Terms { get; }

    public Scaling Scaling { get; }

    public ReadOnlySpan<double> Values => buffer.AsSpan(0, Length);

    public double RoundingVariance(int index) => Scaling.RoundingVariance(buffer[index], buffer[Math.Max(index - 1, 0)], index);

    public void Dispose() => Buffers.Return(buffer);
}
