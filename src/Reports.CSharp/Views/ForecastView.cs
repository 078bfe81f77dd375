using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class ForecastView(
    DataFile file,
    Series series,
    ArOptions options,
    ArModel model,
    Forecast forecast,
    bool withDiagnostics
) : SeriesView(file, series)
{
    private static readonly string[] Columns = ["step", "value", "standardError", "lower", "upper", "time"];

    public override string Title => $"Forecast of {Series.Name}";

    protected override IEnumerable<ArWarning> Warnings => model.Warnings.Concat(forecast.Warnings);

    private Criterion? Rule => model.Selection?.Criterion ?? (model.Weights is null ? null : Criterion.Average);

    private ModelDiagnostics Diagnostics => field ??= model.Diagnose();

    public override Table Csv() =>
        new([.. Columns, "order"], forecast.Steps.Select(step => (object?[])[.. Row(step), model.Order]));

    public override Table Summary()
    {
        var table = Forecasts(dated: true);
        return new(["n", "order", .. table.Columns], table.Rows.Select(row => (object?[])[model.Length, model.Order, .. row]));
    }

    public override IEnumerable<Block> Blocks()
    {
        yield return new Paragraph([WhatWasRead, .. HowChosen()]);
        yield return Forecasts(dated: Time(forecast.Steps[0]) is not null);
        yield return Estimates(Diagnostics);
        yield return new Paragraph([
            $"Process mean {(model.Mean is double mean ? Words.At(mean, Math.Sqrt(model.InnovationVariance), 4).Text : "undefined")}; innovation variance {Words.Of(model.InnovationVariance)}.",
            .. Diagnostics.LjungBox is { } test ? [$"{test}."] : (string[])[],
        ]);
        foreach (var block in withDiagnostics ? DiagnosticsView.Blocks(Diagnostics) : [])
            yield return block;
    }

    public override IEnumerable<Chart> Charts()
    {
        foreach (var chart in SeriesCharts.WithFan(Series, model, forecast))
            yield return chart;
        if (model.Selection is { } selection)
            yield return SelectionCharts.Scores(selection);
        if (model.Weights is { } weights)
            yield return SelectionCharts.Weights(weights);
        if (Rule is not null)
            yield return SelectionCharts.OrderByDelta(Series.Values, options);
        foreach (var chart in SeriesCharts.Diagnostics(model, Diagnostics))
            yield return chart;
    }

    protected override Fields Results() =>
        new()
        {
            ["criterion"] = Rule,
            ["order"] = model.Order,
            ["stages"] = SelectView.Stages(model.Selection?.Stages),
            ["trend"] = model.Trend,
            ["convention"] = model.Convention,
            ["rows"] = model.Rows,
            ["coefficients"] = model.Coefficients,
            ["intercept"] = model.Intercept,
            ["slope"] = model.Slope,
            ["mean"] = model.Mean,
            ["innovationVariance"] = model.InnovationVariance,
            ["stationary"] = model.IsStationary,
            ["weights"] = model.Weights,
            ["level"] = forecast.Level,
            ["forecasts"] = forecast.Steps.Select(step => Fields.Of(Columns, Row(step))),
            ["diagnostics"] = withDiagnostics ? DiagnosticsView.Json(model, Diagnostics) : null,
        };

    private object?[] Row(ForecastStep step) => [step.Step, step.Value, step.StandardError, step.Lower, step.Upper, Time(step)];

    private string? Time(ForecastStep step) => Series.Times?.Label(model.Length + step.Step - 1);

    private IEnumerable<string> HowChosen()
    {
        yield return model.Selection is { } selection
            ? $"Order {model.Order} of {selection.MinOrder} to {selection.MaxOrder}, chosen by {selection.Criterion}."
        : model.Weights is not { } weights ? $"Order {model.Order}, as given."
        : "An average of orders, with weights "
            + string.Join(
                ", ",
                weights.Index().Where(each => each.Item >= 0.01).Select(each => $"{each.Item:F2} on {each.Index}")
            )
            + ".";
        if (model.Selection is not null && SelectView.Detail(model.Selection) is string detail)
            yield return $"{char.ToUpperInvariant(detail[0])}{detail[1..]}.";
        yield return $"Fitted to the last {model.Rows} values, {Describe(options)}.";
    }

    private Table Forecasts(bool dated)
    {
        string level = $"{Words.Of(100 * forecast.Level)}%";
        Figure Shown(double number) => Words.At(number, forecast.Steps[0].StandardError, 4);
        return new(
            ["step", .. dated ? ["time"] : (string[])[], "forecast", "std. error", $"lower {level}", $"upper {level}"],
            forecast.Steps.Select(step =>
                (object?[])
                    [
                        step.Step,
                        .. dated ? [Time(step)] : (object?[])[],
                        Shown(step.Value),
                        Shown(step.StandardError),
                        Shown(step.Lower),
                        Shown(step.Upper),
                    ]
            )
        );
    }

    private Table Estimates(ModelDiagnostics errors)
    {
        static object?[] Line(string name, double value, double error, double scale) =>
            [name, Words.At(value, scale, 4), Words.At(error, scale, 4)];
        object?[][] trend =
        [
            Line("intercept", model.Intercept, errors.InterceptStandardError, errors.InterceptStandardError),
            Line("slope", model.Slope, errors.SlopeStandardError, errors.SlopeStandardError),
        ];
        return new(
            ["term", "estimate", "std. error"],
            [
                .. trend[..(int)model.Trend],
                .. model.Coefficients.Select((phi, j) => Line($"lag {j + 1}", phi, errors.CoefficientStandardErrors[j], 0.01)),
            ]
        );
    }
}
