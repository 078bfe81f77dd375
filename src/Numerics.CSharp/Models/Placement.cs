using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>Where a series lies beside the one that a model was fitted to.</summary>
/// <param name="Series">The series as the model takes it: on the model's clock, if its seasons need that.</param>
/// <param name="Start">How many steps after the fitted series' first value it starts.</param>
/// <param name="NewValues">How many of its last values the fit did not see.</param>
/// <param name="Warnings">Reasons to doubt the start.</param>
internal sealed record Placement(TimeSeries Series, int Start, int NewValues, ArWarning[] Warnings)
{
    // Fewer equal values in a row, or a run of fewer kinds of value, could be chance in counts.
    private const int LeastOverlap = 8;
    private const int LeastKinds = 4;

    // Starts further apart than this many steps would overflow.
    private const double Furthest = 1e9;

    /// <summary>Other clocks that the series' seasons might follow.</summary>
    public Zone[] OtherZones { get; private init; } = [];

    /// <summary>
    /// Places a series by a given start, or else by its times, or else by values that it shares with the fitted one.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="series">The new series.</param>
    /// <param name="start">The answer, if it was given.</param>
    /// <param name="zone">The clock that its seasons follow; null for the likeliest.</param>
    public static Placement Of(Model model, TimeSeries series, int? start, Zone? zone = null)
    {
        var history = model.History;

        // Version 1 counted rows, whatever times they skipped, and on its own series it must repeat its forecast.
        if (start is null && history.Clock is { IsOfVersion1: true } && series.Numbers.SequenceEqual(history.Values))
            return new(series, 0, 0, []);
        var (adopted, doubt) = Adopted(model, series.Times, zone);
        bool isGiven = start is not null;
        series = model.Taking(series, adopted ?? series.ObservedTimes);
        if (start is null && adopted is not null)
            start = ByTimes(history, series.Times is { Placing: Placing.OnLocalClock } own ? own : adopted, series.Count);
        ArWarning? assumption = null;
        if (start is null && model.TimeDependence is string dependence)
        {
            start = Overlap(history.Values, series.Numbers);
            assumption = start is null ? AssumedStart(dependence) : null;
        }

        // Values that the two series have at the same times prove the clock right.
        int unseen = Unseen(history.Values, series, start ?? 0);
        bool isInDoubt = !isGiven && (adopted is null || (model.HasSeasons && unseen == series.Count));
        return new(series, start ?? 0, unseen, [.. new[] { isInDoubt ? doubt : null, assumption }.OfType<ArWarning>()])
        {
            OtherZones = isInDoubt && adopted is not null ? ZoneMatch.Alternatives(history.Clock!, adopted) : [],
        };
    }

    /// <summary>
    /// The series' times on the model's clock and schedule, or null if they cannot tell where it lies; and any doubt.
    /// </summary>
    private static (Timeline? Times, ArWarning? Doubt) Adopted(Model model, Timeline? times, Zone? zone)
    {
        if (model.History.Clock is not { } fitted || times is not { MayBeRowNumbers: false } || times.Label(0) is null)
            return (null, null);
        if (fitted.Adopt(times, [.. model.Periods], zone) is var (adopted, doubt))
            return (adopted, doubt);
        ArWarning unlike = new(
            WarningKind.UnlikeTimes,
            $"The times are spaced or written unlike those that the model was fitted to. Check that it suits this series."
        );
        return (null, times.Schedule is null ? null : unlike);
    }

    /// <summary>
    /// The steps are counted between the two last values, so that the forecasts are in their right place even if the fitted
    /// series skipped a time.
    /// </summary>
    private static int? ByTimes(History history, Timeline times, int count)
    {
        double steps = history.Clock!.StepsTo(times);
        return Math.Abs(steps) < Furthest ? (int)steps + history.Values.Length - count : null;
    }

    private static ArWarning AssumedStart(string timeDependence) =>
        new(
            WarningKind.AssumedStart,
            $"The model has {timeDependence}, and nothing shows where this series lies in time, so it was taken to start where "
                + $"the fitted series did. If it does not, give its times or its start, or begin it with at least "
                + $"{LeastOverlap} of the fitted values."
        );

    /// <summary>
    /// The number of values after the fitted series' end; or all of them, if the two differ where they overlap.
    /// </summary>
    private static int Unseen(double[] fitted, TimeSeries series, long start)
    {
        int from = (int)Math.Clamp(-start, 0, series.Count);
        int to = (int)Math.Clamp(fitted.Length - start, 0, series.Count);
        double[] observed = series.Observed;
        bool isContinued = from < to;
        for (int t = from; t < to && isContinued; t++)
            isContinued = observed[t] == fitted[t + start] || double.IsNaN(observed[t]);
        return isContinued ? series.Count - to : series.Count;
    }

    /// <summary>
    /// How many steps after the fitted series the new one starts, if they share a run of values in just one way.
    /// </summary>
    private static int? Overlap(double[] fitted, double[] series)
    {
        if (series.AsSpan().StartsWith(fitted))
            return 0;
        int[] found = [.. Starts(fitted, series).Concat(Starts(series, fitted).Select(start => -start)).Distinct().Take(2)];
        return found is [int only] ? only : null;
    }

    /// <summary>The indices of one series from which it agrees with the start of another, for as long as both last.</summary>
    private static IEnumerable<int> Starts(double[] earlier, double[] later)
    {
        for (int start = 0; start + LeastOverlap <= earlier.Length; start++)
        {
            int shared = Math.Min(earlier.Length - start, later.Length);
            if (
                shared >= LeastOverlap
                && earlier.AsSpan(start, shared).SequenceEqual(later.AsSpan(0, shared))
                && later.Take(shared).Distinct().Skip(LeastKinds - 1).Any()
            )
                yield return start;
        }
    }
}
