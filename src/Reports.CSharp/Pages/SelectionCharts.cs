using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>Charts of how an order was chosen.</summary>
internal static class SelectionCharts
{
    private const string OffTheTop = " The worst scores are off the top.";

    /// <summary>The scores of one selection, or of several that share them.</summary>
    public static Chart Scores(params Selection[] selections)
    {
        var selection = selections[0];
        var points = ByOrder(selection, selection.Scores);
        (double Order, double Score)[] chosen = [.. selections.Select(each => points[each.Order - each.MinOrder]).Distinct()];
        var range = Cropped(selection.Scores);
        string remark = (chosen.Any(point => double.IsFinite(point.Score)), range) switch
        {
            (false, _) => " It has no finite score to mark.",
            (_, not null) => OffTheTop,
            _ => "",
        };
        string choices = string.Join(' ', selections.Select(each => $"{each.Criterion} chose order {each.Order}.").Distinct());
        string shared = selections.Length > 1 ? " They share these scores." : "";
        var chart = new Chart(choices + shared + remark, "order", $"{selection.Criterion} score") { Selections = selections }
            .WholeX()
            .Line(null, points, Chart.Blue)
            .Points(null, points.Length <= 60 ? points : [], Chart.Blue, 2.5)
            .Points(chosen.Length > 1 ? "chosen" : "minimum", chosen, Chart.Vermilion, 6, OxyPlot.MarkerType.Diamond);
        (chart.Y.Minimum, chart.Y.Maximum) = range ?? (chart.Y.Minimum, chart.Y.Maximum);
        return chart;
    }

    /// <summary>Both methods' accumulated errors at a later step.</summary>
    public static Chart Multistep(Selection selection, MultistepSelection chosen)
    {
        var (plugIn, direct) = (ByOrder(selection, chosen.PlugInScores), ByOrder(selection, chosen.DirectScores));
        var best = (chosen.Method == ArSelect.Multistep.Direct ? direct : plugIn)[chosen.Order - selection.MinOrder];
        var range = Cropped(chosen.PlugInScores.Concat(chosen.DirectScores));
        string predictor = MultistepView.Described(chosen.Method, chosen.Order);
        string caption = $"For step {chosen.Horizon}, {selection.Criterion} chose {predictor}.";
        var chart = new Chart(range is null ? caption : caption + OffTheTop, "order", "accumulated squared error")
            .WholeX()
            .Line("plug-in", plugIn, Chart.Blue)
            .Line("direct", direct, Chart.Ink)
            .Points("chosen", [best], Chart.Vermilion, 6, OxyPlot.MarkerType.Diamond);
        (chart.Y.Minimum, chart.Y.Maximum) = range ?? (chart.Y.Minimum, chart.Y.Maximum);
        return chart;
    }

    public static Chart Weights(IReadOnlyList<double> weights) =>
        new Chart("The weight of each order in the average, where it is 0.0001 or more.", "order", "weight")
            .WholeX()
            .Stems(weights.Select((weight, order) => (Order: (double)order, Weight: weight)).Where(each => each.Weight >= 1e-4));

    /// <summary>
    /// Whether APE is quick enough to be run for a chart. With gaps, links, Burg or Yule-Walker it refits from scratch.
    /// </summary>
    public static bool CanAffordApe(SourceSeries series, ArOptions options) =>
        series.Values.Length <= 2000 || (options is { Estimator: Estimator.Ols, Links.Count: 0 } && series.Gaps == 0);

    public static Chart OrderByDelta(SourceSeries series, ArOptions options)
    {
        var values = new TimeSeries(series.Values) { HasExclusions = series.HasExclusions };
        double[] deltas = [.. Enumerable.Range(1, 49).Select(i => i / 50.0)];
        var points = deltas.Zip(
            Autoregression.Select(values, deltas.Select(delta => Criterion.Ape(delta)), options),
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

    private static (double Order, double Score)[] ByOrder(Selection selection, IReadOnlyList<double> scores) =>
        [.. scores.Select((score, i) => ((double)i + selection.MinOrder, score))];

    /// <summary>
    /// The lowest orders often score so badly that the minimum would look flat. This is an axis that stops short of them; null if
    /// there is no need.
    /// </summary>
    private static (double Bottom, double Top)? Cropped(IEnumerable<double> scores)
    {
        double[] finite = [.. scores.Where(double.IsFinite).Order()];
        if (finite.Length < 6)
            return null;
        double top = finite[0] + (2 * (finite[3 * finite.Length / 4] - finite[0]));
        return top > finite[0] && top < finite[^1] ? (finite[0] - (0.08 * (top - finite[0])), top) : null;
    }
}
