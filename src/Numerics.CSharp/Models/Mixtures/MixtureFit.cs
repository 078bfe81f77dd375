using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>Everything that an automatic forecast estimated, apart from any series.</summary>
/// <param name="Unit">The series is divided by this first.</param>
/// <param name="First">The index, in the series that was fitted, of time 0: the first value that was read.</param>
/// <param name="Periods">The periods in use.</param>
/// <param name="Spikes">The filter for spikes, if there is one.</param>
/// <param name="Candidates">The candidates, the heaviest first. Their weights add up to 1.</param>
/// <param name="Reserves">Candidates too light to count, which take over at a horizon where the others run away.</param>
/// <param name="Horizon">The horizon that the candidates were weighed at.</param>
/// <param name="Level">The level that was asked for then.</param>
internal sealed record MixtureFit(
    double Unit,
    int First,
    int[] Periods,
    SpikeFilter? Spikes,
    Candidate[] Candidates,
    Candidate[] Reserves,
    int Horizon,
    double Level
)
{
    /// <summary>How many of the last values a forecast reads.</summary>
    public int Reach => Candidates.Max(candidate => candidate.Chain.Reach);

    /// <summary>The total weight of the candidates that pass a test.</summary>
    public double Share(Func<Candidate, bool> counts) => Candidates.Where(counts).Sum(candidate => candidate.Weight);
}
