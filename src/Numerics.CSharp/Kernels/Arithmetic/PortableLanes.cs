using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArSelect.Kernels;

/// <summary>The runtime's own vector: four lanes with AVX2, two with SSE2 or NEON, and plain arithmetic without any.</summary>
internal readonly struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> value = value;

    public static int Count => Vector<double>.Count;

    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.value + b.value);

    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.value - b.value);

    public static PortableLanes operator -(PortableLanes a) => new(-a.value);

    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.value * b.value);

    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a.value / b.value);

    public static PortableLanes All(double value) => new(Vector.Create(value));

    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a.value, b.value, c.value));

    public static PortableLanes ProductError(PortableLanes a, PortableLanes b, PortableLanes product) =>
        new(Vector.FusedMultiplyAdd(a.value, b.value, -product.value));

    public static PortableLanes Max(PortableLanes a, PortableLanes b) => new(Vector.Max(a.value, b.value));

    public static double Sum(PortableLanes a) => Vector.Sum(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes ShiftIn(PortableLanes a, double first)
    {
        // Two instructions, where the general form takes five.
        if (Count == 4 && Avx2.IsSupported)
        {
            var moved = Avx2.Permute4x64(a.value.AsVector256(), 0b10_01_00_00);
            return new(Avx.Blend(moved, Vector256.CreateScalarUnsafe(first), 0b0001).AsVector());
        }

        var shifted =
            Count == 2 ? Vector128.Create(a.value[0]).AsVector()
            : Count == 4 ? Vector256.Shuffle(a.value.AsVector256(), Vector256.Create(0, 0, 1, 2L)).AsVector()
            : Vector512.Shuffle(a.value.AsVector512(), Vector512.Create(0, 0, 1, 2, 3, 4, 5, 6L)).AsVector();
        return new(
            Vector.ConditionalSelect(Vector.Equals(Vector<long>.Indices, Vector<long>.Zero), Vector.Create(first), shifted)
        );
    }
}
