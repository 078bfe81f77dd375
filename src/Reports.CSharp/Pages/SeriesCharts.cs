using ArSelect.Data;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Reports;

/// <summary>Charts of a series, its forecast and its fit.</summary>
internal static class SeriesCharts
{
    // More marks would hide the line.
    private const int MostMarks = 500;

    /// <summary>The series, with a mark where a comparison's forecasts begin.</summary>
    public static Chart Whole(SourceSeries series, int? firstOrigin)
    {
        var chart = Of(
            series,
            0,
            $"The series {series.Name}.{(firstOrigin is null ? "" : " Forecasts are judged right of the dashed line.")}"
        );
        return firstOrigin is int origin ? chart.Rule(x: origin - 0.5) : chart;
    }

    /// <summary>
    /// The forecast fan after as much of the past as leaves it readable, and the whole series if that was not all of it.
    /// </summary>
    public static IEnumerable<Chart> WithFan(SourceSeries series, Forecast forecast)
    {
        var steps = forecast.Steps;
        double outer = forecast.Level;
        string intervals = forecast.Paths is null ? "prediction" : "bootstrap";
        string kind = $"{(forecast.IsMedian ? "median " : "")}forecast, with {intervals}";
        int n = series.Values.Length;
        int from = Math.Max(n - Math.Max(100, 5 * steps.Count), 0);
        var chart = Of(
            series,
            from,
            $"{(from > 0 ? $"The last {n - from} values of " : "")}{series.Name} and the {kind} intervals."
        );
        double last = series.Values[^1];
        foreach (double level in outer > 0.6 ? [outer, 0.5] : new[] { outer })
            chart.Band(
                $"{Words.Of(100 * level)}% interval",
                [
                    (n - 1, last, last),
                    .. (level == outer ? steps : forecast.AtLevel(level).Steps)
                        .TakeWhile(step => double.IsFinite(step.Upper))
                        .Select(step => (n - 1.0 + step.Step, step.Lower, step.Upper)),
                ],
                (byte)(level == 0.5 ? 110 : 55)
            );
        yield return chart.Line(
            "forecast",
            [(n - 1, last), .. steps.Select(step => (n - 1.0 + step.Step, step.Value))],
            Chart.Vermilion,
            2.2
        );
        if (from > 0)
            yield return Whole(series, null);
    }

    /// <summary>One part of a series over time or, for a regressor, against that regressor.</summary>
    public static Chart Part(SourceSeries series, SeriesPart part)
    {
        string caption = part.IsLevel
            ? $"The level of {series.Name}, without its seasons and other effects."
            : $"The effect of {part.Name}, at the present level.";
        if (part.Against is { } regressor)
        {
            // Every so many points are enough to show the curve, and how far lingering effects scatter about it.
            var points = regressor.Zip(part.Values).Where((_, i) => i % ((regressor.Length / MostMarks) + 1) == 0);
            return new Chart(caption, part.Name, series.Name).Points(null, points, Chart.Blue, 2);
        }

        var chart = OverTime(series, caption).Line(null, part.Values.Select((value, i) => ((double)part.First + i, value)));
        return part.IsLevel ? chart : chart.Rule(y: 0);
    }

    public static Chart ResidualCorrelations(Correlogram residuals) =>
        new Chart("Residual autocorrelations. For a good fit about 95% lie between the dashed lines.", "lag", "autocorrelation")
            .WholeX()
            .Stems(residuals.Autocorrelations.Select((r, i) => (i + 1.0, r)))
            .Rule(y: residuals.Band)
            .Rule(y: -residuals.Band);

    public static Chart Spectrum(ArModel model) =>
        new Chart(
            "The spectrum of the fitted model. A peak at frequency f is a cycle of 1/f steps.",
            "frequency (cycles per step)",
            "spectral density (log scale)",
            logY: true
        ).Line(null, Enumerable.Range(0, 801).Select(i => (i / 1600.0, model.Spectrum(i / 1600.0))));

    private static Chart OverTime(SourceSeries series, string caption)
    {
        var times = series.Times?.Label(0) is null ? null : series.Times;
        string across = times is null ? "index of the value (from 0)" : "time";
        var chart = new Chart(caption, across, series.Name, times: times) { IsWide = true }.WholeX();
        if (times?.Label(0) is string first)
            chart.X.IntervalLength = 40 + (7 * first.Length);
        return chart;
    }

    private static Chart Of(SourceSeries series, int from, string caption)
    {
        var chart = OverTime(series, caption);
        chart.Line("observed", series.Values.Skip(from).Select((value, i) => ((double)from + i, value)), Chart.Ink, 1.2);
        return series.Gaps is > 0 and <= MostMarks
            ? chart.Points("missing", GapMarks(series.Values, from), Chart.Vermilion, 3)
            : chart;
    }

    /// <summary>Where the line that joins the observed values passes each gap.</summary>
    private static IEnumerable<(double X, double Y)> GapMarks(double[] values, int from)
    {
        double[] joined = Gaps.Interpolated(values);
        return Enumerable
            .Range(from, values.Length - from)
            .Where(i => double.IsNaN(values[i]))
            .Select(i => ((double)i, joined[i]));
    }
}
