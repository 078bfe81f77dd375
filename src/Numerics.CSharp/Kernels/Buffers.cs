using System.Buffers;

namespace ArSelect.Kernels;

/// <summary>
/// Pooled work arrays. The pool rounds a length up to a power of two and keeps the array, so very long ones stay out of it.
/// </summary>
internal static class Buffers
{
    private const int LongestPooled = 1 << 20;

    public static double[] Rent(int length) =>
        length <= LongestPooled ? ArrayPool<double>.Shared.Rent(length) : GC.AllocateUninitializedArray<double>(length);

    /// <summary>
    /// The same, cleared. A long array comes as untouched pages, so the half of a triangular matrix that is never used takes no
    /// memory.
    /// </summary>
    public static double[] RentZeros(int length)
    {
        if (length > LongestPooled)
            return new double[length];
        double[] buffer = Rent(length);
        buffer.AsSpan(0, length).Clear();
        return buffer;
    }

    /// <summary>Zeros that start on a cache line. They are not pooled.</summary>
    public static ArraySegment<double> Aligned(int length)
    {
        var cells = new double[length + Lanes.Most];
        return new(cells, Lanes.ToAlign(cells), length);
    }

    public static void Return(double[] buffer)
    {
        if (buffer.Length <= LongestPooled)
            ArrayPool<double>.Shared.Return(buffer);
    }
}
