using ArSelect.Data;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>A model with one of its forecasts.</summary>
internal sealed class ForecastView(DataFile file, SourceSeries series, Model model, Forecast forecast)
    : ModelView(file, series, model)
{
    public Planning Planning { get; init; } = Planning.None;

    public int Horizon => forecast.Steps.Count;

    public double Level => forecast.Level;

    public override int ColumnsAfterError => Steps.Further.Count();

    public override string Title => $"{Description.Title} of {Series.Name}";

    public override IEnumerable<ArWarning> Warnings => base.Warnings.Concat(forecast.Warnings);

    protected override Forecast Forecast => forecast;

    private StepColumns Steps => new(Series, forecast, Planning) { IsMultistep = Description.IsMultistep };

    public override Table Csv() =>
        new Columns<ForecastStep> { Steps.Exact, Description.CsvColumns, Steps.Further }.Table(forecast.Steps);

    public override Table Summary() =>
        new Columns<ForecastStep>
        {
            { "n", _ => Series.Values.Length },
            { Description.Brief.Name, _ => Description.Brief.Value, !Description.IsMultistep },
            Steps.Rounded(dated: true),
            Steps.RoundedTotal(),
        }.Table(forecast.Steps);

    protected override IEnumerable<Block> ForecastBlocks() =>
        [Steps.Rounded(Steps.AreDated).Table(forecast.Steps), .. Steps.Total()];

    protected override IEnumerable<Chart> MainCharts() => SeriesCharts.WithFan(Series, forecast);

    protected override Fields ForecastFields() =>
        new()
        {
            ["level"] = forecast.Level,
            ["median"] = forecast.IsMedian,
            ["forecasts"] = forecast.Steps.Select(Steps.Json),
        };

    public override Fields Results() => base.Results().With(Planning.Json());
}
