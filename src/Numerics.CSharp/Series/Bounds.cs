namespace ArSelect;

/// <summary>
/// The range that a series cannot leave, such as 0 to 100 for a share. Whatever a model would put beyond an end is put at that
/// end: forecasts, intervals, means and paths alike. Values may lie on an end, as they do when a capacity is reached.
/// </summary>
public sealed record Bounds
{
    /// <summary>A range, which may be open at either end.</summary>
    /// <param name="low">The least possible value; null for none.</param>
    /// <param name="high">The greatest; null for none.</param>
    public Bounds(double? low, double? high)
    {
        Low = low ?? double.NegativeInfinity;
        High = high ?? double.PositiveInfinity;
        if (!(Low < High))
            throw Require.Refusal($"The bounds are {Low} and {High}; the first must be below the second, as in 0,100.");
    }

    /// <summary>No bounds.</summary>
    public static Bounds None { get; } = new(null, null);

    /// <summary>The least possible value; −∞ if there is none.</summary>
    public double Low { get; }

    /// <summary>The greatest possible value; +∞ if there is none.</summary>
    public double High { get; }

    /// <summary>The range in words, as in "from 0 to 100" or "at least 0".</summary>
    public override string ToString() =>
        (double.IsFinite(Low), double.IsFinite(High)) switch
        {
            (true, true) => InvariantText.Of($"from {Low} to {High}"),
            (true, false) => InvariantText.Of($"at least {Low}"),
            (false, true) => InvariantText.Of($"at most {High}"),
            _ => "unbounded",
        };

    /// <summary>The nearest value within the range. NaN stays NaN.</summary>
    internal double Clamp(double value) => Math.Clamp(value, Low, High);

    /// <summary>The index of the first value outside the range; −1 if there is none.</summary>
    internal int FirstOutside(double[] values) =>
        this == None ? -1 : Array.FindIndex(values, value => value < Low || value > High);

    /// <summary>Refuses a series that leaves the range.</summary>
    internal void Check(TimeSeries series)
    {
        if (FirstOutside(series.Observed) is >= 0 and int bad)
            throw Require.Refusal(
                $"{series.Subject(bad)} is {series.Observed[bad]}, and the bounds say that every value is {this}. Correct it, or "
                    + $"widen the bounds."
            );
    }
}
