using System.Collections.ObjectModel;
using ArSelect.Estimation;
using ArSelect.Evaluation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect;

/// <summary>
/// Chooses the order of an autoregression, fits it and forecasts, after C.-K. Ing (2007, arXiv 0708.2373), which is "the paper"
/// throughout this library. A series is any sequence of doubles, oldest first, and is never changed. Calls are safe from many
/// threads. Bad input throws an <see cref="ArgumentException"/> that names the remedy.
/// </summary>
/// <example>
/// <code>
/// var model = Autoregression.Fit(series, Criterion.Bic, new() { MaxOrder = 20 });
/// Console.WriteLine(model.Forecast(horizon: 3));
/// </code>
/// </example>
public static class Autoregression
{
    /// <summary>
    /// The order that a criterion chooses, with every order's score. The criterion is the two-stage rule unless given.
    /// </summary>
    /// <example>
    /// <code>
    /// var selection = Autoregression.Select(series, Criterion.Aic);
    /// Console.WriteLine($"Order {selection.Order} of 0 to {selection.MaxOrder}");
    /// </code>
    /// </example>
    public static Selection Select(
        IEnumerable<double> series,
        Criterion? criterion = null,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Select(series, [criterion ?? Criterion.TwoStage()], options, new Work(0, cancellation))[0];

    /// <summary>The orders that several criteria choose, in the order given. They share one pass over the series.</summary>
    /// <example>
    /// <code>
    /// foreach (var selection in Autoregression.Select(series, [Criterion.Aic, Criterion.Bic, Criterion.Ape()]))
    ///     Console.WriteLine($"{selection.Criterion}: order {selection.Order}");
    /// </code>
    /// </example>
    public static IReadOnlyList<Selection> Select(
        IEnumerable<double> series,
        IEnumerable<Criterion> criteria,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Select(series, Require.Some(criteria, "criterion"), options, new Work(0, cancellation));

    /// <summary>
    /// The method and the order that APE chooses for the value so many steps ahead. They are in
    /// <see cref="Selection.Multistep"/>, and the rest of the selection is for the next value.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="horizon">The step to choose for, from 1.</param>
    /// <param name="criterion">
    /// An APE criterion, which says where the sums start; <see cref="Criterion.Ape"/> unless given.
    /// </param>
    /// <param name="options">K and the rest of the model.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var chosen = Autoregression.SelectMultistep(series, horizon: 12, Criterion.Ape(0.5)).Multistep!;
    /// Console.WriteLine($"{chosen.Method}, order {chosen.Order}");
    /// </code>
    /// </example>
    public static Selection SelectMultistep(
        IEnumerable<double> series,
        int horizon,
        Criterion? criterion = null,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Select(series, horizon, [criterion ?? Criterion.Ape()], options ?? ArOptions.Default, new Work(0, cancellation))[0];

    /// <summary>
    /// Fits the order that a criterion chooses, which is the two-stage rule unless given. If the options have
    /// <see cref="ArOptions.Lags"/>, it fits those, and takes no criterion.
    /// </summary>
    /// <example>
    /// <code>
    /// var model = Autoregression.Fit(sales, options: new() { Transform = Transform.Log, Seasons = [Season.Dummies(12)] });
    /// Console.WriteLine(model.Forecast(horizon: 12));
    /// </code>
    /// </example>
    public static ArModel Fit(
        IEnumerable<double> series,
        Criterion? criterion = null,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Fit(series, Recipe.Of(criterion, options), options, new Work(0, cancellation));

    /// <summary>
    /// The model of a given order: the one that a criterion choosing that order would give. On the paper's convention it
    /// is fitted to values K+1…n; set <see cref="ArOptions.MaxOrder"/> to the order to use every row.
    /// </summary>
    /// <example>
    /// <code>
    /// var model = Autoregression.Fit(series, order: 2, new() { MaxOrder = 2 });
    /// Console.WriteLine(string.Join(", ", model.Coefficients));
    /// </code>
    /// </example>
    public static ArModel Fit(
        IEnumerable<double> series,
        int order,
        ArOptions? options = null,
        CancellationToken cancellation = default
    ) => Fit(series, Recipe.Of(order, options), options, new Work(0, cancellation));

    /// <summary>
    /// The sequential one-step errors of an order, as APE sums them. Stage i is fitted to values K+1…i and predicts value i + 1.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="order">The order. With chosen lags, those up to it are used.</param>
    /// <param name="firstStage">The first stage wanted. The errors start later if order K has no unique fit by then.</param>
    /// <param name="options">K and the rest of the model.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var errors = Autoregression.SequentialErrors(series, order: 2, firstStage: 100);
    /// double ape = errors.Errors.Sum(error => error * error);
    /// </code>
    /// </example>
    public static PredictionErrors SequentialErrors(
        IEnumerable<double> series,
        int order,
        int firstStage = 1,
        ArOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var work = new Work(0, cancellation);
        var recipe = Recipe.Of(order, (options ?? ArOptions.Default) with { Lags = [] });
        var input = LambdaEstimate.Settled(SeasonalInput.Of(TimeSeries.Of(series), recipe.Admitting(options)), work);
        var sample = Sample.Of(input.Series, input.Options);
        var lags = sample.Options.Lags;
        if (lags.Count == 0)
            sample = recipe.Including(sample);
        TermCheck.RequireIndependent(sample, work);
        using var evidence = StoredEvidence.Of(sample, [Criterion.ApeFrom(firstStage)], work);
        int stage = evidence.Errors(Criterion.ApeFrom(firstStage)).FirstStage;
        return new(stage, evidence.SequentialErrors(lags.Count == 0 ? order : lags.Count(lag => lag <= order), stage));
    }

    /// <summary>
    /// Chooses the orders of many series on all cores. Results are in input order, and a bad series gets its own error.
    /// </summary>
    /// <example>
    /// <code>
    /// foreach (var item in Autoregression.SelectEach(batch, [Criterion.Bic]))
    ///     Console.WriteLine(item.Succeeded ? $"Order {item.Result[0].Order}" : item.Error);
    /// </code>
    /// </example>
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
    /// <example>
    /// <code>
    /// foreach (var item in Autoregression.FitEach(batch, Criterion.Aic))
    ///     Console.WriteLine(item.Succeeded ? item.Result.Forecast(horizon: 3).ToString() : item.Error);
    /// </code>
    /// </example>
    public static IReadOnlyList<BatchItem<ArModel>> FitEach(
        IEnumerable<IEnumerable<double>> batch,
        Criterion? criterion = null,
        ArOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => FitEach(batch, Recipe.Of(criterion, options), options, progress, cancellation);

    /// <summary>
    /// Fits one order to many series on all cores. Results are in input order, and a bad series gets its own error.
    /// </summary>
    /// <example>
    /// <code>
    /// var models = Autoregression.FitEach(batch, order: 2);
    /// Console.WriteLine(models[0].Result?.Coefficients[0]);
    /// </code>
    /// </example>
    public static IReadOnlyList<BatchItem<ArModel>> FitEach(
        IEnumerable<IEnumerable<double>> batch,
        int order,
        ArOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => FitEach(batch, Recipe.Of(order, options), options, progress, cancellation);

    /// <summary>
    /// Finds which criterion forecasts a series best, by trying each on the series' own past. At each origin every criterion
    /// chooses again from the values before it and forecasts up to the horizon, beside the naive and mean forecasts.
    /// </summary>
    /// <example>
    /// <code>
    /// var comparison = Autoregression.Compare(series, [Criterion.Aic, Criterion.Bic], new() { Horizon = 3 });
    /// var (aic, bic) = (comparison.Methods[0], comparison.Methods[1]);
    /// Console.WriteLine($"RMSE {aic.Rmse} and {bic.Rmse}: BIC's is {bic.RmseVerdict(aic)}");
    /// </code>
    /// </example>
    public static Comparison Compare(
        IEnumerable<double> series,
        IEnumerable<Criterion> criteria,
        ComparisonOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) =>
        RollingOrigin.Run(
            TimeSeries.Of(series),
            Require.Some(criteria, "criterion"),
            options ?? new(),
            progress,
            new Work(0, cancellation)
        );

    /// <summary>Each criterion's selection, with a choice for a later step from those that are APE.</summary>
    internal static Selection[] Select(
        IEnumerable<double> series,
        int horizon,
        Criterion[] criteria,
        ArOptions options,
        Work work
    )
    {
        Selection.RequireOneOrder(criteria);
        MultistepLimits.Validate(options, horizon);
        MultistepLimits.RequireApe(criteria);
        var sample = SampleOf(series, options, work);
        using var evidence = StoredEvidence.Of(sample, criteria, work);
        var later = new MultistepEvidence(sample, evidence, horizon, horizon, work);
        return Array.ConvertAll(criteria, criterion =>
            new Selection(evidence, criterion, evidence.ChoiceOf(criterion))
            {
                Multistep = criterion.Family == CriterionFamily.Ape ? later.Choose(criterion, horizon) : null,
            }
        );
    }

    private static ReadOnlyCollection<Selection> Select(
        IEnumerable<double> series,
        Criterion[] criteria,
        ArOptions? options,
        Work work
    )
    {
        Selection.RequireOneOrder(criteria);
        using var evidence = EvidenceOf(series, options ?? ArOptions.Default, criteria, work);
        var selections = new Selection[criteria.Length];
        for (int i = 0; i < selections.Length; i++)
            selections[i] = Selection.Of(evidence, criteria[i]);
        return Array.AsReadOnly(selections);
    }

    private static StoredEvidence EvidenceOf(IEnumerable<double> series, ArOptions options, Criterion[] criteria, Work work)
    {
        // A plain series needs no copy of its own.
        if (options.IsPlain && series is not TimeSeries { HasExclusions: true })
            return SeriesEvidence.Of(TimeSeries.ValuesOf(series), options, criteria, work);
        return StoredEvidence.Of(SampleOf(series, options, work), criteria, work);
    }

    private static Sample SampleOf(IEnumerable<double> series, ArOptions options, Work work)
    {
        var input = LambdaEstimate.Settled(SeasonalInput.Of(TimeSeries.Of(series), options), work);
        var sample = Sample.Of(input.Series, input.Options);
        TermCheck.RequireIndependent(sample, work);
        return sample;
    }

    private static ArModel Fit(IEnumerable<double> series, Recipe recipe, ArOptions? options, Work work) =>
        new(ChainModel.Fit(TimeSeries.Of(series), recipe, options, work));

    private static IReadOnlyList<BatchItem<ArModel>> FitEach(
        IEnumerable<IEnumerable<double>> batch,
        Recipe recipe,
        ArOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) => Each(batch, recipe.Admitting(options), (series, work) => Fit(series, recipe, options, work), progress, cancellation);

    private static IReadOnlyList<BatchItem<T>> Each<T>(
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
        return Batch.Run(batch, series => analyse(series, new Work(1, cancellation)), progress, cancellation);
    }
}
