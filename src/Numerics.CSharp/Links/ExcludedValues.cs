using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// Lets any chain take a series whose gaps were made on request. Least squares fits around them, and for an estimator that needs
/// every value they are filled.
/// </summary>
internal static class ExcludedValues
{
    /// <summary>The series and the options, changed as far as the excluded values need.</summary>
    public static (TimeSeries Series, ArOptions Options) Admitted(TimeSeries series, ArOptions options)
    {
        if (!series.HasExclusions || options.AllowGaps || !series.Numbers.Contains(double.NaN))
            return (series, options);
        if (options.Estimator == Estimator.Ols)
            return (series, options with { AllowGaps = true });

        // The regressors are filled like the series, so that a filled value holds just the effect of theirs.
        var hidden = new TimeSeries(series, series.Numbers)
        {
            Regressors = [.. options.Regressors.Select(regressor => Hidden(regressor, series.Numbers))],
        };
        var times = series.ObservedTimes;
        double[] periods = [.. options.Periods.Select(period => OpenPeriods.Of(times, period))];
        var filled = SeasonalInput.Filled(hidden, options, periods);
        return (filled, options with { Regressors = filled.Regressors });
    }

    /// <summary>A regressor that is marked as unknown at the series' gaps. One that is too short is left to be refused.</summary>
    private static Regressor Hidden(Regressor regressor, double[] series)
    {
        if (regressor.Numbers.Length < series.Length)
            return regressor;
        double[] known = regressor.Unfilled ?? regressor.Numbers;
        return new(regressor.Name, regressor.Numbers)
        {
            Unfilled = [.. series.Select((value, t) => double.IsNaN(value) ? value : known[t])],
            WhyCutShort = regressor.WhyCutShort,
        };
    }
}
