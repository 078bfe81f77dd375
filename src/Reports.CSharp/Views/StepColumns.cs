using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>The columns of a series' forecasts: in full for programs, and rounded for people.</summary>
internal sealed record StepColumns(SourceSeries Series, Forecast Forecast, Planning Planning)
{
    public bool AreDated => Time(Forecast.Steps[0]) is not null;

    /// <summary>Whether each step has a predictor of its own, which the tables then show.</summary>
    public bool IsMultistep { get; init; }

    public Columns<ForecastStep> Exact =>
        new()
        {
            { "step", step => step.Step },
            { "value", step => step.Value },
            { "standardError", step => step.StandardError },
            { "lower", step => step.Lower },
            { "upper", step => step.Upper },
            { "time", Time },
        };

    /// <summary>The mean and all that was asked for besides, which end a row of CSV.</summary>
    public Columns<ForecastStep> Further =>
        new()
        {
            { "mean", step => Mean(step) },
            { "method", Method, IsMultistep },
            Planning.Columns(number => number),
            Planning.TotalColumns(number => number),
        };

    private string Level => $"{Words.Of(100 * Forecast.Level)}%";

    public Fields Json(ForecastStep step)
    {
        var fields = Exact.Fields(step).With(new() { ["mean"] = Mean(step) });
        if (Forecast.Predictors.Count > 0)
            fields = fields.With(new() { ["method"] = Method(step), ["order"] = Order(step) });
        return Planning.Quantiles.Length > 0 ? fields.With(new() { ["quantiles"] = Planning.QuantilesOf(step) }) : fields;
    }

    public Columns<ForecastStep> Rounded(bool dated) =>
        new()
        {
            { "step", step => step.Step },
            { "time", Time, dated },
            { Forecast.IsMedian ? "median" : "forecast", step => Shown(step.Value) },
            { "std. error", step => Shown(step.StandardError) },
            { $"lower {Level}", step => Shown(step.Lower) },
            { $"upper {Level}", step => Shown(step.Upper) },
            { "mean", step => Shown(Mean(step)), Forecast.IsMedian },
            Planning.Columns(number => Shown(number)),
            { "method", Method, IsMultistep },
            { "order", step => Order(step), IsMultistep },
        };

    public Columns<ForecastStep> RoundedTotal() => Planning.TotalColumns(number => Shown(number));

    /// <summary>The total in words, if it was asked for.</summary>
    public IEnumerable<Block> Total() =>
        Planning.Total is var (mean, value, lower, upper)
            ?
            [
                new Paragraph(
                    $"The total over {Phrases.Count(Forecast.Steps.Count, "step")}: mean {Shown(mean).Text}, "
                        + $"median {Shown(value).Text}, {Level} interval {Shown(lower).Text} to {Shown(upper).Text}."
                ),
            ]
            : [];

    private Figure Shown(double number) => Words.At(number, Forecast.Steps[0].StandardError, 4);

    private double Mean(ForecastStep step) => Forecast.Means[step.Step - 1];

    private string Method(ForecastStep step) => Words.Of(Forecast.Predictors[step.Step - 1].Method);

    private int Order(ForecastStep step) => Forecast.Predictors[step.Step - 1].Order;

    private string? Time(ForecastStep step) => Series.Times?.Label(Series.Values.Length + step.Step - 1);
}
