using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Saving;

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

/// <summary>How the coefficients are estimated.</summary>
public enum Estimator
{
    /// <summary>Least squares, of the terms and the lags together.</summary>
    Ols,

    /// <summary>Burg's method, on what least squares on the terms leaves. The fit is never explosive.</summary>
    Burg,

    /// <summary>The Yule-Walker equations, likewise. The fit is always stationary, and biased near a unit root.</summary>
    YuleWalker,
}

/// <summary>The candidate models: values → transform → differences → trend, seasons, regressors and lags → estimator.</summary>
public sealed record ArOptions
{
    internal const int LeastDefaultLength = 5;

    // With gaps every order is a search of its own, so the work grows as K².
    private const int MostDefaultOrderWithGaps = 100;

    internal static readonly ArOptions Default = new();

    /// <summary>K, the largest order. Unless given it is min(⌊√n⌋, ⌊n/5⌋, 1000).</summary>
    public int? MaxOrder { get; init; }

    /// <summary>The smallest order: 0 (the default) or 1 (the paper's).</summary>
    public int MinOrder { get; init; }

    /// <summary>The deterministic regressors; a constant unless given.</summary>
    public Trend Trend { get; init; } = Trend.Constant;

    /// <summary>Which values each order uses; the paper's unless given.</summary>
    public Convention Convention { get; init; }

    /// <summary>What is applied to the series first; nothing unless given. Forecasts come back in the series' own units.</summary>
    public Transform Transform
    {
        get;
        init => field = value ?? Transform.None;
    } = Transform.None;

    /// <summary>How many times the series is differenced: 0, 1 or 2. The trend is that of the differences, so a constant is then a drift.</summary>
    public int Differences { get; init; }

    /// <summary>The period of one seasonal difference, if any.</summary>
    public int? SeasonalDifference { get; init; }

    /// <summary>Seasonal terms, one for each period.</summary>
    public IReadOnlyList<Season> Seasons
    {
        get;
        init => field = new Frozen<Season>(value);
    } = Frozen<Season>.None;

    /// <summary>Other variables, with their future values.</summary>
    public IReadOnlyList<Regressor> Regressors
    {
        get;
        init => field = new Frozen<Regressor>(value);
    } = Frozen<Regressor>.None;

    /// <summary>
    /// The only lags to use, such as 1, 2 and 12. A fit takes them all, in place of a criterion or an order. A selection
    /// scores the first one, the first two and so on. A comparison has them as its first method.
    /// </summary>
    public IReadOnlyList<int> Lags
    {
        get;
        init => field = new Frozen<int>(value?.Order());
    } = Frozen<int>.None;

    /// <summary>How the coefficients are estimated; least squares unless given.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>Whether NaN marks a missing value, around which the model is fitted by maximum likelihood. Otherwise NaN is refused.</summary>
    public bool AllowGaps { get; init; }

    /// <summary>The number of the trend's regressors.</summary>
    internal int Terms => (int)Trend;

    /// <summary>Whether standard errors treat σ̂² and the coefficients as known, as R and statsmodels do.</summary>
    internal bool IsPlugIn => Convention != Convention.Paper;

    internal Differencing Differencing => new(Differences, SeasonalDifference ?? 0);

    /// <summary>Whether least squares sees a trend and every lag, and nothing else.</summary>
    internal bool HasPlainDesign => Estimator == Estimator.Ols && Seasons.Count + Regressors.Count + Lags.Count == 0;

    /// <summary>Whether, besides, the series is taken as it is.</summary>
    internal bool IsPlain => HasPlainDesign && Transform == Transform.None && Differencing.Lost == 0 && !AllowGaps;

    /// <summary>d, the number of regressors before the lags.</summary>
    private int AllTerms => Terms + SeasonalColumns.Of(this).Count + Regressors.Count;

    internal static int DefaultMaxOrder(int n) => Math.Min(Math.Min((int)Math.Sqrt(n), n / LeastDefaultLength), 1000);

    internal static void RequireWithinLimit(int n)
    {
        if (n > Limits.Values)
            throw Require.Refusal($"The series has {n:N0} values; the limit is {Limits.Values:N0}. Use a part of it.");
    }

    /// <summary>The default K for n values. Seasons and regressors use up values too, and a quarter of the rest may go to lags.</summary>
    internal int DefaultMaxOrderFor(int n, int gaps)
    {
        int order = Math.Min(DefaultMaxOrder(n), gaps > 0 ? MostDefaultOrderWithGaps : int.MaxValue);
        return Seasons.Count + Regressors.Count == 0 ? order : Math.Min(order, Math.Max((n - AllTerms) / 4, MinOrder));
    }

