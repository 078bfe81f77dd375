namespace ArSelect.Links;

/// <summary>The day numbers of one year that rules start from.</summary>
internal sealed class CalendarYear
{
    // Filled in on first use. Threads that race write equal years.
    private static readonly CalendarYear?[] Known = new CalendarYear[10_000];

    private readonly int[] firsts;

    private CalendarYear(int year)
    {
        firsts =
        [
            .. Enumerable.Range(1, 12).Select(month => new DateOnly(year, month, 1).DayNumber),
            new DateOnly(year, 12, 31).DayNumber + 1,
        ];

        // The Gregorian computus: the Paschal full moon lies so many days after 21 March, and Easter is the Sunday after it.
        int golden = year % 19;
        int century = year / 100;
        int moon = ((19 * golden) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        int full = FirstOf(3) + 20 + (moon == 29 || (moon == 28 && golden > 10) ? moon - 1 : moon);
        Easter = full + 7 - ((full + 1) % 7);
    }

    public int Easter { get; }

    /// <summary>The years whose rules may name a day from one to another. A rule may be shifted over the year's end.</summary>
    public static CalendarYear[] Around(int first, int last)
    {
        int from = Math.Max(DateOnly.FromDayNumber(Math.Max(first, 0)).Year - 1, 1);
        int to = Math.Min(DateOnly.FromDayNumber(last).Year + 1, Known.Length - 1);
        return [.. Enumerable.Range(from, to - from + 1).Select(year => Known[year] ??= new(year))];
    }

    /// <summary>The first day of a month, where month 13 is the next January.</summary>
    public int FirstOf(int month) => firsts[month - 1];
}
