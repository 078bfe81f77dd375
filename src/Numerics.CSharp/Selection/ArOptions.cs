namespace ArSelect;

/// <summary>The deterministic regressors. They are refitted at every stage, so no future value leaks into APE.</summary>
public enum Trend
{
    /// <summary>None, as in the paper.</summary>
    None,

    /// <summary>An intercept.</summary>
    Constant,

    /// <summary>An intercept and a slope in time, with the first value at t = 1.</summary>
    Linear,
}

/// <summary>Which values each order is scored and fitted on. K is the largest order.</summary>
public enum Convention
{
    /// <summary>Every order is scored and fitted on values K+1…n. Intervals allow for estimation error.</summary>
    Paper,

    /// <summary>Order k is scored and fitted on values k+1…n, as by R's <c>ar.ols</c>. Intervals are plug-in.</summary>
    R,

    /// <summary>Order k is scored on values K+1…n and fitted on k+1…n, as by statsmodels' <c>ar_select_order</c>. Intervals are plug-in.</summary>
    Statsmodels,
}

/// <summary>The candidate models.</summary>
public sealed record ArOptions
{
    internal const int LeastDefaultLength = 5;

    internal static readonly ArOptions Default = new();

    /// <summary>K, the largest order. Unless given it is min(⌊√n⌋, ⌊n/5⌋, 1000).</summary>
    public int? MaxOrder { get; init; }

    /// <summary>The smallest order: 0 (the default) or 1 (the paper's).</summary>
    public int MinOrder { get; init; }

    /// <summary>The deterministic regressors; a constant unless given.</summary>
    public Trend Trend { get; init; } = Trend.Constant;

    /// <summary>Which values each order uses; the paper's unless given.</summary>
    public Convention Convention { get; init; }

    /// <summary>d, the number of deterministic regressors.</summary>
    internal int Terms => (int)Trend;

    internal static int DefaultMaxOrder(int n) => Math.Min(Math.Min((int)Math.Sqrt(n), n / LeastDefaultLength), 1000);

    /// <summary>The fewest values that leave order K a degree of freedom; log log n needs three.</summary>
    internal int LeastLength(int maxOrder) => Math.Max((2 * maxOrder) + Terms + 1, 3);

    /// <summary>Refuses options that suit no series.</summary>
    internal void Validate()
    {
        Require.Defined(Trend);
        Require.Defined(Convention);
        Require.Between(MinOrder, 0, 1, "The minimum order");
        Require.Between(MaxOrder ?? MinOrder, MinOrder, Limits.Order, "The maximum order");
    }

    /// <summary>K for a series of n values, or the reason why there is none.</summary>
    internal int MaxOrderFor(int n)
    {
        Validate();
        if (n > Limits.Values)
            throw Require.Refusal($"The series has {n:N0} values; the limit is {Limits.Values:N0}. Use a part of it.");
        if (MaxOrder is int given && n >= LeastLength(given))
            return given;
        if (MaxOrder is not null && n >= LeastLength(MinOrder))
            throw Require.Refusal(
                $"Order {MaxOrder} needs at least {LeastLength(MaxOrder.Value)} values; the series has {n}. Use a maximum order of {(n - Terms - 1) / 2} or less."
            );
        if (MaxOrder is null && n >= LeastDefaultLength)
            return DefaultMaxOrder(n);

        int least = MaxOrder is int order ? LeastLength(order) : LeastDefaultLength;
        string size = n == 0 ? "is empty" : $"is too short: it has {n} value{(n == 1 ? "" : "s")}";
        throw Require.Refusal($"The series {size}. Give at least {least} values.");
    }
}
