using ArSelect.Data;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>A model of any kind, with its description and, if asked, its diagnostics.</summary>
internal class ModelView(DataFile file, SourceSeries series, Model model) : SeriesView(file, series)
{
    public Model Model => model;

    public bool WithDiagnostics { get; init; }

    /// <summary>The file that the model came from, if it was not fitted to this series.</summary>
    public string? SavedIn { get; init; }

    public override string Title => $"A model of {Series.Name}";

    public override object Kind => (Description.GetType(), Description.IsMultistep);

    public override IEnumerable<ArWarning> Warnings => model.Warnings;

    protected ModelDescription Description => field ??= ModelDescription.Of(model, Forecast, Series, SavedIn);

    /// <summary>The forecast that is shown with the model, if any.</summary>
    protected virtual Forecast? Forecast => null;

    private Lazy<ModelDiagnostics> Diagnostics { get; } = new(() => new(model, lags: null));

    public override Table Csv() =>
        new Columns<Effect>
        {
            { "term", term => term.Name },
            { "estimate", term => term.Value },
            { "standardError", term => term.StandardError },
        }.Table(Description.Estimates(Diagnostics));

    public override Table Summary() => new(["n", Description.Brief.Name], [[Series.Values.Length, Description.Brief.Value]]);

    public sealed override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. Description.Lines()]),
            .. ForecastBlocks(),
            .. Description.Blocks(Diagnostics),
            .. WithDiagnostics ? DiagnosticsView.Blocks(Diagnostics.Value) : [],
        ];

    public sealed override IEnumerable<Chart> Charts() => MainCharts().Concat(Description.Charts(Diagnostics));

    protected virtual IEnumerable<Block> ForecastBlocks() => [];

    protected virtual IEnumerable<Chart> MainCharts() => [SeriesCharts.Whole(Series, null)];

    protected virtual Fields ForecastFields() => [];

    public override Fields Results() =>
        Description
            .Json()
            .With(ForecastFields())
            .With(
                new()
                {
                    ["diagnostics"] = WithDiagnostics ? Description.Json(Diagnostics.Value) : null,
                    ["specialDays"] = model.SpecialDays.Select(Json),
                }
            );

    private static Fields Json(DayEffect day) =>
        new()
        {
            ["name"] = day.Name,
            ["given"] = day.IsGiven,
            ["effect"] = day.Amount,
            ["share"] = day.Share,
        };
}
