using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>What an automatic fit says in words about the seasons, the trend and the weights.</summary>
internal static class AutoRemarks
{
    // Fewer values than this leave at most seven forecasts to weigh the candidates by.
    private const int Short = 13;

    /// <param name="fit">The fit.</param>
    /// <param name="pattern">What plainly shows in the series.</param>
    /// <param name="given">The periods that were given; null if none were.</param>
    /// <param name="length">The number of values in the series.</param>
    public static MixtureRemarks Of(AutoFit fit, SeriesPattern pattern, int[]? given, int length)
    {
        var remarks = new MixtureRemarks();
        var mixture = fit.Mixture;
        if (mixture.First > 0)
            remarks.Findings.Add(InvariantText.Of($"The last {length - mixture.First:N0} of the {length:N0} values were used."));
        OnPeriods(remarks, mixture.Periods, pattern, given, length);

        double trend = 100 * fit.Trending;
        string trends = pattern.Trends ? "plainly trends" : "has no plain trend";
        remarks.Findings.Add(
            InvariantText.Of($"The series {trends}; candidates that carry a trend forward have {trend:F0}% of the weight.")
        );

        // Transforms that made no difference would have at most two thirds.
        double transformed = mixture.Share(candidate => candidate.Transform != Transform.None);
        if (transformed > 0.8)
            remarks.Findings.Add(
                InvariantText.Of(
                    $"Its square root or logarithm forecast better than its values, and they have {100 * transformed:F0}% of "
                        + $"the weight."
                )
            );
        string origins = fit.Origins.Count == 1 ? "one earlier time" : InvariantText.Of($"{fit.Origins.Count} earlier times");
        remarks.Findings.Add($"The weights come from each candidate's errors in forecasting from {origins}.");

        if (length < Short)
            remarks.Warn(
                WarningKind.ShortSeries,
                $"The series has only {length} values, so the weights and the intervals are rough. Give it a longer history if "
                    + $"there is one."
            );
        remarks.OnRunaways(fit.Runaway);
        if (mixture.Share(candidate => candidate.Noise.IsExact) > 0.5)
            remarks.Warn(
                WarningKind.ExactFit,
                $"The series follows a rule to within rounding, so the intervals' width is nominal. Check that it holds "
                    + $"measurements, and not a formula, an index or dates."
            );
        return remarks;
    }

    private static void OnPeriods(MixtureRemarks remarks, int[] used, SeriesPattern pattern, int[]? given, int length)
    {
        if (given is null && used.Length == 0)
            remarks.Findings.Add("No period was given, and the values show no plain one.");
        else if (given is null)
            remarks.Findings.Add("No period was given, so one was sought in the values.");
        foreach (int period in used)
        {
            if (pattern.Periods.Contains(period))
                remarks.Findings.Add(InvariantText.Of($"The series plainly repeats every {period} values."));
            else
                remarks.Findings.Add(InvariantText.Of($"A period of {period} was allowed for, though it does not show plainly."));
        }

        foreach (int period in (given ?? []).Except(used))
            remarks.Warn(
                WarningKind.ShortSeries,
                $"A period of {period} needs {2 * period} values and the series has {length}, so the forecast ignores it. Give "
                    + $"a longer history if the series has that season."
            );
    }
}
