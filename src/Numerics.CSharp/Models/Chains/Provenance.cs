using ArSelect.Estimation;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>How a chain was fitted. It stays the same when the model is saved, loaded or applied to another series.</summary>
/// <param name="Sample">What it was fitted to.</param>
/// <param name="Recipe">How its lags were decided.</param>
/// <param name="Weights">The weight of each order, for an average.</param>
internal sealed record Provenance(Sample Sample, Recipe Recipe, double[]? Weights);
