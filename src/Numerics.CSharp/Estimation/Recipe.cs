using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// How a model's lags are decided: by a criterion, by a given order, or, with neither, by taking all that the options allow.
/// </summary>
internal sealed record Recipe(Criterion? Criterion, int? Order)
{
    /// <summary>The criterion, or the default one unless the options choose the lags.</summary>
    public static Recipe Of(Criterion? criterion, ArOptions? options)
    {
        if (options is null || options.Lags.Count == 0)
            return new(criterion ?? Criterion.TwoStage(), null);
        return criterion is null
            ? new(null, null)
            : throw Require.Refusal($"Chosen lags take the place of a criterion. Give the lags or {criterion}, not both.");
    }

    public static Recipe Of(int order, ArOptions? options)
    {
        Require.Between(order, 0, Limits.Order, "The order");
        if (options is { Lags.Count: > 0 })
            throw Require.Refusal($"Chosen lags take the place of an order. Give the lags or order {order}, not both.");
        if (order > options?.MaxOrder)
            throw Require.Refusal(
                $"Order {order} is above the maximum order, {options.MaxOrder}. Raise the maximum order or leave it out."
            );
        return new(null, order);
    }

    /// <summary>The options without a minimum order, if an order is given.</summary>
    public ArOptions Admitting(ArOptions? options) =>
        Order is not null && options is { MinOrder: not 0 } ? options with { MinOrder = 0 } : options ?? ArOptions.Default;

    /// <summary>The sample with candidates that include a given order: the default K is raised to it if need be.</summary>
    public Sample Including(Sample sample)
    {
        if (Order is not int order)
            return sample;
        var options = sample.Options;
        int highest = options.MaxOrder ?? Math.Max(order, options.DefaultMaxOrderFor(sample.Observed, sample.Gaps));
        return sample with { Options = options with { MaxOrder = highest } };
    }

    public StoredEvidence Weigh(Sample sample, Work work) =>
        StoredEvidence.Of(Including(sample), Criterion is null ? [] : [Criterion], work);

    /// <summary>The regression alone, without the scores and warnings of a model.</summary>
    public Regression Refit(Sample sample, Work work)
    {
        using var evidence = Weigh(sample, work);
        return Fit(evidence);
    }

    /// <summary>The same from evidence that is at hand.</summary>
    public Regression Fit(StoredEvidence evidence)
    {
        var choice = Criterion?.Choose(evidence);
        return evidence.Fit(choice?.Order ?? Order ?? evidence.MaxOrder, choice?.Weights);
    }
}
