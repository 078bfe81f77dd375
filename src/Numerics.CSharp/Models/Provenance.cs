using System.Collections.ObjectModel;
using ArSelect.Estimation;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>Where a model came from. It stays the same when the model is saved, loaded or applied to another series.</summary>
/// <param name="Sample">What it was fitted to.</param>
/// <param name="Recipe">How its lags were decided.</param>
/// <param name="Weights">The weight of each order, for an average.</param>
internal sealed record Provenance(Sample Sample, Recipe Recipe, double[]? Weights)
{
    /// <summary>What was saved with it.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
