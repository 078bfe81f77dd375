namespace ArSelect;

/// <summary>One of the autoregressions that an automatic forecast mixes.</summary>
/// <param name="Name">How the series was prepared for it, as in "log, adjusted for period 12, differences with drift".</param>
/// <param name="Weight">Its share of the mixture. The shares add up to 1.</param>
public readonly record struct AutoCandidate(string Name, double Weight);
