namespace ArSelect;

/// <summary>The design of a rolling-origin evaluation. The last origin leaves exactly the horizon to forecast.</summary>
public sealed record ComparisonOptions
{
    /// <summary>How many steps each origin forecasts.</summary>
    public int Horizon { get; init; } = 1;

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>
    /// The number of consecutive origins. Unless given, those in the second half of the series, and at most 500.
    /// </summary>
    public int? Origins { get; init; }

    /// <summary>
    /// The candidate models. Unless a maximum order is given, each origin takes the default for its own past. Regressors are
    /// taken as known ahead.
    /// </summary>
    public ArOptions Candidates { get; init; } = ArOptions.Default;

    /// <summary>
    /// The lengths of the seasons; empty for none. The first gives the seasonal naive forecast and MASE their lag.
    /// Unless given they are the candidates' own, and if those have none the automatic forecast seeks one at each origin.
    /// </summary>
    public IReadOnlyList<int>? Periods { get; init => field = value is null ? null : new Frozen<int>(value); }

    /// <summary>
    /// Whether to add the automatic forecast as the method <c>auto</c>. Where the past is constant it repeats it.
    /// </summary>
    public bool Auto { get; init; }

    /// <summary>
    /// Other ways to forecast the later steps, beside each criterion's plug-in forecast. <see cref="ArSelect.Multistep.Direct"/>
    /// adds a method such as <c>aic direct</c> for each criterion, and <see cref="ArSelect.Multistep.Ape"/> one such as
    /// <c>ape multistep</c> for each APE criterion.
    /// </summary>
    public IReadOnlyList<Multistep> Multistep
    {
        get;
        init => field = new Frozen<Multistep>(value?.Distinct());
    } = Frozen<Multistep>.None;
}
