namespace ArSelect.Data;

/// <summary>Bad usage or input. The message names the cause and the remedy, and the command exits with 2.</summary>
internal sealed class UserError(string message) : FormatException(message)
{
    /// <summary>Users' text in a message: quoted, and cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..57]}...'";

    /// <summary>The first few of a list, for a message.</summary>
    public static string Some<T>(IReadOnlyCollection<T> items, int most = 10) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");
}
