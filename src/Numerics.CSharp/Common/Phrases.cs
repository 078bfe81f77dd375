namespace ArSelect;

/// <summary>Parts of sentences for people.</summary>
internal static class Phrases
{
    /// <summary>One item or more, as in "a, b and c".</summary>
    public static string Listed(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    /// <summary>The first few of one item or more, as in "a, b and 5 more".</summary>
    /// <param name="items">The items, or at least the first few.</param>
    /// <param name="most">How many to show.</param>
    /// <param name="count">How many there are, if more than are given.</param>
    public static string Some(string[] items, int most, int count = 0)
    {
        int hidden = Math.Max(count, items.Length) - most;
        return Listed(hidden > 0 ? [.. items[..most], InvariantText.Of($"{hidden} more")] : items);
    }

    /// <summary>The size of a number to about three digits, as in "0.0123" or "2,661".</summary>
    public static string Size(double number) =>
        Math.Abs(number) is >= 100 and < 1e15 and var large
            ? InvariantText.Of($"{large:N0}")
            : InvariantText.Of($"{Math.Abs(number):G3}");

    /// <summary>A number of things, as in "1 row" or "3 rows".</summary>
    public static string Count(int count, string thing) => InvariantText.Of($"{count} {thing}{(count == 1 ? "" : "s")}");
}
