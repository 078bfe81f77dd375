using ArSelect.Kernels;

namespace ArSelect;

/// <summary>Makes the forecasts of a comparison. An origin is handed its past and nothing else.</summary>
internal static class RollingOrigin
{
    private const int MostDefaultOrigins = 500;
    private const long MostForecasts = 20_000_000;

    public static Comparison Run(
        double[] series,
        Criterion[] criteria,
        ComparisonOptions options,
        IProgress<double>? progress,
        Work work
    )
    {
        Forecast.Validate(options.Horizon, options.Level);
        var candidates = options.Candidates ?? ArOptions.Default;
        _ = candidates.MaxOrderFor(series.Length);
        _ = SeriesCheck.Scale(series, candidates.Terms);
        int origins = Origins(series.Length, options, candidates),
            first = series.Length - options.Horizon - origins + 1;
        if ((long)origins * options.Horizon * (criteria.Length + 2) > MostForecasts)
            throw Require.Refusal(
                $"{origins:N0} origins and a horizon of {options.Horizon:N0} make more than {MostForecasts:N0} forecasts in all. Use fewer origins or a shorter horizon."
            );

        var forecasts = new IReadOnlyList<ForecastStep>[origins][];
        work.For(origins, progress, i =>
        {
            var past = series.AsSpan(0, first + i);
            using var evidence = SeriesEvidence.Of(past, candidates, criteria, work.Serial);
            forecasts[i] =
            [
                .. criteria.Select(criterion =>
                    ArModel.Chosen(evidence, criterion).Forecast(options.Horizon, options.Level).Steps
                ),
                Naive(past, options),
                Mean(past, options),
            ];
        });

        string[] names = [.. criteria.Select(criterion => criterion.ToString()), "naive", "mean"];
        return new Comparison(
            first,
            origins,
            options,
            [
                .. names.Select(
                    (name, m) => new ForecastAccuracy(name, [.. forecasts.Select(origin => origin[m])], series.AsSpan(first))
                ),
            ]
        );
    }

    private static int Origins(int length, ComparisonOptions options, ArOptions candidates)
    {
        int least = candidates.MaxOrder is int order ? candidates.LeastLength(order) : ArOptions.LeastDefaultLength;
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
        double squares = 0,
            last = past[^1];
        for (int t = 1; t < past.Length; t++)
            squares += (past[t] - past[t - 1]) * (past[t] - past[t - 1]);
        double variance = squares / (past.Length - 1),
            quantile = Quantiles.Student(options.Level, past.Length - 1);
        return
        [
            .. Enumerable
                .Range(1, options.Horizon)
                .Select(step => ForecastStep.Around(step, last, Math.Sqrt(step * variance), quantile)),
        ];
    }

    /// <summary>The mean of the past, with white noise's intervals: order 0 with a constant.</summary>
    private static IReadOnlyList<ForecastStep> Mean(ReadOnlySpan<double> past, ComparisonOptions options)
    {
        using var evidence = SeriesEvidence.Of(past, new ArOptions { MaxOrder = 0 }, [], new Work(1, default));
        return ArModel.OfOrder(evidence, 0).Forecast(options.Horizon, options.Level).Steps;
    }
}
