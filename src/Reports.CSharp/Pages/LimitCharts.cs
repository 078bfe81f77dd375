using ArSelect.Theory;
using OxyPlot;
using OxyPlot.Legends;

namespace ArSelect.Reports;

/// <summary>Charts of the large-sample model, and of the checks of the paper's claims.</summary>
internal static class LimitCharts
{
    private const string OverBest = "(MSPE − σ²) / L_n(k*_n)";

    public static Chart Ratios(LargeSampleCell cell) =>
        new Chart(
            $"{cell.Process}, n = {Words.Of(cell.Design.SampleSize)}, by the large-sample model: each criterion's loss over the "
                + "best order's, with two standard errors either side.",
            OverBest,
            "criterion"
        ).Estimates(
            [.. cell.Results.Select(result => result.Criterion.ToString())],
            [.. cell.Results.Select(result => result.Ratio)],
            reference: 1
        );

    public static Chart Approach(Approach approach)
    {
        var chart = AlongN(
            $"{approach.Process}, by the large-sample model: each criterion's loss over the best order's as n grows. An "
                + "efficient criterion's tends to 1.",
            OverBest,
            approach.Sizes,
            approach.Lines.SelectMany(line => line.Ratios).OfType<Estimate>(),
            wide: true
        );
        foreach (var line in approach.Lines)
            Draw(chart, line.Criterion.ToString(), approach.Sizes, line.Ratios.Select(ratio => ratio ?? new(double.NaN, 0)));
        return chart.Rule(y: 1);
    }

    public static Chart Of(Check check, CheckEvidence table)
    {
        if (table.Kind == EvidenceKind.Swing)
            return Swing(check, table);
        bool paths = table.Kind == EvidenceKind.Simulation;
        string link = table.Kind switch
        {
            EvidenceKind.Simulation => "Link 1, real paths (dots) beside the model (lines)",
            EvidenceKind.ExactTheory => "Link 2, computed exactly",
            _ => "Link 2, the model",
        };
        string bars = table.Kind == EvidenceKind.ExactTheory ? "" : " Bars are two standard errors.";
        var chart = AlongN(
            $"{check.Name}: {check.Summary}. {link}: {table.Quantity}.{bars}",
            table.Quantity.Split(", claimed")[0],
            table.SampleSizes,
            table.Traces.SelectMany(trace => trace.Values),
            wide: false
        );
        chart.Model.Legends[0].LegendOrientation = LegendOrientation.Vertical;

        // On the first link each subject has two traces, the paths' and then the model's.
        foreach (var traces in table.Traces.Chunk(paths ? 2 : 1))
        {
            string label = paths ? traces[0].Label[..traces[0].Label.LastIndexOf(':')] : traces[0].Label;
            Draw(chart, label, table.SampleSizes, traces[^1].Values);
            if (paths)
                Bars(chart, table.SampleSizes, traces[0].Values)
                    .Points(null, Points(table.SampleSizes, traces[0].Values), chart.Colour, 3.5);
        }

        return table.Limit is double limit ? chart.Rule(y: limit) : chart;
    }

    /// <summary>The first trace has every size. A second one marks those in Example 2's set A_κ.</summary>
    private static Chart Swing(Check check, CheckEvidence table)
    {
        var chart = new Chart(
            $"{check.Name}, {table.Traces[0].Label}: the swing of {table.Quantity} as k* steps up, just below n = 1e300.",
            "log₁₀ n",
            table.Quantity
        );
        chart.Model.Legends[0].LegendOrientation = LegendOrientation.Vertical;
        chart.Line(table.Traces[0].Label, Points(table.SampleSizes, table.Traces[0].Values), Chart.Blue);
        foreach (var marked in table.Traces.Skip(1))
            chart.Points(marked.Label, Points(table.SampleSizes, marked.Values), Chart.Vermilion);
        return chart.Rule(y: table.Limit);
    }

    /// <summary>Where the sizes span hundreds of decades, log n is itself on a logarithmic axis.</summary>
    private static Chart AlongN(
        string caption,
        string quantity,
        IReadOnlyList<double> sizes,
        IEnumerable<Estimate> values,
        bool wide
    )
    {
        bool logY = values.Any(value => value.Value > 20) && values.All(value => !(value.Value <= 0));
        bool logX = sizes.Count > 0 && Math.Log(sizes.Max()) > 5 * Math.Log(sizes.Min());
        return new(caption, logX ? "log₁₀ n (log scale)" : "log₁₀ n", logY ? $"{quantity} (log scale)" : quantity, logY, logX)
        {
            IsWide = wide,
        };
    }

    private static void Draw(Chart chart, string name, IReadOnlyList<double> sizes, IEnumerable<Estimate> values) =>
        Bars(chart.Line(name, Points(sizes, values)), sizes, values);

    private static IEnumerable<(double, double)> Points(IReadOnlyList<double> sizes, IEnumerable<Estimate> values) =>
        sizes.Zip(values, (n, estimate) => (Math.Log10(n), estimate.Value));

    private static Chart Bars(Chart chart, IReadOnlyList<double> sizes, IEnumerable<Estimate> values)
    {
        OxyColor colour = chart.Colour;
        foreach (var (n, (value, error)) in sizes.Zip(values))
            chart.Line(null, [(Math.Log10(n), value - (2 * error)), (Math.Log10(n), value + (2 * error))], colour, 1);
        return chart;
    }
}
