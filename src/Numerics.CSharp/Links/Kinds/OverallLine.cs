using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>Takes out the least-squares line through all the values. The estimates are its intercept and its slope.</summary>
internal sealed class OverallLine() : Link("overall-line", "removing a line", LinkStage.Differences)
{
    internal override int EstimateCount => 2;

    internal override int LeastLength => 2;

    internal override string TimeDependence => "a linear trend";

    internal override bool RemovesLevel => true;

    internal override double[] Estimate(ReadOnlySpan<double> past)
    {
        var line = Line.Through(past);
        return [line.Intercept, line.Slope];
    }

    internal override void Remove(double[] estimates, long time, Span<double> values) =>
        new Line(estimates[0], estimates[1]).Remove(values, time, values);

    internal override void Restore(double[] estimates, long time, Span<double> values) =>
        new Line(-estimates[0], -estimates[1]).Remove(values, time, values);
}
