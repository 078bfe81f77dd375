using ArSelect.Models;

namespace ArSelect.Saving;

/// <summary>One model of a batch that is to be saved, with the name of its series.</summary>
internal sealed record NamedModel(string Name, Model Model, IReadOnlyDictionary<string, string> Labels);

/// <summary>What a model file holds: one model, which serves any series, or a batch's, with one for each name.</summary>
/// <param name="Only">The one model; null for a batch.</param>
/// <param name="ByName">A batch's models; empty if there is one model.</param>
internal sealed record SavedModels(Model? Only, IReadOnlyDictionary<string, Model> ByName)
{
    public IEnumerable<Model> All => Only is null ? ByName.Values : [Only];

    /// <summary>The model that serves the series of a name; null if none does.</summary>
    public Model? For(string name) => Only ?? ByName.GetValueOrDefault(name);
}
