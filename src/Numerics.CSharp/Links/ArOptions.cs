using ArSelect.Links;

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

    /// <summary>
    /// Order k is scored on values K+1…n and fitted on k+1…n, as by statsmodels' <c>ar_select_order</c>. Intervals are plug-in.
    /// </summary>
    Statsmodels,
}

/// <summary>How the coefficients are estimated.</summary>
public enum Estimator
{
    /// <summary>Least squares, of the lags together with the terms: the trend, the seasons and the regressors.</summary>
    Ols,

    /// <summary>Burg's method, on what least squares on the terms leaves. The fit is never explosive.</summary>
    Burg,

    /// <summary>
    /// The Yule-Walker equations, on what least squares on the terms leaves. The fit is always stationary, and biased near a unit
    /// root.
    /// </summary>
    YuleWalker,
}

/// <summary>
/// The candidate models among which an order is chosen. A series passes through the transform, then the differences and links,
/// and is then regressed on the trend, the seasons, the regressors and its own lags.
/// </summary>
/// <example>
/// <code>
/// var options = new ArOptions { MaxOrder = 13, Transform = Transform.Log, Differences = 1, Seasons = [Season.Dummies(12)] };
/// Console.WriteLine(Autoregression.Select(sales, options: options));
/// </code>
/// </example>
public sealed record ArOptions
{
    internal static readonly ArOptions Default = new();

    /// <summary>K, the largest order. Unless given it is min(⌊√n⌋, ⌊n/5⌋, 1000).</summary>
    public int? MaxOrder { get; init; }

    /// <summary>The smallest order: 0 (the default) or 1 (the paper's).</summary>
    public int MinOrder { get; init; }

    /// <summary>The deterministic regressors; a constant unless given.</summary>
    public Trend Trend { get; init; } = Trend.Constant;

    /// <summary>Which values each order uses; the paper's unless given.</summary>
    public Convention Convention { get; init; }

    /// <summary>
    /// What is applied to the series first; nothing unless given. Forecasts come back in the series' own units.
    /// </summary>
    public Transform Transform
    {
        get;
        init => field = value ?? Transform.None;
    } = Transform.None;

    /// <summary>
    /// How many times the series is differenced: 0, 1 or 2. The trend is that of the differences, so a constant is then a drift.
    /// </summary>
    public int Differences { get; init; }

    /// <summary>The period of one seasonal difference, if any.</summary>
    public int? SeasonalDifference { get; init; }

    /// <summary>
    /// Further steps of preparation, such as a seasonal pattern. Each has its place before or after the differences, and those
    /// in the same place act in the order given.
    /// </summary>
    public IReadOnlyList<Link> Links
    {
        get;
        init => field = new Frozen<Link>(value);
    } = Frozen<Link>.None;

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

    /// <summary>
    /// Whether NaN marks a missing value, around which the model is fitted by maximum likelihood. Otherwise NaN is refused.
    /// </summary>
    public bool AllowGaps { get; init; }

    /// <summary>The range that the series cannot leave; none unless given. It changes the forecasts, and not the fit.</summary>
    public Bounds Bounds
    {
        get;
        init => field = value ?? Bounds.None;
    } = Bounds.None;

    /// <summary>The number of the trend's regressors.</summary>
    internal int Terms => (int)Trend;

    /// <summary>Whether standard errors treat σ̂² and the coefficients as known, as R and statsmodels do.</summary>
    internal bool IsPlugIn => Convention != Convention.Paper;

    internal Differencing Differencing => new(Differences, SeasonalDifference ?? 0);

    /// <summary>Whether least squares sees a trend and every lag, and nothing else.</summary>
    internal bool HasPlainDesign => Estimator == Estimator.Ols && Seasons.Count + Regressors.Count + Lags.Count == 0;

    /// <summary>Whether, besides, the series is taken as it is.</summary>
    internal bool IsPlain =>
        HasPlainDesign && Transform == Transform.None && Differencing.Lost == 0 && Links.Count == 0 && !AllowGaps;

    /// <summary>The link that takes out the level of what the autoregression sees, if one does.</summary>
    internal Link? LevelRemover =>
        Links.FirstOrDefault(link => link.RemovesLevel && (link.Stage == LinkStage.Differences || Differencing.Lost == 0));

    /// <summary>Whether a link follows the calendar, and so needs the series on its local clock.</summary>
    internal bool NeedsDates => Links.Any(link => link is EffectLink);

    /// <summary>d, the number of regressors before the lags.</summary>
    internal int AllTerms => Terms + SeasonalColumns.Of(this).Count + Regressors.Count;

    /// <summary>The periods of the seasonal difference, the links and the seasonal terms, each once.</summary>
    internal IEnumerable<double> Periods =>
        Links
            .Select(link => (double?)link.Period)
            .Prepend(SeasonalDifference)
            .OfType<double>()
            .Union(Seasons.Select(season => season.Period));
}
