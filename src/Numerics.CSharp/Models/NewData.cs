using ArSelect.Links;
using ArSelect.Saving;

namespace ArSelect.Models;

/// <summary>Prepares a new series for a fitted model, and places it on the clock of that model's seasons and trend.</summary>
internal static class NewData
{
    // Fewer equal values in a row, or a run of fewer kinds of value, could be chance in counts.
    private const int LeastOverlap = 8;
    private const int LeastKinds = 4;

    public static (Sample Sample, ArWarning? Warning) Prepare(
        Sample fitted,
        int order,
        ReadOnlySpan<double> series,
        IEnumerable<Regressor>? regressors,
        int? start
    )
    {
        var options = fitted.Options with { Regressors = Matching(fitted.Options.Regressors, [.. regressors ?? []]) };
        var sample = Sample.Of(series, options with { AllowGaps = true, Estimator = Estimator.Ols });
        int least = Math.Max(order + sample.Differencing.Lost, 1);
        if (sample.Values.Length - sample.Gaps < least)
            throw Require.Refusal(
                $"The model forecasts from the last {least} values, and the series has {sample.Values.Length - sample.Gaps}. Give at least {least}."
            );

        string? clock = options.Trend == Trend.Linear ? "a linear trend" : null;
        var (offset, warning) = Place(fitted.Values, sample.Values, start, options.Seasons.Count > 0 ? "seasons" : clock);
        return (sample with { Options = options, Start = offset }, warning);
    }

    /// <summary>How many steps after a fitted series a new one starts, with a warning if that had to be assumed.</summary>
    /// <param name="fitted">The series that the model was fitted to.</param>
    /// <param name="series">The new one.</param>
    /// <param name="start">The answer, if it was given.</param>
    /// <param name="clock">What in the model tells the time; null if nothing does.</param>
    public static (int Start, ArWarning? Warning) Place(double[] fitted, double[] series, int? start, string? clock)
    {
        if ((start ?? (clock is null ? 0 : Overlap(fitted, series))) is int known)
            return (known, null);
        return (
            0,
            new(
                WarningKind.AssumedStart,
                $"The model has {clock}, and nothing shows where this series lies in time, so it was taken to start where the fitted series did. If it does not, give its times or its start, or begin it with at least {LeastOverlap} of the fitted values."
            )
        );
    }

    private static Regressor[] Matching(IReadOnlyList<Regressor> needed, Regressor[] given)
    {
        if (Array.Find(given, other => needed.All(regressor => regressor.Name != other?.Name)) is { } unknown)
            throw Require.Refusal($"The model has no regressor '{unknown}'. Leave it out, or fit a new model.");
        if (given.Length > needed.Count)
            throw Require.Refusal($"A regressor is null or is given twice. Give each once.");
        return
        [
            .. needed.Select(regressor =>
                Array.Find(given, other => other?.Name == regressor.Name)
                ?? throw Require.Refusal(
                    $"The model needs the regressor '{regressor}'. Give its values for the new series, and its future values."
                )
            ),
        ];
    }

    /// <summary>How many steps after the fitted series the new one starts, if they share a run of values in just one way.</summary>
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
