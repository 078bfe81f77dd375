using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class ForecastView(DataFile file, SourceSeries series, ArModel model, ForecastRequest request, Forecast forecast)
    : SeriesView(file, series)
{
    // Lags are shown to the decimal place that gives this four digits.
    private const double LagScale = 0.01;

    public ArModel Model => model;

    public bool WithDiagnostics { get; init; }

    /// <summary>The file that the model came from, if it was not fitted to this series.</summary>
    public string? SavedIn { get; init; }

    public override string Title => $"Forecast of {Series.Name}";

    protected override IEnumerable<ArWarning> Warnings => model.Warnings.Concat(forecast.Warnings);

    private ArOptions Options => model.Options;

    private bool IsBootstrap => request.Intervals == Intervals.Bootstrap;

    private ModelDiagnostics Diagnostics => field ??= model.Diagnose();

    private IEnumerable<int> Lags => Options.Lags.Count > 0 ? Options.Lags : Enumerable.Range(1, model.Order);

    private StepColumns Steps => new(Series, forecast.Steps, forecast.Level, forecast.IsMedian);

    public override Table Csv() => new Columns<ForecastStep> { Steps.Exact, { "order", _ => model.Order } }.Table(forecast.Steps);

    public override Table Summary() =>
        new Columns<ForecastStep>
        {
            { "n", _ => model.Length },
            { "order", _ => model.Order },
            Steps.Rounded(dated: true),
        }.Table(forecast.Steps);

    public override IEnumerable<Block> Blocks()
    {
        yield return new Paragraph([WhatWasRead, .. ChainView.Lines(Options, Series), .. HowMade()]);
        yield return Steps.Rounded(Steps.AreDated).Table(forecast.Steps);
        yield return Estimates();
        yield return new Paragraph([.. HowItFits()]);
        foreach (var block in WithDiagnostics ? DiagnosticsView.Blocks(Diagnostics) : [])
            yield return block;
    }

    public override IEnumerable<Chart> Charts()
    {
        string kind = $"{(forecast.IsMedian ? "median " : "")}forecast, with {(IsBootstrap ? "bootstrap" : "prediction")}";
        foreach (var chart in SeriesCharts.WithFan(Series, forecast.Level, level => forecast.AtLevel(level).Steps, kind))
            yield return chart;
        if (model.Selection is { } selection)
            yield return SelectionCharts.Scores(selection);
        if (model.Weights is { } weights)
            yield return SelectionCharts.Weights(weights);
        if (model.Criterion is not null && SavedIn is null && SelectionCharts.CanAffordApe(Series, Options))
            yield return SelectionCharts.OrderByDelta(Series.Values, Options);
        foreach (var chart in SeriesCharts.Diagnostics(model, Diagnostics))
            yield return chart;
    }

    protected override Fields Results() =>
        new Fields
        {
            ["criterion"] = model.Criterion,
            ["order"] = model.Order,
            ["stages"] = SelectView.Stages(model.Selection?.Stages),
            ["trend"] = model.Trend,
            ["convention"] = model.Convention,
        }
            .With(ChainView.Json(Options, Series))
            .With(
                new()
                {
                    ["rows"] = model.Rows,
                    ["coefficients"] = model.Coefficients,
                    ["intercept"] = model.Intercept,
                    ["slope"] = model.Slope,
                    ["effects"] = model.Effects.Select(effect => new Fields
                    {
                        ["name"] = effect.Name,
                        ["value"] = effect.Value,
                        ["standardError"] = effect.StandardError,
                    }),
                    ["mean"] = model.Mean,
                    ["innovationVariance"] = model.InnovationVariance,
                    ["stationary"] = model.IsStationary,
                    ["weights"] = model.Weights,
                    ["level"] = forecast.Level,
                    ["intervals"] = request.Intervals,
                    ["paths"] = IsBootstrap ? request.Paths : null,
                    ["seed"] = IsBootstrap ? request.Seed : null,
                    ["median"] = forecast.IsMedian,
                    ["forecasts"] = forecast.Steps.Select(Steps.Exact.Fields),
                    ["diagnostics"] = WithDiagnostics ? DiagnosticsView.Json(model, Diagnostics) : null,
                }
            );

    private IEnumerable<string> HowMade()
    {
        yield return HowChosen();
        if (model.Selection is not null && SelectView.Detail(model.Selection) is string detail)
            yield return $"{char.ToUpperInvariant(detail[0])}{detail[1..]}.";
        yield return SavedIn is null
            ? $"Fitted to the last {model.Rows} values, {Describe(Options)}."
            : $"Taken from {SavedIn} and not refitted; {Describe(Options)}.";
        if (IsBootstrap)
            yield return $"Intervals from {request.Paths} bootstrap paths{(request.Seed is long seed ? $", with seed {seed}" : "")}.";
    }

    private string HowChosen() =>
        model switch
        {
            { Selection: { } selection } =>
                $"Order {model.Order} of {selection.MinOrder} to {selection.MaxOrder}, chosen by {selection.Criterion}.",
            { Weights: { } weights } => $"An average of orders, with weights {string.Join(", ", Heavy(weights))}.",
            { Criterion: { } criterion } => $"Order {model.Order}, chosen by {criterion}.",
            { Options.Lags.Count: > 0 } => $"Lags {string.Join(", ", Lags)}, as given.",
            _ => $"Order {model.Order}, as given.",
        };

    private static IEnumerable<string> Heavy(IReadOnlyList<double> weights) =>
        weights.Index().Where(each => each.Item >= 0.01).Select(each => $"{each.Item:F2} on {each.Index}");

    private IEnumerable<string> HowItFits()
    {
        if (Options.Seasons.Count > 0 && SavedIn is null)
            yield return $"Season 1 is that of {Series.Times?.Label(ChainView.Lost(Options)) ?? $"value {ChainView.Lost(Options) + 1}"}.";
        string level = model.Mean is double mean ? Words.At(mean, Math.Sqrt(model.InnovationVariance), 4).Text : "undefined";
        string lead = forecast.IsMedian || ChainView.Lost(Options) > 0 ? "In the model's units: process" : "Process";
        yield return $"{lead} mean {level}; innovation variance {Words.Of(model.InnovationVariance)}.";
        if (Diagnostics.LjungBox is { } test)
            yield return $"{test}.";
    }

    private Table Estimates()
    {
        Effect[] trend =
        [
            new("intercept", model.Intercept, Diagnostics.InterceptStandardError),
            new("slope", model.Slope, Diagnostics.SlopeStandardError),
        ];
        var terms = trend.Take((int)model.Trend).Concat(model.Effects).Select(term => (term, term.StandardError));
        var lags = Lags.Select(lag =>
            (new Effect($"lag {lag}", model.Coefficients[lag - 1], Diagnostics.CoefficientStandardErrors[lag - 1]), LagScale)
        );
        return new Columns<(Effect Term, double Scale)>
        {
            { "term", row => row.Term.Name },
            { "estimate", row => Words.At(row.Term.Value, row.Scale, 4) },
            { "std. error", row => Words.At(row.Term.StandardError, row.Scale, 4) },
        }.Table(terms.Concat(lags));
    }
}
