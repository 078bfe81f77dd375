using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Months or quarters beside a year that is not the calendar's: it starts in July, say, or is written FY2019.</summary>
internal static class FiscalYears
{
    /// <summary>
    /// The rows' times, or null if the years are not of this kind. Only years like 2019-20 give them labels, since others
    /// may be named after their start or their end.
    /// </summary>
    public static Stamps? Read(IReadOnlyDictionary<TimePart, Strip> parts, ReadContext context)
    {
        bool monthly = parts.ContainsKey(TimePart.Month);
        var names = parts.GetValueOrDefault(TimePart.Date) ?? parts.GetValueOrDefault(TimePart.Year);
        if (
            names is null
            || parts.GetValueOrDefault(monthly ? TimePart.Month : TimePart.Quarter) is not { } cells
            || parts.Keys.Any(part => part > TimePart.Month)
        )
            return null;

        int count = monthly ? 12 : 4;
        string[] years = [.. names.All()];
        int[] periods = [.. cells.All().Select(cell => TimeReader.PartNumber(cell) ?? 0)];
        if (
            Array.Exists(periods, period => period < 1 || period > count)
            || Opening(years, periods, count) is not int opening
            || (opening == 1 && !parts.ContainsKey(TimePart.Date))
        )
            return null;

        var dates = new WrittenDate[years.Length];
        for (int i = 0; i < dates.Length; i++)
        {
            string digits = string.Concat(years[i].SkipWhile(c => !char.IsAsciiDigit(c)).TakeWhile(char.IsAsciiDigit));
            if (digits.Length != 4)
                return null;
            int year = int.Parse(digits, null) + (periods[i] < opening ? 1 : 0);
            if (DateText.Of(year, 1 + ((periods[i] - 1) * 12 / count), 1, monthly ? Grain.Month : Grain.Quarter) is not { } date)
                return null;
            dates[i] = date;
        }

        // Periods that open with 1 are counted within the fiscal year, and are not the calendar's.
        if (opening > 1 && AreSplit(years))
            return WrittenDates.Place(dates);
        if (AreSplit(years) && DateText.Month(cells[0].ToString()) > 0)
            throw Seasons.NoOpening(dates[0].Local.Year);
        if (!context.Options.IsBatch)
            context.Remarks.Notes.Add(
                $"Took the years as fiscal years that open with {UserError.Quote(cells[Array.IndexOf(periods, opening)])}. "
                    + "The forecasts are undated; a column of calendar dates would date them."
            );
        return WrittenDates.Place(dates) with { Label = _ => null };
    }

    /// <summary>Whether cells such as 2019-2020, which are no dates, are the years of the periods beside them.</summary>
    public static bool AreSplitBeside(string[] years, string[] periods)
    {
        if (!AreSplit(years))
            return false;
        int[] numbers = Array.ConvertAll(periods, cell => TimeReader.PartNumber(cell) ?? 0);
        return numbers.Min() == 1 && numbers.Max() is 4 or 12 && Opening(years, numbers, numbers.Max()) is not null;
    }

    /// <summary>Whether each period is the one after that before it, in a year of so many.</summary>
    public static bool Follow(int[] periods, int count) =>
        periods.Zip(periods.Skip(1)).All(pair => pair.Second == (pair.First % count) + 1);

    private static bool AreSplit(string[] years) => years.Distinct().All(year => YearName.Of(year)?.Style == YearStyle.Split);

    /// <summary>
    /// The period that opens every whole year, whose rows may run forwards or backwards. Null if there is none.
    /// </summary>
    private static int? Opening(string[] years, int[] periods, int count)
    {
        var openings = new HashSet<int>();
        for (int from = 0, to = 1; to <= years.Length; to++)
        {
            if (to < years.Length && years[to] == years[from])
                continue;
            if (to - from == count)
            {
                int[] year = periods[from..to];
                if (!Follow(year, count))
                    Array.Reverse(year);
                if (!Follow(year, count))
                    return null;
                openings.Add(year[0]);
            }

            from = to;
        }

        return openings.Count == 1 ? openings.Single() : null;
    }
}
