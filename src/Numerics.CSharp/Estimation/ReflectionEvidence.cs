using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;

namespace ArSelect.Estimation;

/// <summary>
/// The evidence of Burg's or the Yule-Walker estimator. The terms are removed first, by least squares, and what is left
/// gives the reflection coefficients of all orders from all n values, so the conventions agree on the rows.
/// </summary>
internal sealed class ReflectionEvidence : StoredEvidence
{
    // These estimators have no exact update, so APE refits at every stage. This many products take about a minute on one core.
    private const double MostRefitWork = 2e11;

    // Stages are dealt out in runs of this length, whatever the number of threads.
    private const int Run = 64;

    private readonly TermDesign design;
    private readonly Work work;
    private readonly double[] effects;
    private readonly double[] remainder;
    private readonly double[] reflections;
    private readonly Dictionary<int, double[]> runs = [];

    /// <summary>From a design of the terms alone, on all rows.</summary>
    public ReflectionEvidence(TermDesign design, ArOptions options, int maxOrder, Work work)
        : base(options, design.End, maxOrder)
    {
        this.design = design;
        this.work = work;
        SupportedOrder = FlatRuns.SupportedOrder(design.Values.AsSpan(0, design.End), first: 0);
        using var factor = TermFactorisation.Of(design, work);
        effects = TermFactorisation.Coefficients(factor);
        remainder = Remainder(design, factor, effects);
        reflections = new double[maxOrder];
        var variances = new double[maxOrder + 1];
        Estimate(remainder, reflections, variances, work);
        Common = new NestedFits(Array.ConvertAll(variances, variance => variance * Length), maxOrder, Length);
    }

    public override double Unit => design.Units.Series.Unit;

    public override int Terms => design.Terms.Count;

    public override int SupportedOrder { get; }

    public override NestedFits Common { get; }

    private int EarliestStage => Math.Min(Math.Max((2 * MaxOrder) + Terms, 1), Length - 1);

    public override ErrorSums Errors(Criterion criterion)
    {
        int first = Math.Max(criterion.FirstStage(Length)!.Value, EarliestStage);
        if ((double)(Length - first) * Length * (MaxOrder + Terms + 1) > MostRefitWork)
            throw Require.Refusal(
                $"{criterion} would refit this estimator at each of {Length - first:N0} stages, which takes too long. Choose "
                    + $"other criteria, a smaller maximum order, or least squares."
            );

        // Whole runs are kept for the next criterion; only the part before the first of them is this one's own.
        int whole = (first + Run - 1) / Run;
        int[] all = [.. Enumerable.Range(whole, Math.Max(((Length + Run - 1) / Run) - whole, 0))];
        int[] wanted = [.. all.Where(run => !runs.ContainsKey(run))];
        var found = new double[wanted.Length][];
        work.For(wanted.Length, i => found[i] = Sums(wanted[i] * Run, (wanted[i] + 1) * Run));
        foreach (var (run, sums) in wanted.Zip(found))
            runs[run] = sums;

        double[] total = Sums(first, whole * Run);
        foreach (int run in all)
            Vectors.AddScaled(total, 1, runs[run]);
        return new ErrorSums(first, total);
    }

    public override int? EarlyOrder(Criterion criterion, int earlyLength, int earlyMaxOrder)
    {
        if (earlyLength < Math.Max(OrderLimits.LeastDefaultLength, Options.LeastLength(earlyMaxOrder)))
            return null;
        using var early = new ReflectionEvidence(design with { End = earlyLength }, Options, earlyMaxOrder, work);
        return early.Scored.IsDegenerate ? null : criterion.Choose(early).Order;
    }

    // These estimators use every value already.
    public override double VarianceOnAllRows(int order) => Common.Variance(order);

    public override Regression Estimate(int order, double[]? weights)
    {
        double[] mixture = weights ?? [.. new double[order], 1];
        var phi = new double[order];
        Levinson.Mix(reflections.AsSpan(0, order), mixture, phi);
        double variance = Enumerable.Range(0, order + 1).Sum(k => mixture[k] * Common.Variance(k));
        var factor = Information(phi);
        double[] shares = Regression.SharesOf(factor, weights);
        double freedom = Length - Terms - shares.Skip(Terms).Sum();

        // R's ar.yw corrects its variance for k + 1 parameters, with or without a mean; ar.burg does not.
        if (Options is { Convention: Convention.R, Estimator: Estimator.YuleWalker })
            variance *= Length / (freedom + Terms - Math.Max(Terms, 1));
        return new()
        {
            Units = design.Units,
            Lags = Regression.UpTo(order),
            Coefficients = [.. effects, .. phi],
            Factor = factor,
            Shares = shares,
            Rows = Length,
            DegreesOfFreedom = freedom,
            Variance = variance,
            ErrorVariance = Options.IsPlugIn ? variance : variance * Length / freedom,
        };
    }

