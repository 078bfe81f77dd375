namespace ArSelect.Kernels;

/// <summary>A vector of doubles, so that each loop is written once for every hardware width.</summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T All(double value);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>a·b − product exactly, where product is a·b rounded.</summary>
    static abstract T ProductError(T a, T b, T product);

    /// <summary>The lanewise maximum; NaN wins.</summary>
    static abstract T Max(T a, T b);

    static abstract double Sum(T a);

    /// <summary>Moves every lane up by one and puts <paramref name="first"/> in lane 0.</summary>
    static abstract T ShiftIn(T a, double first);
}
