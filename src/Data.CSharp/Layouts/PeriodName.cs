using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>A part of a year by its name: Mar or M03 is the third of 12, and M13, Q05, S03 and A01 are the whole year.</summary>
internal readonly partial record struct PeriodName(int Number, int PerYear)
{
    public static PeriodName WholeYear => new(1, 1);

    /// <summary>The month that the period starts with, in a calendar year.</summary>
    public int FirstMonth => 1 + ((Number - 1) * 12 / PerYear);

    /// <summary>The period that a cell names; null if none. A plain number names none.</summary>
    public static PeriodName? Of(string cell)
    {
        if (DateText.Month(cell) is > 0 and int month)
            return new(month, 12);
        if (Annual().IsMatch(cell))
            return WholeYear;
        if (Code().Match(cell) is not { Success: true, Groups: var parts })
            return null;
        int number = int.Parse(parts["number"].ValueSpan, null);
        int perYear = char.ToUpperInvariant(cell[0]) switch
        {
            'M' => 12,
            'Q' => 4,
            _ => 2,
        };
        return number >= 1 && number <= perYear ? new(number, perYear) : null;
    }

    /// <summary>The start of the period in a calendar year; null if the calendar has no such year.</summary>
    public WrittenDate? In(int year) => DateText.Of(year, FirstMonth, 1, PerYear == 4 ? Grain.Quarter : Grain.Month);

    [GeneratedRegex("^(M|Q|Qtr|Quarter|S|H|Half) ?(?<number>[0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    [GeneratedRegex(
        @"^(M13|Q05|S03|A01|AN AV|(annual|year(ly)?)( (average|avg\.?|mean|total))?|average|avg\.?|mean|total)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Annual();
}
