using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class CompareView(DataFile file, SourceSeries series, Comparison comparison) : SeriesView(file, series)
{
    private readonly ArOptions options = comparison.Options.Candidates;

    public override string Title => $"Criteria compared on {Series.Name}";

    private ForecastAccuracy Reference => comparison.Methods[0];

    protected override IEnumerable<ArWarning> Warnings => comparison.Warnings;

    public override Table Csv() =>
        new Columns<ForecastAccuracy>
        {
            Accuracy(),
            Differences(method => (method, Reference)),
            { "mase", method => method.Mase },
        }.Table(comparison.Methods);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. OptionsDescription.Lines(options, Series), .. HowJudged()]),
            new Columns<ForecastAccuracy>
            {
                { "method", method => method.Name },
                { "RMSE", method => Words.At(method.Rmse, Reference.Rmse, 4) },
                Judged(method => method.RmseDifference(Reference), method => method.RmseVerdict(Reference)),
                { "MAE", method => Words.At(method.Mae, Reference.Rmse, 4) },
                Judged(method => method.MaeDifference(Reference), method => method.MaeVerdict(Reference)),
                { "MASE", method => double.IsNaN(method.Mase) ? null : Words.At(method.Mase, 1, 4) },
                { $"{Words.Of(100 * comparison.Level)}% coverage", method => new Figure($"{100 * method.Coverage:F1}%") },
            }.Table(comparison.Methods),
        ];

    public override IEnumerable<Chart> Charts()
    {
        Chart Against(ForecastAccuracy[] methods, string caption) =>
            new Chart(caption, "difference in RMSE", "method").Estimates(
                [.. methods.Select(method => method.Name)],
                [.. methods.Select(method => method.RmseDifference(Reference))],
                reference: 0,
                comparison.CriticalValue
            );
        yield return SeriesCharts.Whole(Series, comparison.FirstOrigin);
        yield return Against(
            [.. comparison.Methods],
            $"RMSE less that of {Reference.Name}, with 95% intervals. A bar that crosses zero shows no difference."
        );
        ForecastAccuracy[] models = [.. comparison.Methods.SkipLast(comparison.Period is null ? 2 : 3)];
        if (models.Length > 1)
            yield return Against(models, "The same for the models alone.");
        if (comparison.Horizon == 1)
            yield break;
        var bySteps = new Chart("RMSE at each step ahead.", "steps ahead", "RMSE") { IsWide = true }.WholeX();
        foreach (var method in comparison.Methods)
            bySteps.Line(method.Name, method.RmseByStep.Select((rmse, h) => (h + 1.0, rmse)));
        yield return bySteps;
    }

    protected override Fields Results() =>
        new Fields
        {
            ["firstOrigin"] = comparison.FirstOrigin,
            ["origins"] = comparison.Origins,
            ["horizon"] = comparison.Horizon,
            ["level"] = comparison.Level,
            ["period"] = comparison.Period,
            ["degreesOfFreedom"] = comparison.DegreesOfFreedom,
            ["lambdas"] = comparison.Lambdas,
            ["methods"] = comparison.Methods.Select(
                new Columns<ForecastAccuracy>
                {
                    Accuracy(),
                    { "mase", method => method.Mase },
                    { "dominantOrigins", method => method.DominantOrigins },
                    { "rmseByStep", method => method.RmseByStep },
                    { "differences", AgainstOthers },
                }.Fields
            ),
        }.With(OptionsDescription.Json(options, Series));

    private static Columns<ForecastAccuracy> Accuracy() =>
        new()
        {
            { "method", method => method.Name },
            { "rmse", method => method.Rmse },
            { "mae", method => method.Mae },
            { "coverage", method => method.Coverage },
        };

    /// <summary>How the first of a pair of methods differs from the second.</summary>
    private static Columns<ForecastAccuracy> Differences(
        Func<ForecastAccuracy, (ForecastAccuracy Method, ForecastAccuracy Other)> pair
    )
    {
        Estimate Rmse(ForecastAccuracy row) => pair(row).Method.RmseDifference(pair(row).Other);
        Estimate Mae(ForecastAccuracy row) => pair(row).Method.MaeDifference(pair(row).Other);
        string? Verdict(ForecastAccuracy row, Func<ForecastAccuracy, ForecastAccuracy, ComparisonVerdict> judge) =>
            pair(row) is var (method, other) && method != other ? Words.Of(judge(method, other)) : null;
        return new()
        {
            { "against", row => pair(row).Other.Name },
            { "rmseDifference", row => Rmse(row).Value },
            { "rmseDifferenceError", row => Rmse(row).StandardError },
            { "maeDifference", row => Mae(row).Value },
            { "maeDifferenceError", row => Mae(row).StandardError },
            { "rmseVerdict", row => Verdict(row, (method, other) => method.RmseVerdict(other)) },
            { "maeVerdict", row => Verdict(row, (method, other) => method.MaeVerdict(other)) },
        };
    }

    private IEnumerable<Fields> AgainstOthers(ForecastAccuracy method) =>
        comparison.Methods.Where(other => other != method).Select(Differences(other => (method, other)).Fields);

    private Columns<ForecastAccuracy> Judged(
        Func<ForecastAccuracy, Estimate> difference,
        Func<ForecastAccuracy, ComparisonVerdict> verdict
    ) =>
        new()
        {
            { "difference", method => method == Reference ? null : Words.Of(difference(method)) },
            { "", method => method == Reference ? null : Words.Of(verdict(method)) },
        };

    private IEnumerable<string> HowJudged()
    {
        yield return $"{comparison.Origins} origins, from {comparison.FirstOrigin} values on; each chooses again and "
            + $"forecasts {comparison.Horizon} step(s).";
        if (comparison.Lambdas is [.., double latest] all)
            yield return $"Each origin estimates lambda from its own past: {all.Min()} to {all.Max()}, and lastly {latest}.";
        if (options.Transform != Transform.None || options.Differencing.Lost > 0)
            yield return "Errors are in the series' own units.";
        if (Reference.Design.Scored < comparison.Origins)
            yield return $"{Reference.Design.Scored} of the origins have an observed value to forecast.";
        if (comparison.RefillsGaps)
            yield return "Each origin fills the gaps from its own past alone, and only observed values are scored.";
        if (options.Regressors.Count > 0)
            yield return "Each forecast is given the regressors' true future values.";
        if (comparison.Period is int period)
            yield return $"The seasonal naive forecast and MASE use the period {period}.";
        yield return $"Differences are from {Reference.Name}, with standard errors in brackets. Those have "
            + $"{comparison.DegreesOfFreedom} degree(s) of freedom, so a difference counts from "
            + $"{comparison.CriticalValue:G3} of them.";
        yield return "A tie rules out a difference of over 10%; undecided means that these origins cannot tell.";
    }
}
