using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// The evidence of a series with links. The fits are those of the prepared series. But its links have seen all of it, so the
/// prediction errors come from refits, in which they see only the past.
/// </summary>
internal sealed class LinkedEvidence(
    StoredEvidence prepared,
    Sample sample,
    int[] lags,
    int first,
    RefittedErrors errors,
    Work work
) : StoredEvidence(prepared.Options, prepared.Length, prepared.MaxOrder)
{
    public override double Unit => prepared.Unit;

    public override int Terms => prepared.Terms;

    public override int SupportedOrder => prepared.SupportedOrder;

    public override NestedFits Common => prepared.Common;

    public override NestedFits Scored => prepared.Scored;

    public override ErrorSums Errors(Criterion criterion) => errors.Sums(criterion, sample, lags, first, Unit, work);

    public override double[] SequentialErrors(int order, int firstStage) =>
        errors.Between(firstStage, Length, lags, first, work)[order];

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder) =>
        prepared.EarlyOrder(criterion, earlyLength, earlyMaxOrder);

    public override Regression Estimate(int order, double[]? weights) =>
        prepared.Estimate(order, weights).AllowingForLinks(sample);

    public override double VarianceOnAllRows(int order) => prepared.VarianceOnAllRows(order);

    public override void Dispose() => prepared.Dispose();
}
