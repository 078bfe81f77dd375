using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;

namespace ArSelect.Estimation;

/// <summary>
/// The least-squares evidence of a series with seasons, regressors or chosen lags, or of a direct regression. Its "order" k keeps
/// the first k lags.
/// </summary>
internal sealed class TermEvidence : StoredEvidence
{
    private readonly TermDesign design;
    private readonly IReadOnlyList<Criterion> criteria;
    private readonly Work work;
    private readonly DirectFacts? direct;
    private readonly Factor factor;
    private NestedFits? ownRows;

    public TermEvidence(
        TermDesign design,
        ArOptions options,
        IReadOnlyList<Criterion> criteria,
        Work work,
        DirectFacts? direct = null
    )
        : base(options, design.End, design.Lags.Length)
    {
        this.design = design;
        this.criteria = criteria;
        this.work = work;
        this.direct = direct;
        SupportedOrder = FlatRuns.SupportedOrder(design.Values.AsSpan(0, design.End), design.First);
        factor = TermFactorisation.Of(design, work);
        Common = NestedFits.Of(factor, design.Rows, direct?.UsualCoefficient ?? 1);
    }

    public override double Unit => design.Units.Series.Unit;

    public override int Terms => design.Terms.Count;

    public override int SupportedOrder { get; }

    public override NestedFits Common { get; }

    public override NestedFits Scored => Options.Convention == Convention.R ? ownRows ??= OnOwnRows() : Common;

    public override ErrorSums Errors(Criterion criterion) =>
        direct?.Errors(criterion)
        ?? Errors(criterion, criteria, stages => TermErrors.From(design.Keeping(Common.UsefulOrder), stages, work));

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        var part = design.Keeping(earlyMaxOrder) with { First = HighestLag(earlyMaxOrder), End = earlyLength };
        if (earlyLength < OrderLimits.LeastDefaultLength || part.Rows < part.Size)
            return null;
        using var early = new TermEvidence(part, Options, [criterion], work, direct);
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    public override double VarianceOnAllRows(int order)
    {
        var all = design.Keeping(order) with { First = HighestLag(order) };
        using var own = TermFactorisation.Of(all, work);
        return NestedFits.Of(own, all.Rows).Variance(order);
    }

    public override Regression Estimate(int order, double[]? weights)
    {
        var final = design.Keeping(order) with { First = Options.IsPlugIn && weights is null ? HighestLag(order) : design.First };
        return Regression.LeastSquares(
            final.First == design.First ? factor.Copy(order) : TermFactorisation.Of(final, work),
            design.Units,
            final.Lags,
            weights,
            final.Rows,
            Options.IsPlugIn
        );
    }

    public override double[] SequentialErrors(int order, int firstStage) =>
        Array.ConvertAll(
            TermErrors.Each(design.Keeping(Math.Min(order, Common.UsefulOrder)), firstStage, work),
            error => error * Unit
        );

    public override void Dispose() => factor.Dispose();

    /// <summary>Going down from the highest lag, each one that is dropped frees earlier rows.</summary>
    private NestedFits OnOwnRows()
    {
        using var own = factor.Copy(MaxOrder);
        var sums = new double[MaxOrder + 1];
        var rows = new int[MaxOrder + 1];
        int first = design.First;
        int unique = 0;
        for (int order = MaxOrder; order >= 0; order--)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (order < MaxOrder)
                own.DropLastLag();
            var part = design.Keeping(order);
            while (first > part.Reach)
                part.AddRow(--first, own);
            own.ResidualSums(sums.AsSpan(order, 1));
            rows[order] = Length - first;
            if (unique == 0 && own.UniqueOrder == order)
                unique = order;
        }

        return new NestedFits(sums, unique, design.Rows) { RowsByOrder = rows, SoundOrder = Common.SoundOrder };
    }
}
