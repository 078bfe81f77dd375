using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The unevaluated sum of two doubles: about 32 digits (Dekker 1971).</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        OneLane high = a.High,
            low = a.Low + b.Low;
        Add(ref high, ref low, b.High);
        return Normalised((double)high, (double)low);
    }

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        return Normalised(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low) + (a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        return Normalised(quotient, (a - (b * quotient)).High / b.High);
    }

    /// <summary>Adds a term to <paramref name="high"/>, and the exact error of that addition to <paramref name="low"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ref T high, ref T low, T term)
        where T : unmanaged, ILanes<T>
    {
        T sum = high + term,
            taken = sum - high;
        low += high - (sum - taken) + (term - taken);
        high = sum;
    }

    /// <summary>Adds a·b likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct<T>(ref T high, ref T low, T a, T b)
        where T : unmanaged, ILanes<T>
    {
        T product = a * b;
        low += T.ProductError(a, b, product);
        Add(ref high, ref low, product);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalised(double high, double low)
    {
        OneLane sum = high,
            error = 0;
        Add(ref sum, ref error, low);
        return new((double)sum, (double)error);
    }
}
