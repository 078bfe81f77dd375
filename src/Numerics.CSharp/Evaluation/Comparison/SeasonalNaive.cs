using ArSelect.Series;

namespace ArSelect.Evaluation;

/// <summary>
/// The seasonal naive forecast of a comparison. It repeats by the calendar even where the models beside it have no seasons, and
/// so take the series row by row.
/// </summary>
internal sealed class SeasonalNaive
{
    private readonly double[] observed;
    private readonly Alignment? alignment;

    // For each row, the number of slots up to it.
    private readonly int[] reach;

    private SeasonalNaive(TimeSeries series, int period)
    {
        Period = period;
        observed = series.Observed;
        alignment = series.Times is { Placing: Placing.AsGiven, IsPlainlyEven: false } ? Alignment.Of(series.Times) : null;
        int reached = 0;
        reach = Array.ConvertAll(alignment?.Indices ?? [], index => reached = Math.Max(reached, (index + 1) ?? 0));
    }

    public int Period { get; }

    /// <summary>The method for a series; null if the first origin's past has not seen every season.</summary>
    public static SeasonalNaive? For(TimeSeries series, int period, int firstOrigin)
    {
        var method = new SeasonalNaive(series, period);
        return Baselines.CanRepeat(method.Past(firstOrigin), period) ? method : null;
    }

    /// <summary>MASE's scale, from the past of so many rows.</summary>
    public double Scale(int origin) => Baselines.Scale(Past(origin), Period);

    /// <summary>The forecasts of the rows that follow so many.</summary>
    public IReadOnlyList<ForecastStep> Forecast(int origin, ComparisonOptions options)
    {
        double[] past = Past(origin);
        if (alignment is null)
            return Baselines.Repeating(past, Period, options);
        int[] ahead = [.. alignment.Indices.Skip(origin).Take(options.Horizon).Select(index => (index + 1 - past.Length) ?? 1)];
        var steps = Baselines.Repeating(past, Period, options with { Horizon = Math.Max(ahead.Max(), 1) });
        return [.. ahead.Select((step, i) => steps[Math.Max(step, 1) - 1] with { Step = i + 1 })];
    }

    private double[] Past(int rows) => alignment?.Spread(observed.AsSpan(0, rows))[..reach[rows - 1]] ?? observed[..rows];
}
