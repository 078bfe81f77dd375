using System.Collections.ObjectModel;

namespace ArSelect;

/// <summary>
/// A private copy of a list that equals any other with the same items, so that a record that holds it stays a value.
/// </summary>
internal sealed class Frozen<T>(IEnumerable<T>? items) : ReadOnlyCollection<T>((T[])[.. items ?? []])
{
    public static Frozen<T> None { get; } = new([]);

    public override bool Equals(object? obj) => obj is Frozen<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this)}]";
}
