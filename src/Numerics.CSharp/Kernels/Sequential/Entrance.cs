using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The columns that come before the lags in the recursion. Their span must be the same one step later.</summary>
internal interface IEntrance
{
    /// <summary>What these columns left of each regressor at the last value.</summary>
    ReadOnlySpan<double> RegressorErrors { get; }

    /// <summary>Takes the next value, and returns the carry that the first lag needs.</summary>
    Carry<OneLane> Enter(double value);
}

/// <summary>
/// A constant and time. Each moves into itself and those before it, so they are columns of the recursion like the lags.
/// </summary>
internal readonly ref struct TrendEntrance(Span<Column<OneLane>> trend) : IEntrance
{
    private readonly Span<Column<OneLane>> trend = trend;

    public ReadOnlySpan<double> RegressorErrors => [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Carry<OneLane> Enter(double value)
    {
        var carry = Carry<OneLane>.Start(value);
        foreach (ref var column in trend)
            column.StepTrend(ref carry);
        return carry;
    }
}
