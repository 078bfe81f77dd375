using System.Collections.ObjectModel;

namespace ArSelect.Automatic;

/// <summary>The fit behind an automatic forecast. It stays the same when the forecast is saved, loaded or applied to another series.</summary>
/// <param name="State">The estimates.</param>
/// <param name="Series">The series that they were fitted to.</param>
/// <param name="Horizon">The horizon that the candidates were weighed at.</param>
/// <param name="Level">The level of the first forecast.</param>
internal sealed record AutoOrigin(AutoState State, double[] Series, int Horizon, double Level)
{
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>What makes the forecast depend on a series' place in time, if anything does.</summary>
    public string? Clock =>
        State switch
        {
            { Periods.Length: > 0 } => "seasons",
            _ when Array.Exists(State.Members, member => member.Chain.Line.Slope != 0) => "a linear trend",
            _ => null,
        };
}
