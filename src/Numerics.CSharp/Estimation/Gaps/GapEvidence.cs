using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Saving;
using ArSelect.Selecting;

namespace ArSelect.Estimation;

/// <summary>The evidence of a series with gaps: each order's likelihood, and its errors in predicting the values that are there.</summary>
internal sealed class GapEvidence(Sample sample, int[] lags, int first, GapErrors errors, Work work)
    : StoredEvidence(sample.Options, sample.Series.Length, lags.Length)
{
    private readonly GapLikelihood likelihood = new(sample, work);
    private GapFit[]? common;
    private NestedFits? ownRows;
    private bool finalConverged = true;

    public override double Unit => likelihood.Units.Series.Unit;

    public override int Terms => likelihood.Terms.Count;

    public override int Observed => sample.Observed;

    public override int SupportedOrder { get; } =
        FlatRuns.SupportedOrder(sample.Differences(GapFilter.Carried(sample.Levels)), first);

    public override NestedFits Common => field ??= Nested(CommonFits);

    public override NestedFits Scored =>
        Options.Convention == Convention.R ? ownRows ??= Nested(likelihood.AllOrders(lags, HighestLag)) : Common;

    public override ArWarning? Doubt =>
        HasConverged && 2 * sample.Gaps < sample.Values.Length
            ? null
            : new(
                WarningKind.ManyGaps,
                $"{sample.Gaps} of the {sample.Values.Length} values are missing{(HasConverged ? "" : ", and the search for the best fit did not settle")}, so the order and the coefficients may be poorly determined. Consider a smaller maximum order, or a coarser time step."
            );

    private bool HasConverged => likelihood.HasConverged && finalConverged;

    private GapFit[] CommonFits => common ??= likelihood.AllOrders(lags, _ => first);

    private int EarliestStage => Math.Min(errors.EarliestStage(lags, first, Terms), Length - 1);

    public override ErrorSums Errors(Criterion criterion)
    {
        int lastTarget = Array.FindLastIndex(sample.Levels, double.IsFinite) - sample.Differencing.Lost;
        int from = Math.Max(Math.Min(criterion.FirstStage(Length)!.Value, lastTarget), EarliestStage);
        double[][] byOrder = errors.Between(EarliestStage, from, Length, lags, first, work);
        return new(
            from,
            Array.ConvertAll(byOrder, each => each.Where(double.IsFinite).Sum(error => error / Unit * (error / Unit)))
        );
    }

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        var part = sample.Prefix(earlyLength + sample.Differencing.Lost);
        if (part.Observed < Math.Max(ArOptions.LeastDefaultLength, HighestLag(earlyMaxOrder) + earlyMaxOrder + Terms + 1))
            return null;
        using var early = new GapEvidence(part, lags[..earlyMaxOrder], HighestLag(earlyMaxOrder), new GapErrors(part), work);
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    protected override double VarianceOnAllRows(int order) =>
        likelihood.Maximise(lags[..order], HighestLag(order), GapLikelihood.ForScores).Variance;

    protected override Regression Estimate(int order, double[]? weights)
    {
        if (weights is null)
        {
            // A fresh start, so that an order has the same fit whether it was given or chosen.
            var fresh = new GapLikelihood(sample, work);
            var fit = fresh.Maximise(lags[..order], Options.IsPlugIn ? HighestLag(order) : first, GapLikelihood.ForCoefficients);
            finalConverged &= fresh.HasConverged;
            return fresh.RegressionOf(fit, null);
        }

        var mixed = new double[Terms + order];
        double variance = 0;
        foreach (var (fit, weight) in CommonFits.Take(order + 1).Zip(weights))
        {
            Vectors.AddScaled(mixed.AsSpan(0, fit.Coefficients.Length), weight, fit.Coefficients);
            variance += weight * fit.Variance;
        }

        return likelihood.RegressionOf(CommonFits[order] with { Coefficients = mixed, Variance = variance }, weights);
    }

    public override double[] SequentialErrors(int order, int firstStage) =>
        errors.Between(EarliestStage, firstStage, Length, lags, first, work)[order];

    // Scoring every order would cost far more than the one fit that is asked for.
    public override ArWarning? WarningUpTo(int order) =>
        IsSuspect(likelihood.Maximise(lags[..order], first, GapLikelihood.ForScores)) ? base.WarningUpTo(order) : null;

    public override void Dispose() { }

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
