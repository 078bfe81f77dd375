using ArSelect.Kernels;
using ArSelect.Models;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal enum Intervals
{
    Normal,
    Bootstrap,
}

/// <summary>The forecast that is wanted of each model. Paths are those of the bootstrap.</summary>
internal sealed record ForecastRequest(int Horizon, double Level, Intervals Intervals, int Paths, long Seed)
{
    public const int UsualPaths = 2000;

    /// <summary>Whether no horizon was given, so that a model with fewer steps than the usual gives those that it has.</summary>
    public bool IsHorizonUsual { get; init; }

    /// <summary>A longer horizon that an automatic model must be ready for, if any.</summary>
    public int? Reach { get; init; }

    public double[] Quantiles { get; init; } = [];

    public bool WantsTotal { get; init; }

    /// <summary>How many possible futures to show.</summary>
    public int SamplePaths { get; init; }

    public double ValuesPerStep => (Intervals == Intervals.Bootstrap ? Paths : 1.0) + Quantiles.Length + SamplePaths;

    public Planning Planning(Forecast forecast, CancellationToken cancellation) =>
        new(
            Array.ConvertAll(Quantiles, probability => (probability, forecast.Quantiles(probability, cancellation))),
            WantsTotal ? forecast.Total(cancellation) : null,
            SamplePaths > 0 ? forecast.SamplePaths(SamplePaths, Seed, cancellation) : []
        );

    public Forecast Run(Model model, IProgress<double>? progress, CancellationToken cancellation) =>
        Intervals == Intervals.Bootstrap
            ? model.Bootstrap(Horizon, Level, Paths, Seed, progress, new Work(0, cancellation))
            : model.Forecast(IsHorizonUsual ? Math.Min(Horizon, model.LongestHorizon) : Horizon, Level, cancellation);
}
