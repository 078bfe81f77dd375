using System.Collections.Concurrent;
using ArSelect.Series;

namespace ArSelect;

/// <summary>
/// Another variable that helps to predict a series, such as its price. It is differenced like the series, but not transformed.
/// </summary>
/// <example>
/// <code>
/// var price = new Regressor("price", prices, future: [10.5, 9.9, 9.9]);
/// Console.WriteLine(Autoregression.Fit(sales, options: new() { Regressors = [price] }).Forecast(horizon: 3));
/// </code>
/// </example>
public sealed class Regressor
{
    private readonly ConcurrentDictionary<double, double[]> recentMeans = [];

    /// <summary>Copies a regressor's values.</summary>
    /// <param name="name">What results and saved models call it.</param>
    /// <param name="values">One for each value of the series, oldest first. Any more are its future values.</param>
    /// <param name="future">Further future values, if they are kept apart.</param>
    public Regressor(string name, IEnumerable<double> values, IEnumerable<double>? future = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        Name = name;
        Numbers = [.. values.Concat(future ?? []).Take(Limits.Values + Limits.Horizon)];
        Values = Array.AsReadOnly(Numbers);
        if (Array.FindIndex(Numbers, value => !(Math.Abs(value) <= SeriesCheck.Largest)) is >= 0 and int bad)
            throw Require.Refusal(
                $"Value {bad + 1} of the regressor '{name}' (index {bad}) is {Numbers[bad]}. A regressor needs a number within "
                    + $"±1e150 at every time, also where the series has a gap."
            );
    }

    /// <summary>What results and saved models call it.</summary>
    public string Name { get; }

    /// <summary>The past values and then the future ones.</summary>
    public IReadOnlyList<double> Values { get; }

    internal double[] Numbers { get; }

    /// <summary>If gaps were filled by interpolation, the values as they were observed, with NaN at those gaps.</summary>
    internal double[]? Unfilled { get; init; }

    /// <summary>The periods whose seasons the filled values follow; empty if they lie on straight lines.</summary>
    internal int[] FillPeriods { get; private init; } = [];

    /// <summary>Where its future values end in its file, or why, as a sentence; null if it has no file.</summary>
    internal string? WhyCutShort { get; init; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>At each time, the exponential mean of the values so far, in which the newest has a given weight.</summary>
    internal double[] RecentMeans(double weight) =>
        recentMeans.GetOrAdd(weight, _ =>
        {
            double[] means = [.. Numbers];
            for (int t = 1; t < means.Length; t++)
                means[t] = (weight * means[t]) + ((1 - weight) * means[t - 1]);
            return means;
        });

    /// <summary>Refuses a regressor that is shorter than its series.</summary>
    internal void RequirePast(int length)
    {
        if (Numbers.Length < length)
            throw Require.Refusal(
                $"The regressor '{this}' has {Numbers.Length} values and the series has {length}. Give it one for each value of "
                    + $"the series, and then its future values."
            );
    }

    /// <summary>Refuses a horizon, after a series of some length, that it does not reach.</summary>
    internal void RequireFuture(int length, int horizon)
    {
        int known = Numbers.Length - length;
        if (known < horizon)
            throw Require.Refusal(
                $"The regressor '{this}' has {Phrases.Count(known, "future value")}, and a horizon of {horizon} needs {horizon}. "
                    + $"{WhyCutShort}{(WhyCutShort is null ? "" : " ")}Give it values for the times after the series' last"
                    + $"{(known > 0 ? $", or use a horizon of {known}" : "")}."
            );
    }

    /// <summary>The regressor as it was known when it had so many values: no gap is filled from a later one.</summary>
    internal Regressor KnownUpTo(int length) =>
        Unfilled is null ? this : new(Name, SeasonalFill.Of(Unfilled[..length], FillPeriods, isLinear: true));

    /// <summary>The regressor with its gaps filled by the seasons of some periods.</summary>
    internal Regressor Filled(int[] periods) =>
        Unfilled is null
            ? this
            : new(Name, SeasonalFill.Of(Unfilled, periods, isLinear: true), Numbers[Unfilled.Length..])
            {
                Unfilled = Unfilled,
                FillPeriods = periods,
                WhyCutShort = WhyCutShort,
            };
}
