namespace ArSelect;

/// <summary>Checks made at the public entrances.</summary>
internal static class Require
{
    /// <summary>An error whose message reads the same in every locale.</summary>
    public static ArgumentException Refusal(InvariantText message) => new(InvariantText.Of(message));

    /// <summary>Refuses a count outside its range.</summary>
    public static void Between(long value, long least, long most, string what)
    {
        if (value < least || value > most)
            throw Refusal($"{what} is {value}; it must be from {least} to {most:N0}.");
    }

    /// <summary>Refuses a number that is not strictly between 0 and 1, NaN included.</summary>
    public static void Fraction(double value, string what, string example)
    {
        if (!(value > 0 && value < 1))
            throw Refusal($"{what} is {value}; it must lie strictly between 0 and 1, as in {example}.");
    }

    /// <summary>Refuses a number cast to an enumeration that has no such member.</summary>
    public static void Defined<T>(T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            throw Refusal($"{value} is not a {typeof(T).Name}; use one of {string.Join(", ", Enum.GetNames<T>())}.");
    }

    /// <summary>A copy of a list that must hold at least one item, and no null.</summary>
    public static T[] Some<T>(IEnumerable<T>? items, string what)
    {
        T[] all = [.. items ?? []];
        return all.Length > 0 && Array.TrueForAll(all, item => item is not null)
            ? all
            : throw Refusal($"Give at least one {what}, and none that is null.");
    }
}
