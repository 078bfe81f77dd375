using ArSelect.Kernels;

namespace ArSelect.Automatic;

/// <summary>Says when a plain autoregression of the levels is the wrong tool.</summary>
internal static class AutoHint
{
    // A batch is judged by so many of its series, spread evenly, so that the hint costs a large one nothing.
    private const int MostTested = 20;

    /// <summary>
    /// What plainly shows, in words, if at least half of the series that the automatic forecast could take trend or repeat.
    /// </summary>
    public static string? For(IEnumerable<TimeSeries> all, bool isBatch)
    {
        TimeSeries[] usable = [.. all.Where(series => Vectors.CountNaN(series.Numbers) == 0 && series.Regressors.Count == 0)];
        int stride = (usable.Length + MostTested - 1) / MostTested;
        SeriesPattern[] patterns =
        [
            .. usable.Where((_, i) => i % stride == 0).Select(series => SeriesPattern.Of(series, series.Periods)),
        ];
        SeriesPattern[] plain = Array.FindAll(patterns, pattern => pattern.Trends || pattern.Periods.Count > 0);
        if (plain.Length == 0 || 2 * plain.Length < patterns.Length)
            return null;
        return (isBatch, plain[0]) switch
        {
            (true, _) => "Many of these series plainly trend or repeat",
            (_, { Periods: [] }) => "This series plainly trends",
            (_, { Trends: true }) => $"This series plainly trends, and repeats every {plain[0].Periods[0]} values",
            _ => $"This series plainly repeats every {plain[0].Periods[0]} values",
        };
    }
}
