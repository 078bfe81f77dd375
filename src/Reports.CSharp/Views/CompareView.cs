using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class CompareView(DataFile file, SourceSeries series, Comparison comparison) : SeriesView(file, series)
{
    private readonly ArOptions options = comparison.Options.Candidates;

    public override string Title => $"Criteria compared on {Series.Name}";

    private MethodColumns Methods => new(comparison.Methods, comparison.Level);

    public override IEnumerable<ArWarning> Warnings => comparison.Warnings;

    public override Table Csv() => Methods.Csv();

    public override Table Summary() => Methods.Rounded(areScaled: false);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. OptionsDescription.Lines(options, Series), .. HowJudged(), .. Methods.Legend()]),
            Summary(),
        ];

    public override IEnumerable<Chart> Charts() =>
        Methods.Charts("RMSE", comparison.Period is not null).Prepend(SeriesCharts.Whole(Series, comparison.FirstOrigin));

    public override Fields Results() =>
        new Fields
        {
            ["firstOrigin"] = comparison.FirstOrigin,
            ["origins"] = comparison.Origins,
            ["horizon"] = comparison.Horizon,
            ["level"] = comparison.Level,
            ["period"] = comparison.Period,
            ["degreesOfFreedom"] = comparison.DegreesOfFreedom,
            ["lambdas"] = comparison.Lambdas,
            ["methods"] = Methods.Json(),
        }.With(OptionsDescription.Json(options, Series));

    private IEnumerable<string> HowJudged()
    {
        yield return $"{comparison.Origins} origins, from {comparison.FirstOrigin} values on; each chooses again and "
            + $"forecasts {comparison.Horizon} step(s).";
        if (comparison.Lambdas is [.., double latest] all)
            yield return $"Each origin estimates lambda from its own past: {all.Min()} to {all.Max()}, and lastly {latest}.";
        if (options.Transform != Transform.None || options.Differencing.Lost > 0)
            yield return "Errors are in the series' own units.";
        if (comparison.Methods[0].Design.Scored < comparison.Origins)
            yield return $"{comparison.Methods[0].Design.Scored} of the origins have an observed value to forecast.";
        if (comparison.RefillsGaps)
            yield return "Each origin fills the gaps from its own past alone, and only observed values are scored.";
        if (options.Regressors.Count > 0)
            yield return "Each forecast is given the regressors' true future values.";
        if (comparison.Period is int period)
            yield return $"The seasonal naive forecast and MASE use the period {period}.";
    }
}
