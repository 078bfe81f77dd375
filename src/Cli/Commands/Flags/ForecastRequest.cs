using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Cli.Commands;

internal enum Intervals
{
    Normal,
    Bootstrap,
}

/// <summary>The forecast that is wanted of each model. The paths and the seed count only for the bootstrap.</summary>
internal sealed record ForecastRequest(int Horizon, double Level, Intervals Intervals, int Paths, long Seed)
{
    public const int UsualPaths = 2000;

    public int ValuesPerStep => Intervals == Intervals.Bootstrap ? Paths : 1;

    public Forecast Run(Model model, IProgress<double>? progress, CancellationToken cancellation) =>
        Intervals == Intervals.Bootstrap
            ? model.Bootstrap(Horizon, Level, Paths, Seed, progress, new Work(0, cancellation))
            : model.Forecast(Horizon, Level, cancellation);
}
