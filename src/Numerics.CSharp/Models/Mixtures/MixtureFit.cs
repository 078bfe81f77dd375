namespace ArSelect.Models;

/// <summary>Everything that an automatic forecast estimated, apart from any series.</summary>
/// <param name="Frame">How it reads a series.</param>
/// <param name="Bands">The horizons at which the candidates were weighed, the shortest first.</param>
/// <param name="Candidates">The candidates, the heaviest first. Their weights add up to 1 in each band.</param>
/// <param name="Reserves">Candidates too light to count, which take over at a horizon where the others run away.</param>
/// <param name="Horizon">The horizon that was first asked for.</param>
/// <param name="Level">The level that was asked for then.</param>
internal sealed record MixtureFit(
    MixtureFrame Frame,
    Band[] Bands,
    Candidate[] Candidates,
    Candidate[] Reserves,
    int Horizon,
    double Level
)
{
    public int[] Periods => Frame.Periods;

    /// <summary>How many of the last values a forecast reads.</summary>
    public int Reach => Candidates.Max(candidate => candidate.Chain.Reach);

    /// <summary>The adjustments of the candidates, and then of the reserves, each once.</summary>
    public Adjustment[] Adjustments =>
        [.. Candidates.Concat(Reserves).Select(candidate => candidate.Adjustment).OfType<Adjustment>().Distinct()];

    /// <summary>The total weight, in the first band, of the candidates that pass a test.</summary>
    public double Share(Func<Candidate, bool> counts) => Candidates.Where(counts).Sum(candidate => candidate.Weight);
}
