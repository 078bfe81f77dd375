using ArSelect.Kernels;

namespace ArSelect.Selecting;

/// <summary>The evidence of a stream at this moment. It keeps no past, so it can serve one APE only and no early stage.</summary>
internal sealed class StreamEvidence(
    ArOptions options,
    SequentialFit fit,
    double unit,
    int supportedOrder,
    Criterion ape,
    double[] opening
) : Evidence(options, fit.Stage, fit.Order)
{
    public override double Unit => unit;

    public override int SupportedOrder => supportedOrder;

    public override NestedFits Common { get; } = fit.Fits();

    /// <summary>
    /// A stream keeps the first values but not the fit's coefficients, so it can tell only for a level, or for zero.
    /// </summary>
    public override double EarlyVariance
    {
        get
        {
            if (Common.ExactOrder != 0 || Options.Trend == Trend.Linear)
                return 0;
            Span<double> forecasts = stackalloc double[MaxOrder + 1];
            fit.Forecasts(forecasts);
            double level = forecasts[0];
            return opening
                    .Where(value => Math.Abs(value - level) > 1e-12 * Math.Abs(level))
                    .Sum(value => (value - level) * (value - level)) / Length;
        }
    }

    public override ErrorSums Errors(Criterion criterion) =>
        criterion.Delta == ape.Delta && criterion is ApeCriterion { FixedStage: not null }
            ? fit.Errors()
            : throw Require.Refusal(
                $"This selector keeps {ape} only; {criterion} would need the past values. Give it another first stage, or "
                    + $"select on the stored series."
            );

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder) =>
        throw Require.Refusal(
            $"The two-stage rule goes back to the first n^ι values, which a stream does not keep. Use another criterion, or "
                + $"select on the stored series."
        );
}
