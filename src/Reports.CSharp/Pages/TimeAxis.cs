using ArSelect.Series;
using OxyPlot.Axes;

namespace ArSelect.Reports;

/// <summary>
/// An axis of the values' indices, with its ticks at round times. Times that go back get ticks at round indices.
/// </summary>
internal sealed class TimeAxis(Timeline times) : LinearAxis
{
    private Dictionary<double, string> labels = [];

    public string LabelAt(double index) => labels.GetValueOrDefault(index) ?? times.Label((int)Math.Round(index)) ?? "";

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);

        // The margins are measured before the axis has its place on the page.
        double width = Math.Abs(ScreenMax.X - ScreenMin.X) is > 100 and var known ? known : 1000;
        var ticks = TimeTicks.Between(times, (int)Math.Max(Math.Ceiling(ClipMinimum), 0), (int)Math.Max(ClipMaximum, 1), width);
        labels = ticks.Length < 2 ? [] : ticks.ToDictionary(tick => tick.Index, tick => tick.Label);
        if (labels.Count > 0)
            majorLabelValues = majorTickValues = [.. labels.Keys];
    }
}
