using System.Diagnostics.CodeAnalysis;

namespace ArSelect.Series;

/// <summary>
/// Periods count values, and closed times have none. So 24, given for a shop that is open for 10 hours, means 10.
/// </summary>
internal static class OpenPeriods
{
    /// <summary>The period that a given one stands for on some times.</summary>
    public static double Of(Timeline? times, double period) =>
        times?.Schedule is { } schedule ? Cycles.AmongOpenTimes(schedule, period) : period;

    /// <summary>Whole periods likewise, each once and in the order given; null stays null.</summary>
    [return: NotNullIfNotNull(nameof(periods))]
    public static int[]? Of(Timeline? times, IEnumerable<int>? periods) =>
        periods?.Select(period => (int)Math.Round(Of(times, period))).Distinct().ToArray();

    /// <summary>A series with a note on each period that stands for another.</summary>
    public static TimeSeries Noting(TimeSeries series, IEnumerable<double> periods)
    {
        foreach (double period in periods.Where(period => Of(series.Times, period) != period))
            series = series.Noting(
                InvariantText.Of($"The period {period} counts closed times, so it was taken as {Of(series.Times, period)}.")
            );
        return series;
    }
}
