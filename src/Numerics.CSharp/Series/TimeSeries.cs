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
/// double[] values = [112, 118, 132, 129, 121, 135, 148, 148, 136, 119];
/// var monthly = new TimeSeries(values, values.Select((_, i) => new DateTime(2024, 1, 1).AddMonths(i)));
/// Console.WriteLine(Autoregression.Fit(monthly).Forecast(horizon: 1).Times[0]);   // 2024-11-01
/// </code>
/// </example>
public sealed class TimeSeries : ReadOnlyCollection<double>
{
    /// <summary>Copies values and their times.</summary>
    /// <param name="values">The values, with NaN at any gaps.</param>
    /// <param name="times">
    /// The local time of each value, in rising order. They must keep to a schedule, such as every month, or 08:00 to 17:00 from
    /// Monday to Saturday. A model with seasons takes the schedule's other times as gaps.
    /// </param>
    public TimeSeries(IEnumerable<double> values, IEnumerable<DateTime> times)
        : this([.. Of(values).Numbers])
    {
        ArgumentNullException.ThrowIfNull(times);
        Times = TimelineOf([.. times.Take(Limits.Values + 1)], Count);
    }

    /// <summary>Wraps values without a copy.</summary>
    internal TimeSeries(double[] values)
        : base(values) => Numbers = values;

    /// <summary>A copy of a series with other values.</summary>
    internal TimeSeries(TimeSeries other, double[] values)
        : this(values)
    {
        Times = other.Times;
        Regressors = other.Regressors;
        Unfilled = other.Unfilled;
        HasExclusions = other.HasExclusions;
        FillPeriods = other.FillPeriods;
        IsFillLinear = other.IsFillLinear;
        Notes = other.Notes;
        Warnings = other.Warnings;
    }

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

    /// <summary>Whether values were made gaps on request, so that no model refuses the series for its gaps.</summary>
    internal bool HasExclusions { get; init; }

    /// <summary>The periods whose seasons those filled values follow; empty if they lie on straight lines.</summary>
    internal int[] FillPeriods { get; init; } = [];

    /// <summary>Whether they were filled without logarithms, as the regressors' always are.</summary>
    internal bool IsFillLinear { get; private init; }

    /// <summary>The values with NaN at every gap, whether it was filled or not.</summary>
    internal double[] Observed => Unfilled ?? Numbers;

    /// <summary>What was done to put the series on its local clock.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Reasons to doubt that.</summary>
    internal IReadOnlyList<ArWarning> Warnings { get; init; } = [];

    /// <summary>The times, on the schedule that the observed values show.</summary>
    internal Timeline? ObservedTimes => Times?.AsObserved(Observed);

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

    /// <summary>Other values and times, with the same regressors and remarks.</summary>
    internal TimeSeries With(double[] values, Timeline? times) =>
        new(this, values) { Times = times, Unfilled = null, FillPeriods = [] };

    /// <summary>
    /// The series and its regressors with their gaps filled, by the seasons of some periods or else along straight lines.
    /// </summary>
    internal TimeSeries Filled(int[] periods, bool isLinear = false) =>
        Observed.Contains(double.NaN)
            ? new(this, SeasonalFill.Of(Observed, periods, isLinear))
            {
                Regressors = [.. Regressors.Select(regressor => regressor.Filled(periods))],
                Unfilled = Observed,
                FillPeriods = periods,
                IsFillLinear = isLinear,
            }
            : this;

    /// <summary>The series with one more note.</summary>
    internal TimeSeries Noting(string note) => new(this, Numbers) { Notes = [.. Notes, note] };

    /// <summary>The value at an index, as the subject of a message: by its date if it has one.</summary>
    internal string Subject(int index) =>
        Times?.DateAt(index) is string date
            ? $"The value of {date}"
            : InvariantText.Of($"Value {index + 1} of the series (index {index})");

    private static Timeline TimelineOf(DateTime[] times, int count)
    {
        if (times.Length != count || count < 2)
            throw Require.Refusal($"There are {count} values and {times.Length} times. Give as many of each, and 2 or more.");
        var stamps =
            Calendar.InDaysOrMonths(times, Grain.Day)
            ?? Calendar.InMilliseconds(Array.ConvertAll(times, Calendar.Milliseconds), Grain.Day);
        var timeline = Timeline.Of(stamps, stamps.Positions);
        var found = Regularity.Of(timeline);
        if (timeline.Schedule is not null && !found.IsTooSparse)
            return timeline;
        int[] odd = [.. found.Repeated, .. found.Skipped, .. found.Uneven];
        string where = odd.Length > 0 ? InvariantText.Of($", first at {times[odd.Min()]:s} (index {odd.Min()})") : "";
        throw Require.Refusal($"The times do not rise in even steps{where}. Put them in order, and give each once.");
    }
}
