using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>How a year is written, which tells what is known of its dates.</summary>
internal enum YearStyle
{
    /// <summary>2019: the calendar's year if it opens with January, and otherwise named after either of its ends.</summary>
    Plain,

    /// <summary>2019-20, 2019/20 or 2019-2020: it opens in 2019 and closes in 2020.</summary>
    Split,

    /// <summary>FY2019: named after either of its ends.</summary>
    Fiscal,
}

/// <summary>A year as a table names it. A split year has the number of its first calendar year.</summary>
internal readonly partial record struct YearName(int Number, YearStyle Style)
{
    /// <summary>The year that a cell names; null if none.</summary>
    public static YearName? Of(string cell)
    {
        if (YearTable.Year(cell) is int plain)
            return new(plain, YearStyle.Plain);
        if (Written().Match(cell) is not { Success: true, Groups: var parts })
            return null;
        int first = int.Parse(parts["first"].ValueSpan, null);
        if (!ColumnContents.LooksLikeYear(first))
            return null;
        if (!parts["second"].Success)
            return cell[0] == 'F' ? new(first, YearStyle.Fiscal) : null;
        int second = int.Parse(parts["second"].ValueSpan, null);
        return second == first + 1 || second == (first + 1) % 100 ? new(first, YearStyle.Split) : null;
    }

    /// <summary>The name of the year that comes so many later, in the same style.</summary>
    public string Moved(int years) =>
        Style switch
        {
            YearStyle.Split => $"{Number + years}-{(Number + years + 1) % 100:D2}",
            YearStyle.Fiscal => $"FY{Number + years}",
            _ => $"{Number + years}",
        };

    [GeneratedRegex(@"^(FY ?)?(?<first>[0-9]{4})( ?[-/\u2013] ?(?<second>[0-9]{2}|[0-9]{4}))?$")]
    private static partial Regex Written();
}
