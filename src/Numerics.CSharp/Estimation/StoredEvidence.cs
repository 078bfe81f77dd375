using ArSelect.Kernels;

namespace ArSelect;

/// <summary>The evidence of a stored series, from which the model that a criterion chooses can also be fitted.</summary>
internal abstract class StoredEvidence(ArOptions options, int length, int maxOrder)
    : Evidence(options, length, maxOrder),
        IDisposable
{
    /// <summary>The evidence that suits a sample's options. Criteria that are named here share one pass, and the first parts of one series may share its errors.</summary>
    public static StoredEvidence Of(Sample sample, IReadOnlyList<Criterion> criteria, Work work, GapErrors? shared = null)
    {
        var options = sample.Options;
        if (sample.Gaps == 0 && options.HasPlainDesign)
            return SeriesEvidence.Of(sample.Series, options, criteria, work);

        int first = options.MaxOrderFor(sample.Observed, sample.Gaps);
        int[] lags = options.Lags.Count > 0 ? [.. options.Lags] : Regression.UpTo(first);
        if (sample.Gaps > 0)
            return new GapEvidence(sample, lags, first, shared ?? new GapErrors(sample), work);
        return options.Estimator == Estimator.Ols
            ? new TermEvidence(TermDesign.Of(sample, lags, first), options, criteria, work)
            : new ReflectionEvidence(TermDesign.Of(sample, [], 0), options, first, work);
    }

    /// <summary>The regression of an order, or of a mixture up to that order, on the rows of the convention's final fit.</summary>
    public abstract Regression Fit(int order, double[]? weights);

    /// <summary>One order's one-step errors in the differenced series' units, from a stage that <see cref="Evidence.Errors"/> gave to the end.</summary>
    public abstract double[] SequentialErrors(int order, int firstStage);

    /// <summary>What is odd about the series, as far as a given order shows it.</summary>
    public virtual ArWarning? WarningUpTo(int order) => SelectionWarnings.OfSeries(this, order);

    public abstract void Dispose();

    /// <summary>The highest order that the flat start of some values leaves enough of them for.</summary>
    protected static int SupportedBy(ReadOnlySpan<double> values) =>
        FlatStart.SupportedOrder(values.Length, values.IndexOfAnyExcept(values[0]) is >= 0 and int flat ? flat : values.Length);

    /// <summary>The stages from which some criteria sum their errors, rising.</summary>
    protected int[] FirstStages(IReadOnlyList<Criterion> criteria)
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
