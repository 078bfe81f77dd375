using ArSelect.Data;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>A forecast of any model, with the model's description and, if asked, its diagnostics.</summary>
internal sealed class ForecastView(DataFile file, SourceSeries series, Model model, Forecast forecast) : SeriesView(file, series)
{
    private readonly Lazy<ModelDiagnostics> diagnostics = new(() => new(model, lags: null));

    public Model Model => model;

    public bool WithDiagnostics { get; init; }

    public Planning Planning { get; init; } = Planning.None;

    public override int ColumnsAfterError => Steps.Further.Count();

    /// <summary>The file that the model came from, if it was not fitted to this series.</summary>
    public string? SavedIn { get; init; }

    public override string Title => $"{Description.Title} of {Series.Name}";

    public override object Kind => (Description.GetType(), Description.IsMultistep);

    protected override IEnumerable<ArWarning> Warnings => model.Warnings.Concat(forecast.Warnings);

    private ModelDescription Description => field ??= ModelDescription.Of(model, forecast, Series, SavedIn);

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

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. Description.Lines()]),
            Steps.Rounded(Steps.AreDated).Table(forecast.Steps),
            .. Steps.Total(),
            .. Description.Blocks(diagnostics),
            .. WithDiagnostics ? DiagnosticsView.Blocks(diagnostics.Value) : [],
        ];

    public override IEnumerable<Chart> Charts() => SeriesCharts.WithFan(Series, forecast).Concat(Description.Charts(diagnostics));

    protected override Fields Results() =>
        Description
            .Json()
            .With(
                new()
                {
                    ["level"] = forecast.Level,
                    ["median"] = forecast.IsMedian,
                    ["forecasts"] = forecast.Steps.Select(Steps.Json),
                    ["diagnostics"] = WithDiagnostics ? Description.Json(diagnostics.Value) : null,
                    ["specialDays"] = model.SpecialDays.Select(Json),
                }
            )
            .With(Planning.Json());

    private static Fields Json(DayEffect day) =>
        new()
        {
            ["name"] = day.Name,
            ["given"] = day.IsGiven,
            ["effect"] = day.Amount,
            ["share"] = day.Share,
        };
}
