using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class CompareView(DataFile file, Series series, Comparison comparison) : SeriesView(file, series)
{
    private static readonly string[] DifferenceColumns =
    [
        "against",
        "rmseDifference",
        "rmseDifferenceError",
        "maeDifference",
        "maeDifferenceError",
    ];

    public override string Title => $"Criteria compared on {Series.Name}";

    private ForecastAccuracy Reference => comparison.Methods[0];

    public override Table Csv() =>
        new(
            ["method", "rmse", "mae", "coverage", .. DifferenceColumns],
            comparison.Methods.Select(method =>
                (object?[])[method.Name, method.Rmse, method.Mae, method.Coverage, .. Difference(method, Reference)]
            )
        );

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph(
                WhatWasRead,
                $"{comparison.Origins} origins, from {comparison.FirstOrigin} values on; each chooses again and forecasts {comparison.Horizon} step(s).",
                $"Differences are from {Reference.Name}, with standard errors in brackets. Within two of them is a tie."
            ),
            new Table(
                ["method", "RMSE", "difference", "", "MAE", "difference", "", $"{Words.Of(100 * comparison.Level)}% coverage"],
                comparison.Methods.Select(method =>
                    (object?[])
                        [
                            method.Name,
                            Words.At(method.Rmse, Reference.Rmse, 4),
                            .. Judged(method, method.RmseDifference(Reference)),
                            Words.At(method.Mae, Reference.Rmse, 4),
                            .. Judged(method, method.MaeDifference(Reference)),
                            new Figure($"{100 * method.Coverage:F1}%"),
                        ]
                )
            ),
        ];

    public override IEnumerable<Chart> Charts()
    {
        Chart Differences(ForecastAccuracy[] methods, string caption) =>
            new Chart(caption, "difference in RMSE", "method").Estimates(
                [.. methods.Select(method => method.Name)],
                [.. methods.Select(method => method.RmseDifference(Reference))],
                reference: 0
            );
        yield return SeriesCharts.Whole(Series, comparison.FirstOrigin);
        yield return Differences(
            [.. comparison.Methods],
            $"RMSE less that of {Reference.Name}, with two standard errors either side. A bar that crosses zero is a tie."
        );
        if (comparison.Methods.Count > 3)
            yield return Differences([.. comparison.Methods.SkipLast(2)], "The same for the criteria alone.");
        if (comparison.Horizon == 1)
            yield break;
        var bySteps = new Chart("RMSE at each step ahead.", "steps ahead", "RMSE") { IsWide = true }.WholeX();
        foreach (var method in comparison.Methods)
            bySteps.Line(method.Name, method.RmseByStep.Select((rmse, h) => (h + 1.0, rmse)));
        yield return bySteps;
    }

    protected override Fields Results() =>
        new()
        {
            ["firstOrigin"] = comparison.FirstOrigin,
            ["origins"] = comparison.Origins,
            ["horizon"] = comparison.Horizon,
            ["level"] = comparison.Level,
            ["methods"] = comparison.Methods.Select(method => new Fields
            {
                ["method"] = method.Name,
                ["rmse"] = method.Rmse,
                ["mae"] = method.Mae,
                ["coverage"] = method.Coverage,
                ["rmseByStep"] = method.RmseByStep,
                ["differences"] = comparison
                    .Methods.Where(other => other != method)
                    .Select(other => Fields.Of(DifferenceColumns, Difference(method, other))),
            }),
        };

    private static object?[] Difference(ForecastAccuracy method, ForecastAccuracy other)
    {
        Estimate rmse = method.RmseDifference(other),
            mae = method.MaeDifference(other);
        return [other.Name, rmse.Value, rmse.StandardError, mae.Value, mae.StandardError];
    }

    private object?[] Judged(ForecastAccuracy method, Estimate difference) =>
        method == Reference
            ? [null, null]
            :
            [
                Words.Of(difference),
                Math.Abs(difference.Value) <= 2 * difference.StandardError ? "tie"
                : difference.Value < 0 ? "better"
                : "worse",
            ];
}
