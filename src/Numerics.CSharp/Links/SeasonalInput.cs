using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// Makes a chain's seasons follow the local clock and date. It puts the series and its regressors on that clock, and decides what
/// to do about the gaps that this opens. A chain with no seasons takes a series row by row.
/// </summary>
/// <param name="Series">The series as the chain takes it.</param>
/// <param name="Options">The options that go with it.</param>
internal readonly record struct SeasonalInput(TimeSeries Series, ArOptions Options)
{
    // Filling so few gaps narrows the intervals by a fortieth at most, and costs far less than fitting around them.
    private const double FewGaps = 0.05;

    // With fewer cycles, a filled value would rest on a single other in its season.
    private const int CyclesToFill = 3;

    /// <summary>The input of a fit.</summary>
    /// <param name="series">The series.</param>
    /// <param name="options">The chain.</param>
    /// <param name="otherPeriods">
    /// Periods that something beside the chain uses; if not null, the series is aligned in any case.
    /// </param>
    public static SeasonalInput Of(TimeSeries series, ArOptions options, int[]? otherPeriods = null)
    {
        (series, options) = OnLocalClock(series, options, otherPeriods);
        if (!options.NeedsDates)
            return new(series, options);
        SeriesCheck.Finite(series.Numbers, options.AllowGaps);
        foreach (var regressor in options.Regressors)
            regressor.RequirePast(series.Count);
        var backdrop = Backdrop.Of(series, 0) with { Regressors = options.Regressors };
        var setting = LinkSetting.Of(backdrop, options.Periods, series.Observed);
        Link[] links = [.. options.Links.Select(link => link is EffectLink own ? own.On(setting) : link)];
        return new(series, options with { Links = links });
    }

    /// <summary>An aligned series with its gaps filled or kept, and a note of which.</summary>
    /// <param name="aligned">The series on its local clock.</param>
    /// <param name="given">The series as it was given, which shows if interpolation was asked for.</param>
    /// <param name="options">The chain.</param>
    /// <param name="periods">The periods in use.</param>
    public static TimeSeries Settled(TimeSeries aligned, TimeSeries given, ArOptions options, double[] periods)
    {
        if (given.Unfilled is not null)
            return aligned.Filled(given.FillPeriods, given.IsFillLinear);
        if (Vectors.CountNaN(aligned.Numbers) == 0 || options.AllowGaps || given.Numbers.Contains(double.NaN))
            return aligned;
        return options.Estimator == Estimator.Ols && !HasFewGaps(aligned, periods)
            ? aligned.Noting("The model takes the gaps as missing values, and fills none.")
            : Filled(aligned, options, periods);
    }

    /// <summary>A series with its gaps filled by the seasons of some periods, and a warning if they are many.</summary>
    public static TimeSeries Filled(TimeSeries series, ArOptions options, double[] periods)
    {
        int[] whole = [.. periods.Select(period => (int)Math.Round(period))];

        // On the model's own scale, a filled value holds just the effect of the regressors' filled values.
        bool isLinear = series.Regressors.Count > 0 && options.Transform == Transform.None;
        var filled = series.Filled(whole, isLinear).Noting("Each gap was filled from its neighbours and its season.");
        ArWarning doubt = new(
            WarningKind.ManyGaps,
            $"{Vectors.CountNaN(series.Numbers)} of the {series.Count} values are filled, so the intervals may be too narrow. "
                + $"Least squares (ols) fits around gaps."
        );
        return HasFewGaps(series, periods) ? filled : new(filled, filled.Numbers) { Warnings = [.. filled.Warnings, doubt] };
    }

    private static SeasonalInput OnLocalClock(TimeSeries series, ArOptions options, int[]? otherPeriods)
    {
        (series, options) = ExcludedValues.Admitted(series, options);
        bool needsClock = otherPeriods is not null || options.Periods.Any() || options.NeedsDates;
        if (series.Times is not { Placing: Placing.AsGiven } || !needsClock)
            return new(series, options);

        // A gap that the caller has not allowed for is left to be refused, at the index that it was given at.
        if (!options.AllowGaps && series.Numbers.Contains(double.NaN))
            return new(series, options);
        options.Validate();
        var aligned = Alignment.Apply(new(series, series.Numbers) { Regressors = options.Regressors }, series.ObservedTimes);
        var counted = AmongOpenTimes(options, aligned.Times);
        aligned = OpenPeriods.Noting(aligned, options.Periods);
        double[] periods = [.. counted.Periods, .. otherPeriods ?? []];
        var settled = Settled(aligned, series, options, periods);
        bool hasGaps = options.AllowGaps || settled.Numbers.Contains(double.NaN);
        return new(settled, counted with { Regressors = settled.Regressors, AllowGaps = hasGaps });
    }

    private static bool HasFewGaps(TimeSeries series, double[] periods) =>
        Vectors.CountNaN(series.Numbers) <= FewGaps * series.Count
        && series.Count >= CyclesToFill * Math.Round(periods.DefaultIfEmpty().Max());

    private static ArOptions AmongOpenTimes(ArOptions options, Timeline? times)
    {
        if (options.Periods.All(period => OpenPeriods.Of(times, period) == period))
            return options;
        int Whole(int period) => (int)Math.Round(OpenPeriods.Of(times, period));
        Link Relinked(Link link) => link.Period is int period ? link.WithPeriod(Whole(period)) : link;
        Season Counted(Season season)
        {
            double period = OpenPeriods.Of(times, season.Period);
            return season.Harmonics is int harmonics
                ? Season.Fourier(period, Math.Min(harmonics, (int)(period / 2)))
                : Season.Dummies((int)Math.Round(period));
        }

        return options with
        {
            SeasonalDifference = options.SeasonalDifference is int lag ? Whole(lag) : null,
            Seasons = [.. options.Seasons.Select(Counted).DistinctBy(season => season.Period)],
            Links = [.. options.Links.Select(Relinked).Distinct()],
        };
    }
}
