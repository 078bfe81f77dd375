using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// Chooses the order of an autoregression, and fits it by least squares. A series is given oldest value first and is never
/// changed. Calls are safe from many threads. Bad input throws an <see cref="ArgumentException"/> that names the remedy.
/// </summary>
public static class Autoregression
{
    /// <summary>The order that a criterion chooses, with every order's score. The criterion is the two-stage rule unless given.</summary>
    public static Selection Select(
        IEnumerable<double> series,
        Criterion? criterion = null,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Select(series, [criterion ?? Criterion.TwoStage()], options, new Work(0, cancellation))[0];

    /// <summary>The orders that several criteria choose, in the order given. They share one pass over the series.</summary>
    public static IReadOnlyList<Selection> Select(
        IEnumerable<double> series,
        IEnumerable<Criterion> criteria,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Select(series, Require.Some(criteria, "criterion"), options, new Work(0, cancellation));

    /// <summary>The model of the order that a criterion chooses. The criterion is the two-stage rule unless given.</summary>
    public static ArModel Fit(
        IEnumerable<double> series,
        Criterion? criterion = null,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Fit(series, criterion ?? Criterion.TwoStage(), options, new Work(0, cancellation));

    /// <summary>
    /// The model of a given order: the one that a criterion choosing that order would give. On the paper's convention it
    /// is fitted to values K+1…n; set <see cref="ArOptions.MaxOrder"/> to the order to use every row.
    /// </summary>
    public static ArModel Fit(
        IEnumerable<double> series,
        int order,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Fit(series, order, options, new Work(0, cancellation));

    /// <summary>The sequential one-step errors of an order, as APE sums them. Stage i is fitted to values K+1…i and predicts value i + 1.</summary>
    /// <param name="series">The series.</param>
    /// <param name="order">The order.</param>
    /// <param name="firstStage">The first stage wanted. The errors start later if order K has no unique fit by then.</param>
    /// <param name="options">K and the trend.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static PredictionErrors SequentialErrors(
        IEnumerable<double> series,
        int order,
        int firstStage = 1,
        ArOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var values = Values(series);
        var work = new Work(0, cancellation);
        using var evidence = SeriesEvidence.Of(
            values,
            Including(order, options, values.Length),
            [Criterion.ApeFrom(firstStage)],
            work
        );
        return new PredictionErrors(evidence, order, firstStage, work);
    }

    /// <summary>Selects for many series on all cores. Results are in input order, and a bad series gets its own error.</summary>
    public static IReadOnlyList<BatchItem<IReadOnlyList<Selection>>> SelectEach(
        IEnumerable<IEnumerable<double>> batch,
        IEnumerable<Criterion> criteria,
        ArOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var all = Require.Some(criteria, "criterion");
        Selection.RequireOneOrder(all);
        return Each<IReadOnlyList<Selection>>(
            batch,
            options,
            (series, work) => Select(series, all, options, work),
            progress,
            cancellation
        );
    }

    /// <summary>Fits many series on all cores. Results are in input order, and a bad series gets its own error.</summary>
    public static IReadOnlyList<BatchItem<ArModel>> FitEach(
        IEnumerable<IEnumerable<double>> batch,
        Criterion? criterion = null,
        ArOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) =>
        Each(
            batch,
            options,
            (series, work) => Fit(series, criterion ?? Criterion.TwoStage(), options, work),
            progress,
            cancellation
        );

    /// <summary>Fits one order to many series, likewise.</summary>
    public static IReadOnlyList<BatchItem<ArModel>> FitEach(
        IEnumerable<IEnumerable<double>> batch,
        int order,
        ArOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Each(batch, Including(order, options, 0), (series, work) => Fit(series, order, options, work), progress, cancellation);

    /// <summary>
    /// Rolling-origin evaluation: at each origin every criterion chooses again from the past alone and forecasts up to the
    /// horizon, beside the naive and mean forecasts.
    /// </summary>
    public static Comparison Compare(
        IEnumerable<double> series,
        IEnumerable<Criterion> criteria,
        ComparisonOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) =>
        RollingOrigin.Run(
            Values(series).ToArray(),
            Require.Some(criteria, "criterion"),
            options ?? new(),
            progress,
            new Work(0, cancellation)
        );

    private static ReadOnlyCollection<Selection> Select(
        IEnumerable<double> series,
        Criterion[] criteria,
        ArOptions? options,
        Work work
    )
    {
        Selection.RequireOneOrder(criteria);
        using var evidence = SeriesEvidence.Of(Values(series), options ?? ArOptions.Default, criteria, work);
        var selections = new Selection[criteria.Length];
        for (int i = 0; i < selections.Length; i++)
            selections[i] = Selection.Of(evidence, criteria[i]);
        return Array.AsReadOnly(selections);
    }

    private static ArModel Fit(IEnumerable<double> series, Criterion criterion, ArOptions? options, Work work)
    {
        using var evidence = SeriesEvidence.Of(Values(series), options ?? ArOptions.Default, [criterion], work);
        return ArModel.Chosen(evidence, criterion);
    }

    private static ArModel Fit(IEnumerable<double> series, int order, ArOptions? options, Work work)
    {
        var values = Values(series);
        using var evidence = SeriesEvidence.Of(values, Including(order, options, values.Length), [], work);
        return ArModel.OfOrder(evidence, order);
    }

    private static ReadOnlyCollection<BatchItem<T>> Each<T>(
        IEnumerable<IEnumerable<double>> batch,
        ArOptions? options,
        Func<IEnumerable<double>, Work, T> analyse,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
        where T : class
    {
        ArgumentNullException.ThrowIfNull(batch);
        options?.Validate();
        IEnumerable<double>[] all = [.. batch];
        var items = new BatchItem<T>[all.Length];
        var work = new Work(0, cancellation);
        work.For(all.Length, progress, i =>
        {
            try
            {
                items[i] = new(analyse(all[i], work.Serial), null);
            }
            catch (ArgumentException refusal)
            {
                items[i] = new(null, refusal.Message);
            }
        });
        return Array.AsReadOnly(items);
    }

    /// <summary>Options whose candidates include an order: the default K is raised to it if need be.</summary>
    private static ArOptions Including(int order, ArOptions? options, int length)
    {
        options ??= ArOptions.Default;
        Require.Between(order, 0, Limits.Order, "The order");
        if (order > options.MaxOrder)
            throw Require.Refusal(
                $"Order {order} is above the maximum order, {options.MaxOrder}. Raise the maximum order or leave it out."
            );
        return options with { MinOrder = 0, MaxOrder = options.MaxOrder ?? Math.Max(order, ArOptions.DefaultMaxOrder(length)) };
    }

    private static ReadOnlySpan<double> Values(IEnumerable<double> series) =>
        series switch
        {
            null => throw new ArgumentNullException(nameof(series)),
            double[] array => array,
            List<double> list => CollectionsMarshal.AsSpan(list),
            ArraySegment<double> segment => segment,

            // One value past the limit is enough to be refused, and ends an endless sequence.
            _ => series.Take(Limits.Values + 1).ToArray(),
        };
}
