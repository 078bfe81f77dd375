using ArSelect.Kernels;

namespace ArSelect;

/// <summary>The evidence of a stream at this moment. It keeps no past, so it can serve one APE only and no early stage.</summary>
internal sealed class StreamEvidence(ArOptions options, SequentialFit fit, double unit, int supportedOrder, Criterion ape)
    : Evidence(options, fit.Stage, fit.Order)
{
    public override double Unit => unit;

    public override int SupportedOrder => supportedOrder;

    public override NestedFits Common { get; } = fit.Fits();

    public override ErrorSums Errors(Criterion criterion) =>
        criterion.Delta == ape.Delta && criterion is ApeCriterion { FixedStage: not null }
            ? fit.Errors()
            : throw Require.Refusal(
                $"This selector keeps {ape} only; {criterion} would need the past values. Give it another first stage, or select on the stored series."
            );

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder) =>
        throw Require.Refusal(
            $"The two-stage rule goes back to the first n^ι values, which a stream does not keep. Use another criterion, or select on the stored series."
        );
}
