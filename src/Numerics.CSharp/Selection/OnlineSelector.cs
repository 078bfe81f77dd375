using System.Diagnostics.CodeAnalysis;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Selecting;
using ArSelect.Series;

namespace ArSelect;

/// <summary>
/// Chooses an order and forecasts while values arrive, in O(K) a value and memory that does not grow. After any prefix
/// its answers are those of <see cref="Autoregression"/> on the paper's convention. Use one instance from one thread at a time.
/// </summary>
/// <remarks>
/// About the first 2.3·K values cost O(K²) each. While all are exactly predictable, one costs O(K) for each lag of the exact fit.
/// </remarks>
/// <example>
/// <code>
/// var selector = new OnlineSelector(new() { MaxOrder = 5 });
/// foreach (double value in series)
///     selector.Add(value);
/// Console.WriteLine($"Order {selector.Order} forecasts {selector.Forecast()}");
/// </code>
/// </example>
[SuppressMessage("Design", "CA1001", Justification = "Disposing the fit would only hand an array back to the pool.")]
public sealed class OnlineSelector
{
    // The unit is fixed by the first nonzero value. Within this factor of it, squares and their products stay finite.
    private const double LargestRatio = 1e100;

    private readonly ArOptions options;
    private readonly int maxOrder,
        firstStage;
    private readonly double[] opening;
    private Scaling scaling = Scaling.For(0, 0);
    private bool hasUnit;
    private int flat;
    private int flatEnd;
    private double latest;
    private SequentialFit? fit;

    /// <summary>A selector that has seen no values.</summary>
    /// <param name="options">The candidates. <see cref="ArOptions.MaxOrder"/> must be given, since n is not known.</param>
    /// <param name="firstStage">The stage from which APE is summed, or the first unique fit if that is later.</param>
    public OnlineSelector(ArOptions options, int firstStage = 1)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        maxOrder = options.MaxOrder
            ?? throw Require.Refusal($"A stream has no length to take a default order from. Set MaxOrder in the options.");
        if (options.Convention != Convention.Paper)
            throw Require.Refusal(
                $"The online selector fits every order on common rows. Use Convention.Paper, or select on the stored series."
            );
        if (!options.IsPlain)
            throw Require.Refusal(
                $"The online selector takes a trend and no other part of a model: no transform, differences, seasons, "
                    + $"regressors, chosen lags, gaps or other estimator. Leave them out, or select on the stored series."
            );
        Ape = firstStage == 1 ? Criterion.FullApe : Criterion.ApeFrom(firstStage);
        (this.options, this.firstStage, opening) = (options, firstStage, new double[Math.Max(maxOrder, 3)]);
    }

    /// <summary>The APE criterion that this selector keeps: the one from its first stage.</summary>
    public Criterion Ape { get; }

    /// <summary>n, the number of values taken.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// Whether there are enough values to select and forecast: 2K + 1 and one for each trend term, and more than the first stage.
    /// </summary>
    public bool IsReady => Count >= LeastCount;

    /// <summary>The order that <see cref="Ape"/> chooses now. Allocates nothing.</summary>
    public int Order => Math.Max(Ready.BestOrder(options.MinOrder, SupportedOrder), options.MinOrder);

    private SequentialFit Ready =>
        IsReady
            ? fit!
            : throw new InvalidOperationException(
                $"The selector has {Count} values and needs {LeastCount}. Add more; IsReady says when there are enough."
            );

    private int SupportedOrder => FlatRuns.SupportedOrder(Count, maxOrder, flat, flatEnd);

    private int LeastCount => Math.Max(options.LeastLength(maxOrder), firstStage + 1);

    /// <summary>Takes the next value. A value that is refused leaves the selector as it was.</summary>
    public void Add(double value)
    {
        SeriesCheck.Finite(value, Count);
        if (Count == int.MaxValue)
            throw new InvalidOperationException("The selector has taken 2,147,483,647 values, its limit. Start a new one.");

        // Zeros read the same in any unit, so the unit can wait for the first value that is not zero.
        var units = hasUnit ? scaling : Scaling.For(0, Math.Abs(value));
        SeriesCheck.Magnitude(hasUnit || (Count == 0 && options.Terms > 0) ? 0 : Math.Abs(value));
        double origin = Count == 0 ? value : opening[0];
        if (
            !(
                Math.Abs(value / units.Unit) < LargestRatio
                && Math.Abs(value - (options.Terms > 0 ? origin : 0)) <= SeriesCheck.Largest
            )
        )
            throw Require.Refusal(
                $"Value {Count + 1} is {value:G3}, beyond 1e150 or over 1e100 times the first nonzero value. Rescale the series "
                    + $"or start a new selector."
            );

        (scaling, hasUnit) = (units, hasUnit || value != 0);
        flat += flat == Count && value == origin ? 1 : 0;
        flatEnd = value == latest ? flatEnd + 1 : 1;
        latest = value;
        if (Count < opening.Length)
            opening[Count] = value;
        if (++Count == opening.Length)
            Start();
        else if (fit is not null)
            Take(value);
    }

    /// <summary>The order that a criterion chooses now, with every order's score.</summary>
    /// <param name="criterion">
    /// <see cref="Ape"/> unless given. Rules that go back over the past (two-stage, APE from a fraction of n) are refused.
    /// </param>
    public Selection Select(Criterion? criterion = null)
    {
        Selection.RequireOneOrder([criterion ??= Ape]);
        return Selection.Of(Snapshot(), criterion);
    }

    /// <summary>The forecast of the next value by the order that a criterion chooses now, or by the average of all.</summary>
    /// <param name="criterion">As for <see cref="Select"/>. With none given, the call allocates nothing.</param>
    public double Forecast(Criterion? criterion = null)
    {
        Span<double> forecasts = stackalloc double[maxOrder + 1];
        Ready.Forecasts(forecasts);
        return scaling.Undo(criterion is null ? forecasts[Order] : criterion.Choose(Snapshot()).Forecast(forecasts));
    }

    /// <summary>Begins once there are lags for every order, and three values to take the shift from.</summary>
    private void Start()
    {
        scaling = scaling with { Shift = SeriesCheck.Shift(opening, options.Terms) };
        using var series = new ScaledSeries(opening.AsSpan(0, maxOrder), options.Terms, scaling);
        var design = new Design(series, maxOrder, maxOrder, maxOrder);
        fit = new SequentialFit(design, new Factor(options.Terms, maxOrder) { Floors = new double[design.Size] });
        foreach (double value in opening.AsSpan(maxOrder))
            Take(value);
    }

    private void Take(double value)
    {
        fit!.Add(scaling.Apply(value));
        if (fit.Stage == firstStage)
            fit.RestartSums();
    }

    private StreamEvidence Snapshot() =>
        new(
            options,
            Ready,
            scaling.Unit,
            SupportedOrder,
            Ape,
            Array.ConvertAll(opening[..maxOrder], scaling.Apply)
        );
}
