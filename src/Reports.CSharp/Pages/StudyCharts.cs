using OxyPlot;
using OxyPlot.Series;

namespace ArSelect.Reports;

/// <summary>The two charts of a study's cell.</summary>
internal static class StudyCharts
{
    public static IEnumerable<Chart> Of(StudyResult study, StudyCell cell, double?[] printed)
    {
        string name = $"{cell.Process}, n = {cell.SampleSize}";
        string[] criteria = [.. cell.Results.Select(result => result.Criterion.ToString())];
        var efficiency = new Chart(
            $"{name}: efficiency, with two standard errors either side. Right of the dashed line is better than "
                + $"{study.Baseline}.",
            $"efficiency relative to {study.Baseline}",
            "criterion"
        ).Estimates(criteria, [.. cell.Results.Select(result => result.RelativeEfficiency)], reference: 1);
        yield return printed.Any(figure => figure is not null)
            ? efficiency.Points(
                "printed in the paper",
                printed.Select((figure, row) => (figure ?? double.NaN, -row - 0.25)),
                Chart.Vermilion,
                4,
                MarkerType.Triangle
            )
            : efficiency;

        // One small histogram to a row, all on one scale.
        var choosing = cell.Results.Where(result => result.OrderFrequencies.Count > 0).ToArray();
        if (choosing.Length == 0)
            yield break;
        double tallest = choosing.Max(result => result.OrderFrequencies.Max());
        var bars = new RectangleBarSeries { FillColor = Chart.Blue, StrokeThickness = 0 };
        foreach (var (row, result) in choosing.Index())
        {
            foreach (var (i, share) in result.OrderFrequencies.Index().Where(each => each.Item >= 0.001))
                bars.Items.Add(
                    new RectangleBarItem(
                        i + study.MinOrder - 0.4,
                        -row - 0.35,
                        i + study.MinOrder + 0.4,
                        -row - 0.35 + (0.85 * share / tallest)
                    )
                );
        }

        var frequencies = new Chart(
            $"{name}: how often each order was chosen. The tallest bar is {100 * tallest:F0}%.",
            "order",
            "criterion"
        )
            .WholeX()
            .Rows([.. choosing.Select(result => result.Criterion.ToString())]);
        frequencies.Y.MajorGridlineStyle = LineStyle.None;
        frequencies.Model.Series.Add(bars);
        yield return frequencies;
    }
}
