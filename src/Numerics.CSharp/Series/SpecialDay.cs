namespace ArSelect;

/// <summary>
/// A holiday or an event: some dates that are expected to have a like effect on a series. Give its past dates, from which the
/// effect is estimated, and its future ones.
/// </summary>
/// <example>
/// <code>
/// var fair = new SpecialDay("Book fair", [new(2023, 10, 18), new(2024, 10, 16), new(2025, 10, 15)]);
/// </code>
/// </example>
public sealed class SpecialDay
{
    /// <summary>Copies the dates.</summary>
    /// <param name="name">What results and saved models call it.</param>
    /// <param name="dates">Every day that it covers, in any order.</param>
    public SpecialDay(string name, IEnumerable<DateOnly> dates)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(dates);
        Name = name;
        Days = [.. dates.Take(Limits.Values).Select(date => date.DayNumber).Distinct().Order()];
    }

    /// <summary>What results and saved models call it.</summary>
    public string Name { get; }

    /// <summary>The dates, in rising order.</summary>
    public IReadOnlyList<DateOnly> Dates => field ??= Array.AsReadOnly(Array.ConvertAll(Days, DateOnly.FromDayNumber));

    /// <summary>The dates' day numbers.</summary>
    internal int[] Days { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>How many of its days lie before a day.</summary>
    internal int CountBefore(int day) => Array.BinarySearch(Days, day) is var found && found < 0 ? ~found : found;
}
