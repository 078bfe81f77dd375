namespace ArSelect.Kernels;

/// <summary>
/// The change of units under which the kernels work: (x − Shift)/Unit. The unit is a power of two, so scaling is exact.
/// </summary>
internal readonly record struct Scaling(double Shift, double Unit)
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>The scaling that changes nothing.</summary>
    public static Scaling None => new(0, 1);

    /// <summary>The scaling in which a deviation of the given size is near 1.</summary>
    public static Scaling For(double shift, double size) =>
        new(shift, size == 0 ? 1 : Math.ScaleB(1, Math.Max(Math.ILogB(size), -1000)));

    public double Apply(double value) => (value - Shift) / Unit;

    public double Undo(double scaled) => (scaled * Unit) + Shift;

    /// <summary>
    /// The square of the largest residual that rounding alone could give the scaled value at an index. Three terms:
    /// the value's own last digits (15 printed digits are good to 23ε); the error of the time at which a formula was
    /// evaluated, as in sin(ωt), which is t·ε times the local slope; and the drift of t updates of a factor.
    /// The multipliers leave room for a filter's gain. The slope is capped so that a spike does not taint the next value.
    /// A value that repeats the one before it was rounded alike, and adds only the last term.
    /// </summary>
    public double RoundingVariance(double value, double previous, long index)
    {
        double size = value == previous ? 0 : Math.Abs(value + (Shift / Unit)),
            slope = Math.Min(Math.Abs(value - previous), size);
        double noise = Epsilon * ((64 * size) + (16 * index * slope) + (4 * Math.Sqrt(index + 1) * Math.Abs(value)));
        return noise * noise;
    }

    /// <summary>No value of a series whose scaled values lie within ±2 has a larger rounding variance.</summary>
    public double LargestRoundingVariance(int length) => RoundingVariance(Math.CopySign(4, Shift), 0, length);
}
