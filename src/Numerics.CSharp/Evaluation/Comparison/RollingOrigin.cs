using ArSelect.Automatic;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Saving;
using ArSelect.Series;

namespace ArSelect.Evaluation;

/// <summary>Makes the forecasts of a comparison. An origin is handed its past and nothing else.</summary>
internal static class RollingOrigin
{
    private const int MostDefaultOrigins = 500;
    private const long MostForecasts = 20_000_000;

    public static Comparison Run(
        ReadOnlySpan<double> series,
        Criterion[] criteria,
        ComparisonOptions options,
        IProgress<double>? progress,
        Work work
    )
    {
        Forecast.Validate(options.Horizon, options.Level);
        var sample = Sample.Of(series, options.Candidates ?? ArOptions.Default);
        _ = sample.Options.MaxOrderFor(sample.Observed, sample.Gaps);
        _ = SeriesCheck.Scale(GapFilter.Carried(sample.Values), sample.Options.Terms);
        TermCheck.RequireIndependent(sample, work);

        int[]? periods = PeriodsOf(options, sample.Options);
        if (options.Auto)
            _ = AutoInput.Values(sample.Values);

        // Chosen lags are a method of their own, beside the criteria's choices among all orders.
        var lags = sample.Options.Lags;
        var everyLag = sample.Options with { Lags = [] };
        int origins = Origins(sample, options, Math.Max(sample.Options.LeastLength(), everyLag.LeastLength()));
        int first = series.Length - options.Horizon - origins + 1;
        if (!sample.Values.Skip(first).Any(double.IsFinite))
            throw Require.Refusal($"Every value after the first origin is missing. Use more origins.");
        if ((long)origins * options.Horizon * (criteria.Length + 2) > MostForecasts)
            throw Require.Refusal(
                $"{origins:N0} origins and a horizon of {options.Horizon:N0} make more than {MostForecasts:N0} forecasts in all. Use fewer origins or a shorter horizon."
            );

        int? period = periods is [int lag, ..] && Baselines.CanRepeat(series[..first], lag) ? lag : null;
        var shared = new GapErrors(sample with { Options = everyLag });
        var forecasts = new IReadOnlyList<ForecastStep>[origins][];
        work.For(origins, progress, i =>
        {
            var past = sample.Prefix(first + i);
            var free = past with { Options = everyLag };
            using var evidence = StoredEvidence.Of(free, criteria, work.Serial, shared);
            var methods = new List<IReadOnlyList<ForecastStep>>(criteria.Length + 3);
            if (lags.Count > 0)
                methods.Add(Steps(new Recipe(null, null).Refit(past, work.Serial), past, options));
            foreach (var criterion in criteria)
            {
                var choice = criterion.Choose(evidence);
                methods.Add(Steps(evidence.Fit(choice.Order, choice.Weights), free, options));
            }

            if (options.Auto)
                methods.Add(Automatic(past.Values, AutoInput.Periods(periods), options, work.Serial));
            methods.Add(Baselines.Repeating(past.Values, 1, options));
            methods.Add(Baselines.Mean(past.Values, options));
            if (period is int cycle)
                methods.Add(Baselines.Repeating(past.Values, cycle, options));
            forecasts[i] = [.. methods];
        });

        string?[] names =
        [
            lags.Count > 0 ? $"lags {string.Join(',', lags)}" : null,
            .. criteria.Select(criterion => criterion.ToString()),
            options.Auto ? "auto" : null,
            "naive",
            "mean",
            period is null ? null : "seasonal-naive",
        ];
        double scale = Baselines.Scale(sample.Values[..first], period ?? 1);
        ForecastAccuracy Scored(string name, int m) =>
            new(name, [.. forecasts.Select(origin => origin[m])], sample.Values, first, scale);
        return new Comparison(first, origins, period, options, [.. names.OfType<string>().Select(Scored)]);
    }

    /// <summary>The periods above 1 in the order given, or the candidates' whole ones; null if nothing is known.</summary>
    private static int[]? PeriodsOf(ComparisonOptions options, ArOptions candidates)
    {
        _ = AutoInput.Periods(options.Periods);
        if (options.Periods is { } given)
            return [.. given.Where(period => period > 1)];
        int[] own =
        [
            .. candidates
                .Seasons.Select(season => season.Period)
                .Prepend(candidates.SeasonalDifference ?? 0)
                .Where(period => period > 1 && period <= Limits.Horizon && double.IsInteger(period))
                .Select(period => (int)period),
        ];
        return own.Length > 0 ? own : null;
    }

    private static IReadOnlyList<ForecastStep> Automatic(double[] past, int[]? periods, ComparisonOptions options, Work work) =>
        AutoInput.IsConstant(past.AsSpan(AutoInput.First(past.Length, periods ?? [])))
            ? Baselines.Repeating(past, 1, options)
            : AutoForecast.Fit(past, options.Horizon, periods, options.Level, null, work).Steps;

    private static IReadOnlyList<ForecastStep> Steps(Regression fit, Sample past, ComparisonOptions options) =>
        Forecast.Normal(new Equation(fit, past), options.Horizon, options.Level).Steps;

    /// <summary>The number of origins, of which the first must have so many values after its differences and without its gaps.</summary>
    private static int Origins(Sample sample, ComparisonOptions options, int needed)
    {
        int length = sample.Values.Length;
        int least = 0;
        for (int seen = 0; seen < needed + sample.Differencing.Lost; least++)
            seen += least < length && double.IsNaN(sample.Values[least]) ? 0 : 1;
        least = Math.Max(least, options.Auto ? AutoInput.Shortest : 0);
        int last = length - options.Horizon,
            most = last - least + 1;
        if (most < 2)
            throw Require.Refusal(
                $"A comparison with horizon {options.Horizon} needs at least {least + options.Horizon + 1} values; the series has {length}. Use a shorter horizon or a smaller maximum order."
            );
        int origins = options.Origins ?? Math.Clamp(last - (length / 2) + 1, 2, Math.Min(most, MostDefaultOrigins));
        Require.Between(origins, 2, most, "The number of origins");
        return origins;
    }
}
