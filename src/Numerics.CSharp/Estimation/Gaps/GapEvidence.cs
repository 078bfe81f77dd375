using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// The evidence of a series with gaps: each order's likelihood, and its errors in predicting the values that are there.
/// </summary>
internal sealed class GapEvidence(Sample sample, int[] lags, int first, RefittedErrors errors, Work work)
    : StoredEvidence(sample.Options, sample.Series.Length, lags.Length)
{
    private readonly GapLikelihood likelihood = new(sample, work);
    private GapFit[]? common;
    private NestedFits? ownRows;

    public override double Unit => likelihood.Units.Series.Unit;

    public override int Terms => likelihood.Terms.Count;

    public override int Observed => sample.Observed;

    public override int SupportedOrder { get; } =
        FlatRuns.SupportedOrder(sample.SeriesOf(Gaps.Carried(sample.Levels)), first);

    public override NestedFits Common => field ??= Nested(CommonFits);

    public override NestedFits Scored =>
        Options.Convention == Convention.R ? ownRows ??= Nested(likelihood.AllOrders(lags, HighestLag)) : Common;

    public override ArWarning? Doubt
    {
        get
        {
            string? further = (likelihood.HasConverged, 2 * sample.Gaps >= sample.Values.Length) switch
            {
                (false, _) => ", and the search for the best fit did not settle",
                (_, true) => "",
                _ => HasFewNeighbours() ? ", and few of the others follow each other" : null,
            };
            return further is null
                ? null
                : new(
                    WarningKind.ManyGaps,
                    $"{sample.Gaps} of the {sample.Values.Length} values are missing{further}, so the order and the "
                        + $"coefficients may be poorly determined. Consider a smaller maximum order, or a coarser time step."
                );
        }
    }

    private GapFit[] CommonFits => common ??= likelihood.AllOrders(lags, _ => first);

    public override ErrorSums Errors(Criterion criterion) => errors.Sums(criterion, sample, lags, first, Unit, work);

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        var part = sample.Prefix(earlyLength + sample.Differencing.Lost, sample.Preparation);
        if (part.Observed < Math.Max(OrderLimits.LeastDefaultLength, HighestLag(earlyMaxOrder) + earlyMaxOrder + Terms + 1))
            return null;
        using var early = new GapEvidence(part, lags[..earlyMaxOrder], HighestLag(earlyMaxOrder), new RefittedErrors(part), work);
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    public override double VarianceOnAllRows(int order) =>
        likelihood.Maximise(lags[..order], HighestLag(order), GapLikelihood.ForScores).Variance;

    public override Regression Estimate(int order, double[]? weights)
    {
        if (weights is null)
        {
            int from = Options.IsPlugIn ? HighestLag(order) : first;
            var fit = likelihood.Maximise(lags[..order], from, GapLikelihood.ForCoefficients);
            return likelihood.RegressionOf(fit, null).AllowingForLinks(sample);
        }

        var mixed = new double[Terms + order];
        double variance = 0;
        foreach (var (fit, weight) in CommonFits.Take(order + 1).Zip(weights))
        {
            Vectors.AddScaled(mixed.AsSpan(0, fit.Coefficients.Length), weight, fit.Coefficients);
            variance += weight * fit.Variance;
        }

        var mixture = CommonFits[order] with { Coefficients = mixed, Variance = variance };
        return likelihood.RegressionOf(mixture, weights).AllowingForLinks(sample);
    }

    public override double[] SequentialErrors(int order, int firstStage) =>
        errors.Between(firstStage, Length, lags, first, work)[order];

    // Scoring every order would cost far more than the one fit that is asked for.
    public override ArWarning? WarningUpTo(int order) =>
        IsSuspect(likelihood.Maximise(lags[..order], first, GapLikelihood.ForScores)) ? base.WarningUpTo(order) : null;

    public override void Dispose() { }

    /// <summary>
    /// Whether under a quarter of the pairs of neighbours are whole, which is what losing half the values at random leaves. With
    /// every other value missing, nothing tells the sign of an odd lag.
    /// </summary>
    private bool HasFewNeighbours()
    {
        double[] levels = sample.Levels;
        int pairs = Enumerable.Range(1, levels.Length - 1).Count(t => !double.IsNaN(levels[t - 1] + levels[t]));
        return 4 * pairs < levels.Length - 1;
    }

    private bool IsSuspect(GapFit fit) => fit.Variance == 0 || fit.Coefficients.Skip(Terms).Any(FewRows.IsLarge);

    private NestedFits Nested(GapFit[] fits)
    {
        int[] rows = Array.ConvertAll(fits, fit => likelihood.Targets(fit.First));
        double[] sums = [.. fits.Select((fit, order) => fit.Effective * rows[order])];
        return new(sums, MaxOrder, rows[^1])
        {
            RowsByOrder = rows,
            SoundOrder = FewRows.SoundOrder(sums, MaxOrder, rows[^1] - Terms, new Nest(fits)),
        };
    }

    private sealed class Nest(GapFit[] fits) : ILastCoefficients
    {
        public double LastCoefficient(int order) => fits[order].Coefficients[^1];
    }
}
