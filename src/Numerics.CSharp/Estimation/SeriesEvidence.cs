using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// The least-squares evidence of a series with a trend and every lag. Each part is computed once, when the first criterion asks
/// for it.
/// </summary>
internal sealed class SeriesEvidence : StoredEvidence
{
    private readonly IReadOnlyList<Criterion> criteria;
    private readonly Work work;
    private readonly bool ownsSeries;
    private NestedFits? ownRows;

    private SeriesEvidence(Design design, ArOptions options, IReadOnlyList<Criterion> criteria, Work work, bool ownsSeries)
        : base(options, design.End, design.Order)
    {
        (Design, this.criteria, this.work, this.ownsSeries) = (design, criteria, work, ownsSeries);
        SupportedOrder = FlatRuns.SupportedOrder(design.Series.Values[..design.End], design.First);
        Factor = Factorisation.Of(design, work);
        Common = NestedFits.Of(Factor, design.Rows);
    }

    /// <summary>Order K on the targets K+1…n.</summary>
    public Design Design { get; }

    public Factor Factor { get; }

    public override double Unit => Design.Series.Scaling.Unit;

    public override NestedFits Common { get; }

    public override int SupportedOrder { get; }

    public override NestedFits Scored =>
        Options.Convention == Convention.R ? ownRows ??= OwnRows.Fit(Design, Factor, Common.SoundOrder, [], [], work) : Common;

    /// <summary>Checks a series and prepares it for the criteria, which share one pass.</summary>
    public static SeriesEvidence Of(ReadOnlySpan<double> series, ArOptions options, IReadOnlyList<Criterion> criteria, Work work)
    {
        int maxOrder = options.MaxOrderFor(series.Length);
        var scaled = new ScaledSeries(series, options.Terms, SeriesCheck.Scale(series, options.Terms));
        return new SeriesEvidence(
            new Design(scaled, maxOrder, maxOrder, series.Length),
            options,
            criteria,
            work,
            ownsSeries: true
        );
    }

    public override ErrorSums Errors(Criterion criterion) =>
        Errors(criterion, criteria, stages => AccumulatedErrors.From(Design with { Order = Common.UsefulOrder }, stages, work));

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        if (earlyLength < Math.Max(OrderLimits.LeastDefaultLength, Options.LeastLength(earlyMaxOrder)))
            return null;
        using var early = new SeriesEvidence(
            new Design(Design.Series, earlyMaxOrder, earlyMaxOrder, earlyLength),
            Options,
            [criterion],
            work,
            ownsSeries: false
        );
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    public override double VarianceOnAllRows(int order)
    {
        using var own = Factorisation.Of(Design with { Order = order, First = order }, work);
        return NestedFits.Of(own, Length - order).Variance(order);
    }

    public override Regression Estimate(int order, double[]? weights)
    {
        int first = Options.IsPlugIn && weights is null ? order : MaxOrder;
        return Regression.LeastSquares(
            first == MaxOrder ? Factor.Copy(order) : Factorisation.Of(Design with { Order = order, First = first }, work),
            new Units(Design.Series.Scaling, [], first),
            Regression.UpTo(order),
            weights,
            Length - first,
            Options.IsPlugIn
        );
    }

    public override double[] SequentialErrors(int order, int firstStage)
    {
        var design = Design with { Order = Math.Min(order, Common.UsefulOrder) };
        var each = new double[design.End - firstStage];
        var forecasts = new double[design.Order + 1];
        using var fit = AccumulatedErrors.At(design, firstStage, work);
        for (int i = 0; i < each.Length; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double value = design.Series.Values[firstStage + i];
            fit.Forecasts(forecasts);
            each[i] = (value - forecasts[^1]) * Unit;
            fit.Add(value);
        }

        return each;
    }

    /// <summary>Writes each order's scaled forecast of the value after a scaled past, from the convention's final fit.</summary>
    public void Forecasts(ReadOnlySpan<double> past, Span<double> forecasts)
    {
        if (Options.Convention == Convention.Paper)
            CommonForecasts(past, forecasts);
        else
            ownRows = OwnRows.Fit(Design, Factor, Common.SoundOrder, past, forecasts, work);
    }

    /// <summary>The same from the fits on common rows.</summary>
    public void CommonForecasts(ReadOnlySpan<double> past, Span<double> forecasts)
    {
        Span<double> regressors = stackalloc double[Design.Size - 1];
        Design.Regressors(past, Design.Terms, Design.Rows, regressors);
        Factor.Forecasts(regressors, forecasts);
    }

    public override void Dispose()
    {
        Factor.Dispose();
        if (ownsSeries)
            Design.Series.Dispose();
    }
}
