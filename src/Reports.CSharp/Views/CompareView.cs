using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class CompareView(DataFile file, Series series, ArOptions options, Comparison comparison)
    : SeriesView(file, series)
{
    public override string Title => $"Criteria compared on {Series.Name}";

    private ForecastAccuracy Reference => comparison.Methods[0];

    public override Table Csv() =>
        new Columns<ForecastAccuracy> { Accuracy(), Differences(method => (method, Reference)) }.Table(comparison.Methods);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. ChainView.Lines(options, Series), .. HowJudged()]),
            new Columns<ForecastAccuracy>
            {
                { "method", method => method.Name },
                { "RMSE", method => Words.At(method.Rmse, Reference.Rmse, 4) },
                Judged(method => method.RmseDifference(Reference)),
                { "MAE", method => Words.At(method.Mae, Reference.Rmse, 4) },
                Judged(method => method.MaeDifference(Reference)),
                { $"{Words.Of(100 * comparison.Level)}% coverage", method => new Figure($"{100 * method.Coverage:F1}%") },
            }.Table(comparison.Methods),
        ];

    public override IEnumerable<Chart> Charts()
    {
        Chart Against(ForecastAccuracy[] methods, string caption) =>
            new Chart(caption, "difference in RMSE", "method").Estimates(
                [.. methods.Select(method => method.Name)],
                [.. methods.Select(method => method.RmseDifference(Reference))],
                reference: 0
            );
        yield return SeriesCharts.Whole(Series, comparison.FirstOrigin);
        yield return Against(
            [.. comparison.Methods],
            $"RMSE less that of {Reference.Name}, with two standard errors either side. A bar that crosses zero is a tie."
        );
        if (comparison.Methods.Count > 3)
            yield return Against([.. comparison.Methods.SkipLast(2)], "The same for the criteria alone.");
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
            ["methods"] = comparison.Methods.Select(
                new Columns<ForecastAccuracy>
                {
                    Accuracy(),
                    { "rmseByStep", method => method.RmseByStep },
                    { "differences", AgainstOthers },
                }.Fields
            ),
        }.With(ChainView.Json(options, Series));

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
        return new()
        {
            { "against", row => pair(row).Other.Name },
            { "rmseDifference", row => Rmse(row).Value },
            { "rmseDifferenceError", row => Rmse(row).StandardError },
            { "maeDifference", row => Mae(row).Value },
            { "maeDifferenceError", row => Mae(row).StandardError },
        };
    }

    private static string Verdict(Estimate difference)
    {
        if (Math.Abs(difference.Value) <= 2 * difference.StandardError)
            return "tie";
        return difference.Value < 0 ? "better" : "worse";
    }

    private IEnumerable<Fields> AgainstOthers(ForecastAccuracy method) =>
        comparison.Methods.Where(other => other != method).Select(Differences(other => (method, other)).Fields);

    private Columns<ForecastAccuracy> Judged(Func<ForecastAccuracy, Estimate> difference) =>
        new()
        {
            { "difference", method => method == Reference ? null : Words.Of(difference(method)) },
            { "", method => method == Reference ? null : Verdict(difference(method)) },
        };

    private IEnumerable<string> HowJudged()
    {
        yield return $"{comparison.Origins} origins, from {comparison.FirstOrigin} values on; each chooses again and forecasts {comparison.Horizon} step(s).";
        if (options.Transform != Transform.None || ChainView.Lost(options) > 0)
            yield return "Errors are in the series' own units.";
        if (options.Regressors.Count > 0)
            yield return "Each forecast is given the regressors' true future values.";
        yield return $"Differences are from {Reference.Name}, with standard errors in brackets. Within two of them is a tie.";
    }
}
