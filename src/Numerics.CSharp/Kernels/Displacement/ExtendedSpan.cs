using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// A run of numbers held in double, or in double-double if it has low parts, so that one algorithm serves both.
/// </summary>
internal readonly ref struct ExtendedSpan(Span<double> high, Span<double> low)
{
    public Span<double> High { get; } = high;

    public Span<double> Low { get; } = low;

    public int Length => High.Length;

    public DoubleDouble this[int index]
    {
        get => new(High[index], Low.IsEmpty ? 0 : Low[index]);
        set
        {
            High[index] = value.High;
            if (!Low.IsEmpty)
                Low[index] = value.Low;
        }
    }

    public static ExtendedSpan Zeros(int length, bool extended) => new(new double[length], extended ? new double[length] : []);

    public ExtendedSpan Slice(int start, int length) =>
        new(High.Slice(start, length), Low.IsEmpty ? [] : Low.Slice(start, length));

    /// <summary>Takes the first numbers of a source; low parts that it lacks become zero.</summary>
    public void CopyFrom(ExtendedSpan source)
    {
        source.High[..Length].CopyTo(High);
        if (source.Low.IsEmpty)
            Low.Clear();
        else
            source.Low[..Low.Length].CopyTo(Low);
    }

    /// <summary>The dot product with the first numbers of another, both in double-double.</summary>
    public DoubleDouble Dot(ExtendedSpan other) =>
        LaggedProducts.Dot(High, other.High, extended: true) + (Vectors.Dot(High, other.Low) + Vectors.Dot(Low, other.High));

    /// <summary>this = scale·source.</summary>
    public void SetScaled(DoubleDouble scale, ExtendedSpan source)
    {
        High.Clear();
        Low.Clear();
        AddScaled(scale, source);
    }

    /// <summary>this += scale·source, for a source of the same precision.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddScaled(DoubleDouble scale, ExtendedSpan source)
    {
        if (Low.IsEmpty)
        {
            Vectors.AddScaled(High, scale.High, source.High[..Length]);
            return;
        }

        int done = Lanes.Wide ? AddScaled<WideLanes>(scale, source, 0) : AddScaled<PortableLanes>(scale, source, 0);
        AddScaled<OneLane>(scale, source, done);
    }

    /// <summary>Works on whole vectors from an index on, and returns where they end.</summary>
    [MethodImpl(Lanes.Hot)]
    private int AddScaled<T>(DoubleDouble scale, ExtendedSpan source, int at)
        where T : unmanaged, ILanes<T>
    {
        int length = Length;
        ref double toHigh = ref MemoryMarshal.GetReference(High);
        ref double toLow = ref MemoryMarshal.GetReference(Low[..length]);
        ref double fromHigh = ref MemoryMarshal.GetReference(source.High[..length]);
        ref double fromLow = ref MemoryMarshal.GetReference(source.Low[..length]);
        T scaleHigh = T.All(scale.High);
        T scaleLow = T.All(scale.Low);
        for (; at + T.Count <= length; at += T.Count)
        {
            T term = Lanes.Load<T>(ref fromHigh, at);
            T sum = Lanes.Load<T>(ref toHigh, at);
            T error = T.MultiplyAdd(scaleHigh, Lanes.Load<T>(ref fromLow, at), Lanes.Load<T>(ref toLow, at));
            error = T.MultiplyAdd(scaleLow, term, error);
            DoubleDouble.AddProduct(ref sum, ref error, scaleHigh, term);

            // Each result feeds thousands more, so its low part must stay below the last digit of its high part.
            T rest = default;
            DoubleDouble.Add(ref sum, ref rest, error);
            Lanes.Store(ref toHigh, at, sum);
            Lanes.Store(ref toLow, at, rest);
        }

        return at;
    }
}
