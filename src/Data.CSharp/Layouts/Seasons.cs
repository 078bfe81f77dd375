using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>The months or quarters along one side of a table whose other side has the years.</summary>
/// <param name="Places">Their rows or columns, in time order.</param>
/// <param name="Opening">The number of the one that opens the year, as 7 for July.</param>
/// <param name="AreMonthNames">Whether they are surely the calendar's, as 1 to 12 or Q1 to Q4 need not be.</param>
internal sealed record Seasons(int[] Places, int Opening, bool AreMonthNames)
{
    public int Count => Places.Length;

    public string Name => Count == 12 ? "month" : "quarter";

    /// <summary>The twelve months or four quarters among some names; null unless each stands there once.</summary>
    public static Seasons? Among(string[] names, int count)
    {
        int[] numbers = Array.ConvertAll(names, name => Number(name, count));
        int[] places = [.. Enumerable.Range(0, names.Length).Where(place => numbers[place] > 0)];
        if (places.Length != count || places.DistinctBy(place => numbers[place]).Count() != count)
            return null;

        // Seasons that follow one another are in time order, wherever they start. Others, as sorted by name, are put in it.
        bool Follow() => FiscalYears.Follow(Array.ConvertAll(places, place => numbers[place]), count);
        if (!Follow())
            Array.Reverse(places);
        if (!Follow())
            places = [.. places.OrderBy(place => numbers[place])];
        return new(places, numbers[places[0]], AreMonthNames: DateText.Month(names[places[0]]) > 0);
    }

    /// <summary>The times of some years' seasons. They date the forecasts only if the years' dates are known.</summary>
    public Stamps Times(YearName[] years, Remarks remarks)
    {
        var style = years[0].Style;
        var numbers = years.Select(year => year.Number);
        if (style == YearStyle.Plain && Opening == 1)
            return Times(numbers, Count);
        if (style == YearStyle.Split && Opening > 1)
            return Times(numbers, Count, Opening);
        if (style == YearStyle.Split && AreMonthNames)
            throw NoOpening(years[0].Number);
        remarks.Notes.Add(
            $"Took the years as fiscal years that open with {Name} {Opening}. The forecasts are undated"
                + (Opening > 1 ? "; years written like 2019-20 would date them." : ".")
        );
        return Times(numbers, Count) with { Label = _ => null };
    }

    /// <summary>The refusal of years such as 2019-20 whose months are listed from January.</summary>
    public static UserError NoOpening(int year) =>
        new(
            $"Each year runs over two calendar years, as from {year} to {year + 1}, but the months do not show where it opens. "
                + "Put them in the order of the year, such as July to June."
        );

    /// <summary>The times of so many seasons from each of some calendar years, starting with the opening one.</summary>
    public static Stamps Times(IEnumerable<int> years, int count, int opening = 1)
    {
        WrittenDate Date(int year, int season) => new PeriodName((season % count) + 1, count).In(year + (season / count))!.Value;
        return WrittenDates.Place([.. years.SelectMany(_ => Enumerable.Range(opening - 1, count), Date)]);
    }

    /// <summary>The number of the month or quarter that a name stands for; 0 if none.</summary>
    private static int Number(string name, int count)
    {
        bool isPlainMonth = count == 12 && name.Length is 1 or 2 && name.All(char.IsAsciiDigit);
        return PeriodName.Of(isPlainMonth ? $"M{name}" : name) is { } period && period.PerYear == count ? period.Number : 0;
    }
}
