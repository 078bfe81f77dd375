using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Tells which part of a time a column holds, from its name, its first cells and the times to its left.</summary>
internal sealed class TimeParts(FoundTable table, ColumnHead head, IReadOnlyList<TimeColumn> earlier)
{
    private const int MonthsInYear = 12;

    /// <summary>The part; null if the column holds no times.</summary>
    public TimePart? Find() =>
        table.Kinds[head.Column] switch
        {
            Kind.Date => DateText.Parse(head.Cells[0], DateOrder.Dmy)?.Grain == Grain.Clock ? TimePart.Clock : TimePart.Date,
            Kind.Text => OfText(),
            Kind.Number => OfNumbers(),
            _ => null,
        };

    private TimePart? OfText()
    {
        string first = head.Cells[0];
        if ((DateText.Month(first) > 0 || first is ['M', ..]) && head.IsWithin(1, MonthsInYear))
            return TimePart.Month;
        if (first is ['Q' or 'q', ..] && head.IsWithin(1, 4))
            return TimePart.Quarter;
        if (FiscalYears.AreSplitBeside(head.Cells, [.. table.Column(head.Column + 1).Head()]))
            return TimePart.Date;

        // Half-years and whole years are placed by their first months.
        return PeriodColumn.Is(table, head.Column) ? TimePart.Month : null;
    }

    private TimePart? OfNumbers()
    {
        var content = IsYearOfFewMonths() ? TimePart.Year : ColumnContents.Role(head.Cells);
        if ((ByName(content) ?? FinerPart() ?? content) is TimePart part)
            return part;
        return table.Names(head.Column).Take(1).Any(ColumnNames.IsTime) && ColumnContents.IsOrdered(head.Numbers)
            ? TimePart.Number
            : null;
    }

    /// <summary>A constant before a count of months, and before the values, is the months' year.</summary>
    private bool IsYearOfFewMonths() =>
        table is { Rows.Length: <= MonthsInYear, Width: > 2 }
        && head.Parts.Distinct().ToArray() is [int only]
        && ColumnContents.LooksLikeYear(only)
        && ColumnContents.LooksLikeTime(table.Column(head.Column + 1));

    /// <summary>The part that the column is named after, if its numbers lie in that part's range.</summary>
    private TimePart? ByName(TimePart? content)
    {
        var named = table.Names(head.Column).Where(IsTrusted).Select(ColumnNames.Part).FirstOrDefault(part => part is not null);

        // Evenly spaced weeks, days or hours with no date before them are a plain count.
        bool followsDate = earlier.Any(time => time.Part != TimePart.Number);
        bool isPartOfDate = followsDate || content is null;
        return named switch
        {
            TimePart.Year when content != TimePart.CompactDate => head.IsWithin(1, 9998) ? TimePart.Year : TimePart.Number,
            TimePart.Quarter when head.IsWithin(1, 4) => named,
            TimePart.Month when head.IsWithin(1, MonthsInYear) => named,
            TimePart.Week when isPartOfDate && head.IsWithin(1, 53) => named,
            TimePart.Day when isPartOfDate && head.IsWithin(1, followsDate ? 366 : 31) => named,
            TimePart.Hour or TimePart.Minute when isPartOfDate && head.IsWithin(0, 60) => named,
            _ => null,
        };
    }

    /// <summary>A short name such as "mm" names a part of a date only if the numbers behave like one.</summary>
    private bool IsTrusted(string name)
    {
        bool isAbbreviation = name.Length <= 3 && name is not ("doy" or "DOY");
        return !isAbbreviation || ColumnNames.Part(name) == TimePart.Year || ColumnContents.IsCyclic(head.Numbers);
    }

    /// <summary>
    /// Without a known name, a column just after the year or the month that counts up and starts again is the next finer
    /// part.
    /// </summary>
    private TimePart? FinerPart()
    {
        if (earlier is not [.., var before] || before.Column != head.Column - 1 || !CountsWithin(before.Head))
            return null;
        return (before.Part, head.Numbers.Max()) switch
        {
            (TimePart.Year, 4) when !Spacing.Steps(head.Numbers).Contains(0) => TimePart.Quarter,
            (TimePart.Year, <= MonthsInYear) => TimePart.Month,
            (TimePart.Year, 365 or 366) when StartsYearAgain() => TimePart.Day,
            (TimePart.Month, <= 31) => TimePart.Day,
            _ => null,
        };
    }

    /// <summary>Whether the numbers count from 1 while a coarser column stands still, for over two rows at a time.</summary>
    private bool CountsWithin(ColumnHead coarser) =>
        Array.TrueForAll(head.Numbers, number => number >= 1 && double.IsInteger(number))
        && Spacing.Step(head.Numbers) != 0
        && ColumnContents.IsCyclic(head.Numbers)
        && 2 * coarser.Cells.Distinct().Count() < head.Numbers.Length;

    /// <summary>Days of the year jump at New Year by more than days of the month ever do.</summary>
    private bool StartsYearAgain() => Spacing.Steps(head.Numbers).Any(step => Math.Abs(step) > 50);
}