    /// <summary>The fewest values that leave order K a degree of freedom; log log n needs three.</summary>
    internal int LeastLength(int maxOrder) => Math.Max(maxOrder + (Lags.Count > 0 ? Lags.Count : maxOrder) + AllTerms + 1, 3);

    /// <summary>The fewest values, after the differences and without gaps, that these options can be fitted to.</summary>
    internal int LeastLength()
    {
        int least = MaxOrder is int order
            ? LeastLength(order)
            : Math.Max(LeastLength(Lags.Count > 0 ? Lags[^1] : MinOrder), LeastDefaultLength);
        return Seasons.Count == 0 ? least : Math.Max(least, Seasons.Max(season => season.LeastLength));
    }

    /// <summary>Refuses options that suit no series.</summary>
    internal void Validate()
    {
        Require.Defined(Trend);
        Require.Defined(Convention);
        Require.Between(MinOrder, 0, 1, "The minimum order");
        Require.Between(MaxOrder ?? MinOrder, MinOrder, Limits.Order, "The maximum order");
        Require.Between(Differences, 0, 2, "The number of differences");
        Require.Between(SeasonalDifference ?? 2, 2, Limits.Values, "The period of the seasonal difference");
        if (!HasPlainDesign)
            ValidateDesign();
    }

    /// <summary>K for a series that has n values after its differences and without its gaps, or the reason why there is none.</summary>
    internal int MaxOrderFor(int n, int gaps = 0)
    {
        Validate();
        RequireWithinLimit(n);
        if (n < LeastLength())
            throw TooShort(n, gaps);
        if (MaxOrder is int given)
            return given;
        int usual = DefaultMaxOrderFor(n, gaps);
        return Lags.Count == 0 ? usual : Math.Max(Lags[^1], Math.Min(usual, n - LeastLength(0)));
    }

    private static void RequireDistinct<T, TKey>(IReadOnlyList<T> items, Func<T, TKey> key, string what)
    {
        if (items.Any(item => item is null))
            throw Require.Refusal($"A {what} is null. Leave it out.");
        if (items.GroupBy(key).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw Require.Refusal($"The {what} '{repeated.Key}' is given twice. Give each once.");
    }

    private void ValidateDesign()
    {
        Require.Defined(Estimator);
        RequireDistinct(Seasons, season => season.Period, "period");
        RequireDistinct(Regressors, regressor => regressor.Name, "regressor");
        RequireDistinct(Lags, lag => lag, "lag");
        Require.Between(AllTerms, 0, Limits.Order, "The number of seasonal terms and regressors");
        foreach (int lag in Lags)
            Require.Between(lag, 1, Limits.Order, "A lag");
        if (Lags.Count > 0 && Lags[^1] > MaxOrder)
            throw Require.Refusal(
                $"Lag {Lags[^1]} is above the maximum order, {MaxOrder}. Raise the maximum order or leave it out."
            );
        if (Estimator != Estimator.Ols && (Lags.Count > 0 || AllowGaps))
            throw Require.Refusal(
                $"The Burg and Yule-Walker estimators need every lag and every value, so they do not go with {(AllowGaps ? "gaps" : "chosen lags")}. Use least squares (ols)."
            );
    }

    private ArgumentException TooShort(int n, int gaps)
    {
        int lost = Differencing.Lost;
        int least = LeastLength() + lost;
        string has = n > 0 || lost == 0 ? $"{n + lost}" : $"no more than {lost}";
        string besides = gaps > 0 ? " besides its gaps" : "";
        if (Seasons.FirstOrDefault(season => n < season.LeastLength) is { } season)
            return Require.Refusal(
                $"Too few values for the period: with {season} the series needs at least {least} values, and it has {has}{besides}. Give more values or a shorter period{(season.Harmonics is null ? ", or use Fourier terms" : "")}."
            );
        if (Lags.Count > 0)
            return Require.Refusal(
                $"Lags up to {MaxOrder ?? Lags[^1]} need at least {least} values; the series has {has}{besides}. Use fewer or shorter lags."
            );
        if (MaxOrder is not null && n >= LeastLength(MinOrder))
            return Require.Refusal(
                $"Order {MaxOrder} needs at least {least} values; the series has {has}{besides}. Use a maximum order of {(n - AllTerms - 1) / 2} or less."
            );
        if (SeasonalDifference is int period)
            return Require.Refusal(
                $"Too few values for the period: a seasonal difference of period {period} needs at least {least} values, and the series has {has}{besides}. Give more values, or leave it out."
            );

        string size =
            n + lost + gaps == 0 ? "is empty" : $"is too short: it has {has} value{(n + lost == 1 ? "" : "s")}{besides}";
        return Require.Refusal($"The series {size}. Give at least {least} values.");
    }
}
