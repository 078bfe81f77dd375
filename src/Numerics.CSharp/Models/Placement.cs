namespace ArSelect.Models;

/// <summary>Where a series lies beside the one that a model was fitted to.</summary>
/// <param name="Start">How many steps after the fitted series' first value it starts.</param>
/// <param name="NewValues">How many of its last values the fit did not see.</param>
/// <param name="Warnings">Reasons to doubt the start.</param>
internal sealed record Placement(int Start, int NewValues, ArWarning[] Warnings)
{
    // Fewer equal values in a row, or a run of fewer kinds of value, could be chance in counts.
    private const int LeastOverlap = 8;
    private const int LeastKinds = 4;

    // Starts further apart than this many steps would overflow.
    private const double Furthest = 1e9;

    /// <summary>
    /// Places a series by a given start, or else by its times, or else by values that it shares with the fitted one.
    /// </summary>
    /// <param name="history">The series that the model was fitted to.</param>
    /// <param name="series">The new one.</param>
    /// <param name="start">The answer, if it was given.</param>
    /// <param name="timeDependence">What in the model depends on the time; null if nothing does.</param>
    public static Placement Of(History history, TimeSeries series, int? start, string? timeDependence)
    {
        List<ArWarning> warnings = [];
        start ??= ByTimes(history, series, warnings);
        if (start is null && timeDependence is not null)
        {
            start = Overlap(history.Values, series.Numbers);
            if (start is null)
                warnings.Add(AssumedStart(timeDependence));
        }

        return new(start ?? 0, Unseen(history.Values, series.Numbers, start ?? 0), [.. warnings]);
    }

    /// <summary>
    /// Null if the times do not tell. The steps are counted between the two last values, so that the forecasts are in the right
    /// season even if a time was skipped earlier.
    /// </summary>
    private static int? ByTimes(History history, TimeSeries series, List<ArWarning> warnings)
    {
        if (history.Clock is not { } fitted || series.Times is not { MayBeRowNumbers: false, Clock: { } own })
            return null;
        if (!fitted.IsLike(own))
        {
            warnings.Add(
                new(
                    WarningKind.UnlikeTimes,
                    $"The times are spaced or written unlike those that the model was fitted to. Check that it suits this series."
                )
            );
            return null;
        }

        double steps = fitted.StepsTo(own);
        return Math.Abs(steps) < Furthest ? (int)steps + history.Values.Length - series.Count : null;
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
    private static int Unseen(double[] fitted, double[] series, long start)
    {
        int from = (int)Math.Clamp(-start, 0, series.Length);
        int to = (int)Math.Clamp(fitted.Length - start, 0, series.Length);
        bool isContinued = from < to && series.AsSpan(from..to).SequenceEqual(fitted.AsSpan((int)(from + start), to - from));
        return isContinued ? series.Length - to : series.Length;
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
