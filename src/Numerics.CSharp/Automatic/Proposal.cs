using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>A chain that the automatic forecast tries on each transform of a series.</summary>
/// <param name="name">What the autoregression sees, in words.</param>
/// <param name="differencing">Its differences.</param>
/// <param name="links">Its links. Each has its own place before or after the differences.</param>
internal sealed class Proposal(string name, Differencing differencing, params Link[] links)
{
    public string Name => name;

    public Differencing Differencing => differencing;

    public Link[] OnLevels { get; } = Array.FindAll(links, link => link.Stage == LinkStage.Levels);

    public Link[] OnDifferences { get; } = Array.FindAll(links, link => link.Stage == LinkStage.Differences);

    /// <summary>Whether its forecasts carry a trend forward.</summary>
    public bool HasTrend { get; init; }

    /// <summary>Its weight before its errors are seen, given the series that its autoregression is fitted to.</summary>
    public Func<ReadOnlySpan<double>, double> Prior { get; init; } = _ => 1;
}
