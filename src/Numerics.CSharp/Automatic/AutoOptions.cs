namespace ArSelect;

/// <summary>What is known of a series beyond its values, for the automatic forecast.</summary>
/// <example>
/// <code>
/// var options = new AutoOptions { Regressors = [new("price", prices, future: [10.5, 9.9, 9.9])], Bounds = new(0, null) };
/// var forecast = AutoForecast.With(options, sales, horizon: 3);
/// </code>
/// </example>
public sealed record AutoOptions
{
    /// <summary>
    /// The lengths of the seasons; empty for none, which also rules out the year and the search for special days. Unless given
    /// they come from the series' times or, failing that, are sought in its values.
    /// </summary>
    public IReadOnlyList<int>? Periods { get; init => field = value is null ? null : new Frozen<int>(value); }

    /// <summary>Other variables, with their future values.</summary>
    public IReadOnlyList<Regressor> Regressors
    {
        get;
        init => field = new Frozen<Regressor>(value);
    } = Frozen<Regressor>.None;

    /// <summary>Holidays and events, beside those that are found in the data. The series must have dates.</summary>
    public IReadOnlyList<SpecialDay> SpecialDays
    {
        get;
        init => field = new Frozen<SpecialDay>(value);
    } = Frozen<SpecialDay>.None;

    /// <summary>The range that the series cannot leave. Without a lower end, it is 0 if no value is negative.</summary>
    public Bounds Bounds
    {
        get;
        init => field = value ?? Bounds.None;
    } = Bounds.None;

    /// <summary>The options with the periods of a series' times, unless they have their own.</summary>
    internal AutoOptions For(TimeSeries series) => Periods is null ? this with { Periods = series.ObservedTimes?.Periods } : this;
}
