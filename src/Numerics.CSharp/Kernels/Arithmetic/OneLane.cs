namespace ArSelect.Kernels;

/// <summary>A single double, for the ends of loops and for work that comes one value at a time.</summary>
internal readonly struct OneLane(double value) : ILanes<OneLane>
{
    private readonly double value = value;

    public static int Count => 1;

    public static implicit operator OneLane(double a) => new(a);

    public static explicit operator double(OneLane a) => a.value;

    public static OneLane operator +(OneLane a, OneLane b) => a.value + b.value;

    public static OneLane operator -(OneLane a, OneLane b) => a.value - b.value;

    public static OneLane operator -(OneLane a) => -a.value;

    public static OneLane operator *(OneLane a, OneLane b) => a.value * b.value;

    public static OneLane operator /(OneLane a, OneLane b) => a.value / b.value;

    public static OneLane All(double value) => value;

    public static OneLane MultiplyAdd(OneLane a, OneLane b, OneLane c) => double.MultiplyAddEstimate(a.value, b.value, c.value);

    public static OneLane ProductError(OneLane a, OneLane b, OneLane product) =>
        Math.FusedMultiplyAdd(a.value, b.value, -product.value);

    public static OneLane Max(OneLane a, OneLane b) => Math.Max(a.value, b.value);

    public static double Sum(OneLane a) => a.value;

    public static OneLane ShiftIn(OneLane a, double first) => first;
}
