using System.Collections.ObjectModel;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// What a model remembers of the series that it was fitted to. It stays the same when the model is saved or applied.
/// </summary>
/// <param name="Values">The series.</param>
/// <param name="Clock">Where it ended in time, if that is known.</param>
internal sealed record History(double[] Values, Clock? Clock)
{
    /// <summary>A mixture's regressors, with the future values that it was given. A chain keeps its own in its options.</summary>
    public IReadOnlyList<Regressor> Regressors { get; init; } = [];

    /// <summary>The text that a loaded model was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
