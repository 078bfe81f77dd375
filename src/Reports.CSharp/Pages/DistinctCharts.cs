namespace ArSelect.Reports;

/// <summary>Keeps a curve from being drawn twice, as it would be for two criteria that share their scores.</summary>
internal static class DistinctCharts
{
    public static List<Chart> Of(IEnumerable<Chart> charts)
    {
        var kept = new List<Chart>();
        foreach (var chart in charts)
        {
            int same = chart.Selections is [var one, ..] ? kept.FindIndex(other => SharesScores(other, one)) : -1;
            if (same < 0)
                kept.Add(chart);
            else
                kept[same] = SelectionCharts.Scores([.. kept[same].Selections, .. chart.Selections]);
        }

        return kept;
    }

    private static bool SharesScores(Chart chart, Selection selection) =>
        chart.Selections is [var first, ..]
        && first.MinOrder == selection.MinOrder
        && first.Scores.SequenceEqual(selection.Scores);
}
