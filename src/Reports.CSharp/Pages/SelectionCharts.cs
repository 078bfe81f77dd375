using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>Charts of how an order was chosen.</summary>
internal static class SelectionCharts
{
    public static Chart Scores(Selection selection)
    {
        (double Order, double Score)[] points =
        [
            .. selection.Scores.Select((score, i) => ((double)i + selection.MinOrder, score)),
        ];
        double[] finite = [.. selection.Scores.Where(double.IsFinite).Order()];
        double chosen = selection.Scores[selection.Order - selection.MinOrder];

        // The lowest orders often score so badly that the minimum would look flat, so the axis stops short of them.
        double top = finite.Length < 6 ? double.NaN : finite[0] + (2 * (finite[3 * finite.Length / 4] - finite[0]));
        bool cropped = top > finite.FirstOrDefault() && top < finite[^1];
        string remark =
            !double.IsFinite(chosen) ? " It has no finite score to mark."
            : cropped ? " The worst scores are off the top."
            : "";
        var chart = new Chart(
            $"{selection.Criterion} chose order {selection.Order}.{remark}",
            "order",
            $"{selection.Criterion} score"
        )
            .WholeX()
            .Line(null, points, Chart.Blue)
            .Points(null, points.Length <= 60 ? points : [], Chart.Blue, 2.5)
            .Points("minimum", [(selection.Order, chosen)], Chart.Vermilion, 6, OxyPlot.MarkerType.Diamond);
        if (cropped)
            (chart.Y.Minimum, chart.Y.Maximum) = (finite[0] - (0.08 * (top - finite[0])), top);
        return chart;
    }

    public static Chart Weights(IReadOnlyList<double> weights) =>
        new Chart("The weight of each order in the average, where it is 0.0001 or more.", "order", "weight")
            .WholeX()
            .Stems(weights.Select((weight, order) => (Order: (double)order, Weight: weight)).Where(each => each.Weight >= 1e-4));

    /// <summary>Whether APE is quick enough to be run for a chart. Around gaps, and for Burg and Yule-Walker, it refits from scratch.</summary>
    public static bool CanAffordApe(Series series, ArOptions options) =>
        series.Values.Length <= 2000 || (options.Estimator == Estimator.Ols && series.Gaps == 0);

    public static Chart OrderByDelta(double[] series, ArOptions options)
    {
        double[] deltas = [.. Enumerable.Range(1, 49).Select(i => i / 50.0)];
        var points = deltas.Zip(
            Autoregression.Select(series, deltas.Select(delta => Criterion.Ape(delta)), options),
            (delta, selection) => (delta, (double)selection.Order)
        );
        return new Chart(
            "The order that APE chooses as δ varies. Small δ acts like BIC; δ near 1 acts like AIC but rests on few errors.",
            "δ, the share of the series before APE starts",
            "order"
        )
            .WholeY()
            .Points(null, points, Chart.Blue, 3);
    }
}
