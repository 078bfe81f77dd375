using ArSelect.Data;
using ArSelect.Series;

namespace ArSelect.Cli.Commands;

/// <summary>
/// A model as it was asked for. Each series completes it with its regressors and, unless periods are given, the period of its
/// times.
/// </summary>
/// <param name="Options">The parts that are the same for every series.</param>
internal sealed record ModelRequest(ArOptions Options)
{
    public IReadOnlyList<double> Periods { get; init; } = [];

    /// <summary>The number of Fourier pairs, or null for dummies: one choice for all periods, or one for each.</summary>
    public IReadOnlyList<int?> Seasonal { get; init; } = [];

    /// <summary>Whether to difference at the first period.</summary>
    public bool SeasonalDifference { get; init; }

    /// <summary>Whether nothing was asked for that deals with a trend or a season.</summary>
    public bool IsPlain =>
        !SeasonalDifference
        && Seasonal.Count == 0
        && Options is { Differences: 0, Trend: not Trend.Linear, Lags.Count: 0, Links.Count: 0 }
        && Options.Transform == Transform.None;

    private bool NeedsPeriod => Periods.Count == 0 && (SeasonalDifference || Seasonal.Count > 0);

    /// <summary>Refuses a value outside the bounds, or one that a transform does not take, by its place in the file.</summary>
    public static void RequireInDomain(SourceSeries series, Transform transform, Bounds bounds)
    {
        if (bounds.FirstOutside(series.Values) is >= 0 and int outside)
            throw new UserError(
                $"At {series.Where(outside)}, {UserError.Quote(series.Name)} is {series.Values[outside]}, and the bounds say "
                    + $"that every value is {bounds}. Correct it, or widen the bounds."
            );
        if (transform == Transform.None)
            return;
        int bad = Array.FindIndex(series.Values, value => !transform.Accepts([value]));
        if (bad >= 0)
            throw new UserError(
                $"At {series.Where(bad)}, {UserError.Quote(series.Name)} is {series.Values[bad]}, and the transform {transform} "
                    + $"needs values {(transform.Accepts([0]) ? "of 0 or more" : "above 0")}. Correct it, add a "
                    + $"constant to the series, or use another transform."
            );
    }

    /// <summary>
    /// The file with each series checked against the request, and a note of each period that was taken from the times.
    /// </summary>
    public DataFile Check(DataFile file)
    {
        var result = file.Checked(series =>
        {
            RequireInDomain(series, Options.Transform, Options.Bounds);
            _ = PeriodsOf(series);
        });
        if (NeedsPeriod)
            file.Remarks.Notes.AddRange(
                result
                    .Series.Where(series => series.Error is null)
                    .Select(series => $"Took the period {PeriodsOf(series)[0]} from the times. Give --period for another.")
                    .Distinct()
            );
        return result;
    }

    /// <summary>The options with as much of the request as needs no series.</summary>
    public ArOptions Shared() => With(Periods);

    public ArOptions For(SourceSeries series) =>
        With(PeriodsOf(series)) with { Regressors = series.Regressors, AllowGaps = Options.AllowGaps || series.KeepsGaps };

    private static int Whole(double period, string use)
    {
        if (period > Limits.Values)
            throw new UserError($"The period is {period}, which is longer than any series can be. Give a shorter one.");
        return double.IsInteger(period)
            ? (int)period
            : throw new UserError(
                $"The period is {period}, and {use} a whole one. Round it, or use --seasonal fourier:J in its place."
            );
    }

    private IReadOnlyList<double> PeriodsOf(SourceSeries series)
    {
        if (!NeedsPeriod)
            return Periods;
        if (series.Timed.ObservedTimes is { Period: int period, Schedule: { } schedule })
            return [Seasonal is [not null] ? Cycles.Exact(schedule, period) : period];
        string has = series.Times is null
            ? "no time column to take a period from"
            : "times that show no period within a year, or are not evenly spaced";
        throw new UserError($"The series has {has}. Give --period, such as --period 12 for months.");
    }

    private ArOptions With(IReadOnlyList<double> periods)
    {
        if (periods.Count == 0)
            return Options;
        double lag = Periods.Count > 0 ? periods[0] : Math.Round(periods[0]);
        var seasons = periods.Select((period, i) => SeasonOf(period, Seasonal[Math.Min(i, Seasonal.Count - 1)]));
        return Options with
        {
            SeasonalDifference = SeasonalDifference ? Whole(lag, "a seasonal difference needs") : null,
            Seasons = Seasonal.Count == 0 ? [] : [.. seasons],
        };
    }

    private static Season SeasonOf(double period, int? harmonics) =>
        harmonics is int count ? Season.Fourier(period, count) : Season.Dummies(Whole(period, "dummies need"));
}
