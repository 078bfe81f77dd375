using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// Clips differences to a range about their mean. A level shift is one huge difference: clipped, it moves the level from which
/// the forecast starts, but hardly the drift or the coefficients. The estimates are the two ends of the range.
/// </summary>
internal sealed class Clipping() : Link("clip", "clipping", LinkStage.Differences)
{
    // 2.5 standard deviations of a normal variable, in mean deviations: 2.5·√(π/2).
    private const double Width = 3.13;

    // In fewer differences, none can be told from the rest.
    private const int Fewest = 6;

    internal override int EstimateCount => 2;

    // The ends add nothing to a forecast.
    internal override int Parameters => 0;

    internal override bool IsReversible => false;

    internal override double[] Estimate(ReadOnlySpan<double> past)
    {
        if (past.Length < Fewest)
            return [double.MinValue, double.MaxValue];
        double mean = Vectors.Mean(past);
        double reach = Width * Vectors.MeanDeviation(past, mean);
        return [mean - reach, mean + reach];
    }

    internal override void Remove(double[] estimates, long time, Span<double> values) =>
        Vectors.Clamp(values, estimates[0], estimates[1]);

    // What was clipped off is not expected to come again.
    internal override void Restore(double[] estimates, long time, Span<double> values) { }
}
