using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using ArSelect.Series;

namespace ArSelect;

/// <summary>
/// Values with their times, oldest first. It goes wherever a sequence of doubles does. A model that is fitted to one remembers
/// where it ended, and a model that is applied to one finds its place by the times. A series that was read from a file is one.
/// </summary>
/// <example>
/// <code>
/// var sales = new TimeSeries(values, months);
/// var model = Autoregression.Fit(sales, options: new() { Seasons = [Season.Dummies(12)] });
/// var forecast = model.Apply(new TimeSeries(laterValues, laterMonths)).Forecast(horizon: 6);
/// </code>
/// </example>
public sealed class TimeSeries : ReadOnlyCollection<double>
{
    /// <summary>Copies values and their times.</summary>
    /// <param name="values">The values, with NaN at any gaps.</param>
    /// <param name="times">One for each value, a fixed number of months, days, weekdays or milliseconds apart.</param>
    public TimeSeries(IEnumerable<double> values, IEnumerable<DateTime> times)
        : this([.. Of(values).Numbers])
    {
        ArgumentNullException.ThrowIfNull(times);
        Times = TimelineOf([.. times.Take(Limits.Values + 1)], Count);
    }

    /// <summary>Wraps values without a copy.</summary>
    internal TimeSeries(double[] values)
        : base(values) => Numbers = values;

    /// <summary>
    /// The calendar cycles that the times show, as 12 for months; empty for years, and null if they do not tell.
    /// </summary>
    public IReadOnlyList<int>? Periods => Times?.Periods;

    internal double[] Numbers { get; }

    internal Timeline? Times { get; init; }

    /// <summary>The regressors that were read with the series.</summary>
    internal IReadOnlyList<Regressor> Regressors { get; init; } = [];

    /// <summary>If gaps were filled by interpolation, the values as they were observed, with NaN at those gaps.</summary>
    internal double[]? Unfilled { get; init; }

    /// <summary>
    /// The time at an index from 0, as in 2024-03. Past the end it is a forecast's time. Null if it is not known.
    /// </summary>
    public string? TimeAt(int index) => Times?.Label(index);

    /// <summary>Any sequence as a series: itself if it is one, and otherwise one without times. An array is not copied.</summary>
    internal static TimeSeries Of(IEnumerable<double> series) =>
        series switch
        {
            TimeSeries timed => timed,
            double[] array => new(array),
            _ => new(ValuesOf(series).ToArray()),
        };

    /// <summary>The values of any sequence, without a copy where that can be avoided.</summary>
    internal static ReadOnlySpan<double> ValuesOf(IEnumerable<double> series) =>
        series switch
        {
            null => throw new ArgumentNullException(nameof(series)),
            double[] array => array,
            TimeSeries timed => timed.Numbers,
            List<double> list => CollectionsMarshal.AsSpan(list),
            ArraySegment<double> segment => segment,

            // One value past the limit is enough to be refused, and ends an endless sequence.
            _ => series.Take(Limits.Values + 1).ToArray(),
        };

    private static Timeline TimelineOf(DateTime[] times, int count)
    {
        if (times.Length != count || count < 2)
            throw Require.Refusal($"There are {count} values and {times.Length} times. Give as many of each, and 2 or more.");
        var stamps =
            Calendar.InDaysOrMonths(times, Grain.Day) ?? Calendar.InMilliseconds(times.Select(time => time.Ticks), Grain.Day);
        var found = Regularity.Of(stamps.Scale, stamps.Positions);
        int[] odd = [.. found.Repeated, .. found.Skipped];
        if (odd.Length == 0 && found.Step is not null)
            return new(stamps, stamps.Positions, found.Step);
        string where = odd.Length > 0 ? InvariantText.Of($", first at {times[odd.Min()]:s} (index {odd.Min()})") : "";
        throw Require.Refusal(
            $"The times do not rise in even steps{where}. Put them in order, give each once, and give NaN for a time that has "
                + $"no value."
        );
    }
}
