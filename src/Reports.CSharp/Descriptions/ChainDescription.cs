using ArSelect.Data;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>Describes a model that was built by hand: its options, how its order was decided, and its estimates.</summary>
internal sealed class ChainDescription(ArModel model, Forecast? forecast, SourceSeries series, string? savedIn) : ModelDescription
{
    // Lags are shown to the decimal place that gives this four digits.
    private const double LagScale = 0.01;

    public override string Title => "Forecast";

    public override (string Name, object Value) Brief => ("order", model.Order);

    public override bool IsMultistep => Rule != Multistep.PlugIn;

    public override Columns<ForecastStep> CsvColumns => new() { { "order", step => forecast?.Predictors[step.Step - 1].Order } };

    private Multistep Rule => model.Model.StepFits?.Rule ?? Multistep.PlugIn;

    private ArOptions Options => model.Options;

    private bool IsReused => model.Model.IsReused;

    private BootstrapPredictive? Bootstrapped => forecast?.Predictive as BootstrapPredictive;

    private IEnumerable<int> Lags => Options.Lags.Count > 0 ? Options.Lags : Enumerable.Range(1, model.Order);

    public override IEnumerable<string> Lines()
    {
        foreach (string line in OptionsDescription.Lines(Options, series).Concat(DayEffect.Sentences(model.Model.SpecialDays)))
            yield return line;
        yield return HowChosen();
        if (model.Selection is not null && SelectView.Detail(model.Selection) is string detail)
            yield return $"{char.ToUpperInvariant(detail[0])}{detail[1..]}.";
        string settings = OptionsDescription.TrendAndConvention(Options);
        yield return IsReused
            ? $"Taken from {savedIn ?? "an earlier fit"} and not refitted; {settings}."
            : $"Fitted to the last {model.Rows} values, {settings}.";
        if (IsMultistep)
            yield return $"That is the model of step 1, whose estimates are below. {HowLaterStepsAreChosen()}";
        if (Bootstrapped is { } drawn)
            yield return $"Intervals from {drawn.Paths.Count} bootstrap paths, with seed {drawn.Seed}.";
    }

    public override IEnumerable<Block> Blocks(Lazy<ModelDiagnostics> diagnostics) =>
        [Rounded(diagnostics.Value), new Paragraph([.. HowItFits(diagnostics.Value)])];

    public override IEnumerable<Effect> Estimates(Lazy<ModelDiagnostics> diagnostics) =>
        ModelSummary.Terms(model, diagnostics.Value).Concat(LagEstimates(diagnostics.Value));

    public override IEnumerable<Chart> Charts(Lazy<ModelDiagnostics> diagnostics)
    {
        if (model.Selection is { } selection)
            yield return SelectionCharts.Scores(selection);
        if (model.Weights is { } weights)
            yield return SelectionCharts.Weights(weights);
        if (model.Criterion is not null && !IsReused && SelectionCharts.CanAffordApe(series, Options))
            yield return SelectionCharts.OrderByDelta(series, Options);

        // An exact fit has neither residuals nor a spectrum.
        if (model.InnovationVariance == 0)
            yield break;
        yield return SeriesCharts.ResidualCorrelations(diagnostics.Value.ResidualCorrelogram);
        yield return SeriesCharts.Spectrum(model);
    }

    public override Fields Json() =>
        new Fields
        {
            ["criterion"] = model.Criterion,
            ["order"] = model.Order,
            ["stages"] = SelectView.Stages(model.Selection?.Stages),
            ["trend"] = model.Trend,
            ["convention"] = model.Convention,
        }
            .With(OptionsDescription.Json(Options, series))
            .With(
                new()
                {
                    ["rows"] = model.Rows,
                    ["coefficients"] = model.Coefficients,
                    ["intercept"] = model.Intercept,
                    ["slope"] = model.Slope,
                    ["regressionIntercept"] = model.RegressionIntercept.Value,
                    ["regressionSlope"] = model.RegressionSlope.Value,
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
                    ["multistep"] = Rule,
                    ["intervals"] = Bootstrapped is null ? "normal" : "bootstrap",
                    ["paths"] = Bootstrapped?.Paths.Count,
                    ["seed"] = Bootstrapped?.Seed,
                }
            );

    public override Fields Json(ModelDiagnostics diagnostics)
    {
        double[] frequencies = [.. Enumerable.Range(0, 101).Select(i => i / 200.0)];
        return new Fields
        {
            ["coefficientErrors"] = diagnostics.CoefficientStandardErrors,
            ["interceptError"] = diagnostics.InterceptStandardError,
            ["slopeError"] = diagnostics.SlopeStandardError,
            ["regressionInterceptError"] = model.RegressionIntercept.StandardError,
            ["regressionSlopeError"] = model.RegressionSlope.StandardError,
            ["spectrum"] = new Fields { ["frequency"] = frequencies, ["density"] = frequencies.Select(model.Spectrum) },
        }.With(base.Json(diagnostics));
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

    private string HowLaterStepsAreChosen() =>
        (Rule, model.Criterion) switch
        {
            (Multistep.Ape, _) => "Each later step has the method and order with the least accumulated errors at that step.",
            (_, null) => "Each later step has a direct regression of the same order.",
            _ => $"Each later step has a direct regression, to which {model.Criterion} is applied again.",
        };

    private static IEnumerable<string> Heavy(IReadOnlyList<double> weights) =>
        weights.Index().Where(each => each.Item >= 0.01).Select(each => $"{each.Item:F2} on {each.Index}");

    private IEnumerable<string> HowItFits(ModelDiagnostics diagnostics)
    {
        int lost = Options.Differencing.Lost;
        if (model.HasTwoTrends)
            yield return "The regression is on the terms alone, and the lags describe its errors. The recursion is the same "
                + "model, written in the series' own lags.";
        if (Options.Seasons.Count > 0 && !IsReused)
            yield return $"Season 1 is that of {series.Times?.Label(lost) ?? $"value {lost + 1}"}.";
        string level = model.Mean is double mean ? Words.At(mean, Math.Sqrt(model.InnovationVariance), 4).Text : "undefined";
        string lead =
            Options.Transform != Transform.None || Options.Bounds != Bounds.None || lost > 0
                ? "In the model's units: process"
                : "Process";
        yield return $"{lead} mean {level}; innovation variance {Words.Of(model.InnovationVariance)}.";
        if (diagnostics.LjungBox is { } test)
            yield return $"{test}.";
    }

    private IEnumerable<Effect> LagEstimates(ModelDiagnostics diagnostics) =>
        Lags.Select(lag => new Effect($"lag {lag}", model.Coefficients[lag - 1], diagnostics.CoefficientStandardErrors[lag - 1]));

    private Table Rounded(ModelDiagnostics diagnostics)
    {
        var terms = ModelSummary.Terms(model, diagnostics).Select(term => (term, term.StandardError));
        var lags = LagEstimates(diagnostics).Select(lag => (lag, LagScale));
        return new Columns<(Effect Term, double Scale)>
        {
            { "term", row => row.Term.Name },
            { "estimate", row => Words.At(row.Term.Value, row.Scale, 4) },
            { "std. error", row => Words.At(row.Term.StandardError, row.Scale, 4) },
        }.Table(terms.Concat(lags));
    }
}
