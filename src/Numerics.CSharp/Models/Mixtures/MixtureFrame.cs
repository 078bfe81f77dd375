using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>A run of wild values that is not expected to come again.</summary>
/// <param name="First">The time of its first value.</param>
/// <param name="Last">That of its last.</param>
internal readonly record struct Shock(int First, int Last);

/// <summary>How a mixture reads any series. It is settled before a candidate is tried.</summary>
/// <param name="Unit">The series is divided by this first.</param>
/// <param name="First">The index, in the series that was fitted, of time 0: the first value that was read.</param>
/// <param name="Periods">The periods in use.</param>
internal sealed record MixtureFrame(double Unit, int First, int[] Periods)
{
    /// <summary>The filter for spikes, if there is one.</summary>
    public SpikeFilter? Spikes { get; init; }

    /// <summary>The shocks, which are taken as gaps.</summary>
    public Shock[] Shocks { get; init; } = [];

    public Bounds Bounds { get; init; } = Bounds.None;

    /// <summary>Some of a series' values in the unit, with NaN at its gaps and in the shocks.</summary>
    /// <param name="series">The series.</param>
    /// <param name="time">The time of its first value.</param>
    /// <param name="from">The index of the first value that is wanted.</param>
    /// <param name="to">The index after the last.</param>
    public double[] Observed(TimeSeries series, long time, int from, int to)
    {
        double[] observed = MixtureInput.Scaled(series.Observed.AsSpan(from..to), Unit);
        int Index(long at) => (int)Math.Clamp(at - time - from, 0, observed.Length);

        // A series that ends inside a shock has nothing else to start from.
        foreach (var shock in Shocks.Where(shock => Index(shock.Last + 1L) < observed.Length))
            observed.AsSpan(Index(shock.First)..Index(shock.Last + 1L)).Fill(double.NaN);
        return observed;
    }
}
