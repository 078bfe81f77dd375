using ArSelect.Kernels;

namespace ArSelect;

/// <summary>Makes the forecasts of a comparison. An origin is handed its past and nothing else.</summary>
internal static class RollingOrigin
{
    private const int MostDefaultOrigins = 500;
    private const long MostForecasts = 20_000_000;

    private static readonly ArOptions ConstantOnly = new() { MaxOrder = 0 };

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

            forecasts[i] = [.. methods, Naive(past.Values, options), Mean(past.Values, options)];
        });

        string[] names =
        [
            .. lags.Count == 0 ? [] : new[] { $"lags {string.Join(',', lags)}" },
            .. criteria.Select(criterion => criterion.ToString()),
            "naive",
            "mean",
        ];
        return new Comparison(
            first,
            origins,
            options,
            [
                .. names.Select(
                    (name, m) => new ForecastAccuracy(name, [.. forecasts.Select(origin => origin[m])], sample.Values.AsSpan(first))
                ),
            ]
        );
    }

    private static IReadOnlyList<ForecastStep> Steps(Regression fit, Sample past, ComparisonOptions options) =>
        Forecast.Normal(new Equation(fit, past), options.Horizon, options.Level).Steps;

    /// <summary>The number of origins, of which the first must have so many values after its differences and without its gaps.</summary>
    private static int Origins(Sample sample, ComparisonOptions options, int needed)
    {
        int length = sample.Values.Length;
        int least = 0;
        for (int seen = 0; seen < needed + sample.Differencing.Lost; least++)
            seen += least < length && double.IsNaN(sample.Values[least]) ? 0 : 1;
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

    /// <summary>The last value, with a random walk's intervals.</summary>
    private static IReadOnlyList<ForecastStep> Naive(ReadOnlySpan<double> past, ComparisonOptions options)
    {
        // Across a gap a random walk's variance grows with the steps that it takes.
        int last = past.IndexOfAnyExcept(double.NaN);
        int moves = 0;
        double squares = 0;
        for (int t = last + 1; t < past.Length; t++)
        {
            if (double.IsNaN(past[t]))
                continue;
            squares += (past[t] - past[last]) * (past[t] - past[last]) / (t - last);
            moves++;
            last = t;
        }

        double value = past[last];
        int since = past.Length - 1 - last;
        double variance = squares / moves;
        double quantile = Quantiles.Student(options.Level, moves);
        return
        [
            .. Enumerable
                .Range(1, options.Horizon)
                .Select(step => ForecastStep.Around(step, value, Math.Sqrt((since + step) * variance), quantile)),
        ];
    }

    /// <summary>The mean of the past, with white noise's intervals: order 0 with a constant.</summary>
    private static IReadOnlyList<ForecastStep> Mean(double[] past, ComparisonOptions options)
    {
        var observed = Sample.Of(Vectors.CountNaN(past) > 0 ? Array.FindAll(past, double.IsFinite) : past, ConstantOnly);
        return Steps(new Recipe(null, null).Refit(observed, new Work(1, default)), observed, options);
    }
}