    public override double[] SequentialErrors(int order, int firstStage)
    {
        var errors = new double[Length - firstStage];
        Refit(firstStage, Length, (stage, byOrder) => errors[stage - firstStage] = byOrder[order] * Unit);
        return errors;
    }

    public override void Dispose() { }

    /// <summary>What the terms leave; zeros if that is rounding error.</summary>
    private static double[] Remainder(TermDesign rows, Factor factor, double[] effects)
    {
        Span<double> sum = [0];
        factor.ResidualSums(sum);
        return sum[0] == 0 ? new double[rows.Rows] : rows.Residuals(effects);
    }

    private void Estimate(ReadOnlySpan<double> series, Span<double> partials, Span<double> variances, Work part)
    {
        if (Options.Estimator == Estimator.Burg)
            Burg.Fit(series, partials, variances, part.Cancellation);
        else
            YuleWalker.Fit(series, partials, variances, part);
    }

    private double[] Sums(int from, int to)
    {
        var sums = new double[MaxOrder + 1];
        Refit(
            from,
            Math.Min(to, Length),
            (_, errors) =>
            {
                for (int order = 0; order < sums.Length; order++)
                    sums[order] += errors[order] * errors[order];
            }
        );
        return sums;
    }

    /// <summary>At each stage, fits the terms and all orders to the past alone, and hands on each order's error.</summary>
    private void Refit(int from, int to, Action<int, double[]> take)
    {
        var partials = new double[MaxOrder];
        var predictor = new double[MaxOrder];
        var variances = new double[MaxOrder + 1];
        var errors = new double[MaxOrder + 1];
        var latest = new double[MaxOrder];
        using var factor = TermFactorisation.Of(design with { End = Math.Min(from, to) }, work.Serial);
        for (int stage = from; stage < to; stage++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double[] coefficients = TermFactorisation.Coefficients(factor);
            double[] past = Remainder(design with { End = stage }, factor, coefficients);
            Estimate(past, partials, variances, work.Serial);
            Design.Regressors(past, 0, 0, latest);
            errors[0] = (design with { First = stage, End = stage + 1 }).Residuals(coefficients)[0];
            for (int order = 1; order <= MaxOrder; order++)
            {
                Levinson.StepUp(predictor.AsSpan(0, order), partials[order - 1]);
                errors[order] = errors[0] - Vectors.Dot(predictor.AsSpan(0, order), latest);
            }

            take(stage, errors);
            design.AddRow(stage, factor);
        }
    }

    /// <summary>
    /// The large-sample information, times σ², in which terms and lags are uncorrelated: the products of the terms after
    /// the model's filter, and n times the autocovariances of the remainder, as in R's <c>asy.var.coef</c>.
    /// </summary>
    private Factor Information(double[] phi)
    {
        const int Block = 4096;
        var factor = new Factor(Terms, phi.Length);
        var row = new double[Terms];
        if (design.Terms.IsConstant)
            factor.Cells[0] = (Length - phi.Length) * Math.Pow(1 - phi.Sum(), 2);
        for (int start = phi.Length; start < Length && !design.Terms.IsConstant; start += Block)
        {
            int count = Math.Min(Block, Length - start);
            double[][] columns = [.. row.Select(_ => new double[phi.Length + count])];
            for (int i = 0; i < phi.Length + count; i++)
            {
                design.Terms.Row(start - phi.Length + i, row);
                for (int j = 0; j < Terms; j++)
                    columns[j][i] = row[j];
            }

            columns = Array.ConvertAll(columns, column => LagFilter.Errors(column, phi));
            for (int a = 0; a < Terms; a++)
            {
                for (int b = a; b < Terms; b++)
                    factor.Cells[(a * factor.Stride) + b] += Vectors.Dot(columns[a], columns[b]);
            }
        }

        Factorisation.InPlace(factor, YuleWalker.Products(remainder, phi.Length, work), work);
        return factor;
    }
}
