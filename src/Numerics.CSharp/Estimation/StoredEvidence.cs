using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;

namespace ArSelect.Estimation;

/// <summary>The evidence of a stored series, from which the model that a criterion chooses can also be fitted.</summary>
internal abstract class StoredEvidence(ArOptions options, int length, int maxOrder)
    : Evidence(options, length, maxOrder),
        IDisposable
{
    private double? earlyVariance;
    private int[]? stages;
    private ErrorSums[]? shared;

    /// <summary>
    /// The evidence that suits a sample's options. Criteria that are named here share one pass, and the first parts of one series
    /// may share its errors.
    /// </summary>
    public static StoredEvidence Of(Sample sample, IReadOnlyList<Criterion> criteria, Work work, RefittedErrors? shared = null)
    {
        if (sample.Gaps == 0 && sample.Options.Links.Count == 0)
            return OfPrepared(sample, criteria, work);
        var (lags, first) = CandidateLags(sample);
        shared ??= new RefittedErrors(sample);
        return sample.Gaps > 0
            ? new GapEvidence(sample, lags, first, shared, work)
            : new LinkedEvidence(OfPrepared(sample, [], work), sample, lags, first, shared, work);
    }

    /// <summary>The evidence of a sample without gaps, which takes what its links left as the data.</summary>
    public static StoredEvidence OfPrepared(Sample sample, IReadOnlyList<Criterion> criteria, Work work)
    {
        var options = sample.Options;
        if (options.HasPlainDesign)
            return SeriesEvidence.Of(sample.Series, options, criteria, work);
        var (lags, first) = CandidateLags(sample);
        return options.Estimator == Estimator.Ols
            ? new TermEvidence(TermDesign.Of(sample, lags, first), options, criteria, work)
            : new ReflectionEvidence(TermDesign.Of(sample, [], 0), options, first, work);
    }

    /// <summary>
    /// The regression of an order, or of a mixture up to that order, on the rows of the convention's final fit.
    /// </summary>
    public Regression Fit(int order, double[]? weights)
    {
        var fit = Estimate(order, weights);
        bool isSuspect = fit.Variance == 0 || fit.Coefficients.Skip(fit.Terms).Any(FewRows.IsLarge);
        if (isSuspect && order > Common.SoundOrder)
        {
            // All the weight on a lower order leaves the lags beyond it at zero.
            var only = new double[MaxOrder + 1];
            only[Common.SoundOrder] = 1;
            fit = Estimate(order, only);
        }

        return fit.Variance == 0 && EarlyVariance is > 0 and double early
            ? fit with
            {
                Variance = early,
                ErrorVariance = early,
            }
            : fit;
    }

    public override double EarlyVariance => earlyVariance ??= Common.ExactOrder is int exact ? VarianceOnAllRows(exact) : 0;

    /// <summary>
    /// One order's one-step errors in the differenced series' units, from a stage that <see cref="Evidence.Errors"/> gave to the
    /// end.
    /// </summary>
    public abstract double[] SequentialErrors(int order, int firstStage);

    /// <summary>What is odd about the series, as far as a given order shows it.</summary>
    public virtual ArWarning? WarningUpTo(int order) => SelectionWarnings.OfSeries(this, order);

    public abstract void Dispose();

    /// <summary>The regression as the estimator gives it, however degenerate the series.</summary>
    public abstract Regression Estimate(int order, double[]? weights);

    /// <summary>An order's residual variance on every row that it can use.</summary>
    public abstract double VarianceOnAllRows(int order);

    /// <summary>
    /// A criterion's errors, from the one pass that some criteria share, or from its own if it is not among them.
    /// </summary>
    protected ErrorSums Errors(Criterion criterion, IReadOnlyList<Criterion> sharing, Func<int[], ErrorSums[]> pass)
    {
        int stage = criterion.FirstStage(Length)!.Value;
        stages ??= FirstStages(sharing);
        return Array.IndexOf(stages, stage) is >= 0 and int index ? (shared ??= pass(stages))[index] : pass([stage])[0];
    }

    /// <summary>The lags of the highest order, and the index of the first value that every order has as a target.</summary>
    private static (int[] Lags, int First) CandidateLags(Sample sample)
    {
        int first = sample.Options.MaxOrderFor(sample.Observed, sample.Gaps);
        return (sample.Options.Lags.Count > 0 ? [.. sample.Options.Lags] : Regression.UpTo(first), first);
    }

    /// <summary>The stages from which some criteria sum their errors, rising.</summary>
    private int[] FirstStages(IReadOnlyList<Criterion> criteria)
    {
        var all = new List<int>();
        foreach (var criterion in criteria)
        {
            if (criterion.FirstStage(Length) is int stage && !all.Contains(stage))
                all.Add(stage);
        }

        all.Sort();
        return [.. all];
    }
}
