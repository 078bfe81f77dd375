using System.Globalization;

namespace ArSelect.Links;

/// <summary>How a rule finds its day.</summary>
internal enum RuleKind
{
    /// <summary>A date, on whatever weekday it falls.</summary>
    Date,

    /// <summary>A date, if it falls from Monday to Friday.</summary>
    WorkingDate,

    /// <summary>A date, if it falls on one weekday: a holiday that was moved off a weekend, or a bridge to one.</summary>
    DateOnWeekday,

    /// <summary>Easter Sunday, in the Western churches.</summary>
    Easter,

    /// <summary>The first to the fourth such weekday of a month, or with the number 5 its last.</summary>
    Weekday,
}

/// <summary>Names at most one day a year, as "the fourth Thursday of November" does.</summary>
/// <param name="Kind">How it finds the day.</param>
/// <param name="Month">The month, from 1.</param>
/// <param name="Number">The day of the month, or which of its weekdays.</param>
/// <param name="Weekday">The weekday, from 0 for Monday.</param>
/// <param name="Shift">How many days later than that the day is.</param>
internal readonly record struct DayRule(RuleKind Kind, int Month = 1, int Number = 1, int Weekday = 0, int Shift = 0)
{
    public const int Last = 5;

    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "last"];

    private static DateTimeFormatInfo English => DateTimeFormatInfo.InvariantInfo;

    private string MonthName => English.GetMonthName(Month);

    private string WeekdayName => English.GetDayName((DayOfWeek)((Weekday + 1) % 7));

    /// <summary>Its day in a year; null if it has none there.</summary>
    public int? DayIn(CalendarYear year)
    {
        int date = year.FirstOf(Month) + Number - 1;
        return Kind switch
        {
            RuleKind.Date => date,
            RuleKind.WorkingDate => date % 7 < 5 ? date : null,
            RuleKind.DateOnWeekday => date % 7 == Weekday ? date : null,
            RuleKind.Easter => year.Easter + Shift,
            _ => NextWeekday(Number == Last ? year.FirstOf(Month + 1) - 7 : year.FirstOf(Month) + (7 * (Number - 1))) + Shift,
        };
    }

    /// <summary>Its days from one to another, in rising order.</summary>
    public IEnumerable<int> Between(int first, int last)
    {
        foreach (var year in CalendarYear.Around(first, last))
        {
            if (DayIn(year) is int day && day >= first && day <= last)
                yield return day;
        }
    }

    public override string ToString() =>
        Kind switch
        {
            RuleKind.Date => InvariantText.Of($"{Number} {MonthName}"),
            RuleKind.WorkingDate => InvariantText.Of($"{Number} {MonthName} on a weekday"),
            RuleKind.DateOnWeekday => InvariantText.Of($"{Number} {MonthName} on a {WeekdayName}"),
            RuleKind.Easter when Shift == -2 => "Good Friday",
            RuleKind.Easter when Shift == 1 => "Easter Monday",
            RuleKind.Easter => Shifted("Easter Sunday"),
            _ => Shifted($"the {Ordinals[Number - 1]} {WeekdayName} of {MonthName}"),
        };

    private int NextWeekday(int from) => from + ((Weekday - (from % 7) + 7) % 7);

    private string Shifted(string day) =>
        Shift switch
        {
            0 => day,
            1 => $"the day after {day}",
            -1 => $"the day before {day}",
            _ => InvariantText.Of($"{Math.Abs(Shift)} days {(Shift > 0 ? "after" : "before")} {day}"),
        };
}
