using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArSelect.Kernels;

/// <summary>Eight lanes, for hardware with AVX-512.</summary>
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> value = value;

    public static int Count => Vector512<double>.Count;

    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.value + b.value);

    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.value - b.value);

    public static WideLanes operator -(WideLanes a) => new(-a.value);

    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.value * b.value);

    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a.value / b.value);

    public static WideLanes All(double value) => new(Vector512.Create(value));

    public static WideLanes MultiplyAdd(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    public static WideLanes ProductError(WideLanes a, WideLanes b, WideLanes product) =>
        new(Vector512.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.Max(a.value, b.value));

    public static double Sum(WideLanes a) => Vector512.Sum(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes ShiftIn(WideLanes a, double first) =>
        new(
            Avx512F.IsSupported
                ? Avx512F.AlignRight64(a.value.AsInt64(), Vector512.Create(first).AsInt64(), 7).AsDouble()
                : Vector512.Shuffle(a.value, Vector512.Create(0, 0, 1, 2, 3, 4, 5, 6L)).WithElement(0, first)
        );
}
