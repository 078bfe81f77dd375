using ArSelect.Models;

namespace ArSelect.Reports;

internal enum Intervals
{
    Normal,
    Bootstrap,
}

/// <summary>The forecast that is wanted of each model. The paths and the seed count only for the bootstrap.</summary>
internal sealed record ForecastRequest(int Horizon, double Level, Intervals Intervals, int Paths, long? Seed)
{
    public const int UsualPaths = 2000;

    public int ValuesPerStep => Intervals == Intervals.Bootstrap ? Paths : 1;

    public Forecast Run(ArModel model, IProgress<double>? progress, CancellationToken cancellation) =>
        Intervals == Intervals.Bootstrap
            ? model.Bootstrap(Horizon, Level, Paths, Seed ?? 1, progress, cancellation)
            : model.Forecast(Horizon, Level);
}
