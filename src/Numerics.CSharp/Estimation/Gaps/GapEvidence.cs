using ArSelect.Kernels;

namespace ArSelect;

/// <summary>The evidence of a series with gaps: each order's likelihood, and its errors in predicting the values that are there.</summary>
internal sealed class GapEvidence(Sample sample, int[] lags, int first, Work work)
    : StoredEvidence(sample.Options, sample.Series.Length, lags.Length)
{
    // A fit is a search, so APE repeats it only when the past has grown by one part in this many.
    private const int Growth = 20;

    private readonly GapLikelihood likelihood = new(sample, work);
    private readonly Dictionary<int, double[][]> errorsAfterRefit = [];
    private GapFit[]? common;
    private NestedFits? ownRows;

    public override double Unit => likelihood.Units.Series.Unit;

    public override int Terms => likelihood.Terms.Count;

    public override int Observed => sample.Observed;

    public override int SupportedOrder { get; } = SupportedBy(sample.Differences(GapFilter.Carried(sample.Levels)));

    public override NestedFits Common => field ??= Nested(CommonFits);

    public override NestedFits Scored =>
        Options.Convention == Convention.R ? ownRows ??= Nested(AllOrders(likelihood, HighestLag)) : Common;

    public override ArWarning? Doubt =>
        likelihood.HasConverged && 2 * sample.Gaps < sample.Values.Length
            ? null
            : new(
                WarningKind.ManyGaps,
                $"{sample.Gaps} of the {sample.Values.Length} values are missing{(likelihood.HasConverged ? "" : ", and the search for the best fit did not settle")}, so the order and the coefficients may be poorly determined. Consider a smaller maximum order, or a coarser time step."
            );

    private GapFit[] CommonFits => common ??= AllOrders(likelihood, _ => first);

    public override ErrorSums Errors(Criterion criterion)
    {
        int[] refits = [.. Refits()];
        int last = Array.FindLastIndex(sample.Levels, double.IsFinite) - sample.Differencing.Lost;
        int from = Math.Max(Math.Min(criterion.FirstStage(Length)!.Value, last), refits[0]);
        int[] wanted = [.. refits.Where(stage => NextRefit(stage) > from && !errorsAfterRefit.ContainsKey(stage))];
        var found = new double[wanted.Length][][];
        work.For(wanted.Length, i => found[i] = ErrorsAfter(wanted[i]));
        foreach (var (stage, errors) in wanted.Zip(found))
            errorsAfterRefit[stage] = errors;

        return new(
            from,
            [
                .. Enumerable
                    .Range(0, MaxOrder + 1)
                    .Select(order => SequentialErrors(order, from).Where(double.IsFinite).Sum(error => Math.Pow(error / Unit, 2))),
            ]
        );
    }

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        var part = sample.Prefix(earlyLength + sample.Differencing.Lost);
        if (part.Observed < Math.Max(ArOptions.LeastDefaultLength, HighestLag(earlyMaxOrder) + earlyMaxOrder + Terms + 1))
            return null;
        using var early = new GapEvidence(part, lags[..earlyMaxOrder], HighestLag(earlyMaxOrder), work);
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    public override Regression Fit(int order, double[]? weights)
    {
        if (weights is null)
        {
            // A fresh start, so that an order has the same fit whether it was given or chosen.
            var fresh = new GapLikelihood(sample, work);
            var fit = fresh.Maximise(lags[..order], Options.IsPlugIn ? HighestLag(order) : first, GapLikelihood.ForCoefficients);
            likelihood.HasConverged &= fresh.HasConverged;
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
        [
            .. Refits()
                .Where(stage => NextRefit(stage) > firstStage)
                .SelectMany(stage => errorsAfterRefit[stage][order].Skip(firstStage - stage)),
        ];

    // Scoring every order would cost far more than the one fit that is asked for.
    public override ArWarning? WarningUpTo(int order) =>
        likelihood.Maximise(lags[..order], first, GapLikelihood.ForScores).Variance == 0 ? base.WarningUpTo(order) : null;

    public override void Dispose() { }

    private static int NextRefit(int stage) => stage + Math.Max(stage / Growth, 1);

    /// <summary>The stages at which APE refits, from the first with enough values. They depend on the past alone.</summary>
    private IEnumerable<int> Refits()
    {
        int lost = sample.Differencing.Lost;
        int stage = -lost;
        for (int seen = -lost; seen < Math.Max(first + MaxOrder + Terms + 1, 3) && stage < Length - 1; stage++)
            seen += double.IsNaN(sample.Levels[stage + lost]) ? 0 : 1;
        for (; stage < Length; stage = NextRefit(stage))
            yield return stage;
    }

    /// <summary>Each order's standardised errors from one refit to the next; NaN at a gap.</summary>
    private double[][] ErrorsAfter(int stage)
    {
        int lost = sample.Differencing.Lost;
        var past = new GapLikelihood(sample.Prefix(stage + lost), work.Serial);
        var known = sample.Prefix(Math.Min(NextRefit(stage), Length) + lost);
        return Array.ConvertAll(AllOrders(past, _ => first), fit =>
        {
            using var unused = new Factor(Terms, fit.Lags.Length);
            double[] errors = new Equation(past.RegressionOf(fit, unused, null), known).Residuals(stage);
            return Array.ConvertAll(errors, error => error * past.Units.Series.Unit);
        });
    }

    private GapFit[] AllOrders(GapLikelihood rows, Func<int, int> firstOf) =>
        [.. Enumerable.Range(0, MaxOrder + 1).Select(order => rows.Maximise(lags[..order], firstOf(order), GapLikelihood.ForScores))];

    private NestedFits Nested(GapFit[] fits)
    {
        int[] rows = Array.ConvertAll(fits, fit => likelihood.Targets(fit.First));
        return new([.. fits.Select((fit, order) => fit.Effective * rows[order])], MaxOrder, rows[^1]) { RowsByOrder = rows };
    }
}
