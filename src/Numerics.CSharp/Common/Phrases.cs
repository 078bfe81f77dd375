namespace ArSelect;

/// <summary>Parts of sentences for people.</summary>
internal static class Phrases
{
    /// <summary>One item or more, as in "a, b and c".</summary>
    public static string Listed(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
