using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ArSelect.Kernels;

/// <summary>Unchecked loads and stores, and the choice of width.</summary>
internal static class Lanes
{
    /// <summary>The most lanes in any vector.</summary>
    public const int Most = 8;

    /// <summary>For hot loops: a short run would end before tiered compilation reached them.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Whether to use <see cref="WideLanes"/> and not <see cref="PortableLanes"/>.</summary>
    public static bool Wide => Vector512.IsHardwareAccelerated;

    /// <summary>A count of cells, rounded up to whole vectors of any width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Padded(int count) => (count + Most - 1) & -Most;

    /// <summary>
    /// How many cells to skip, fewer than <see cref="Most"/>, to start on a cache line. A vector that spans two lines is several
    /// times slower to store. This is for speed only: the collector may move an array, and no result depends on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe int ToAlign(Span<double> cells) =>
        (int)(-(nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(cells)) / sizeof(double)) & (Most - 1);

    /// <summary>Cells that start on a cache line, out of <see cref="Most"/> more than are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Aligned(Span<double> cells) => cells.Slice(ToAlign(cells), cells.Length - Most);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load<T>(ref double origin, nint index)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref origin, index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(ref double origin, nint index, T value)
        where T : unmanaged => Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref origin, index)), value);
}
