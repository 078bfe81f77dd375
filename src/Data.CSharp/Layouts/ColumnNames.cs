using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>What a column's name suggests. A name alone never decides: "Index", "NO" and "mm" also name series.</summary>
internal static partial class ColumnNames
{
    private static readonly (TimePart Part, string[] Names)[] Parts =
    [
        (TimePart.Year, ["year", "years", "yr", "yyyy", "jahr", "année", "annee", "año", "ano", "anno", "jaar"]),
        (TimePart.Quarter, ["quarter", "qtr", "quartal", "trimestre"]),
        (TimePart.Month, ["month", "mon", "mo", "mm", "monat", "mois", "mes", "mese", "maand"]),
        (TimePart.Week, ["week", "wk", "woche"]),
        (TimePart.Day, ["day", "dd", "dy", "doy", "tag", "jour", "dia", "día"]),
        (TimePart.Day, ["dayofyear", "day_of_year", "day of year", "yday", "jday", "julian", "julian day", "julian_day"]),
        (TimePart.Hour, ["hour", "hh", "stunde"]),
        (TimePart.Minute, ["minute"]),
    ];

    public static TimePart? Part(string name) =>
        Parts
            .Where(each => each.Names.Contains(name.TrimStart('#'), StringComparer.OrdinalIgnoreCase))
            .Select(each => (TimePart?)each.Part)
            .FirstOrDefault();

    public static bool IsTime(string name) => Part(name) is not null || TimeName().IsMatch(name);

    /// <summary>"Year", or a name such as "Fiscal year" for a column beside months.</summary>
    public static bool IsYear(string name) => Part(name) == TimePart.Year || FiscalYearName().IsMatch(name);

    public static bool IsLabel(string name) => LabelName().IsMatch(name);

    /// <summary>Whether a row's label is that of a summary, such as a total or a mean.</summary>
    public static bool IsTotal(ReadOnlySpan<char> label) => TotalLabel().IsMatch(label);

    [GeneratedRegex(
        @"^((?-i:t|ts)|unix(.?time(stamp)?)?|ds|dt|time|times|zeit|period|step|epoch|timestamp|datetime"
            + @"|(.*[ _])?(date|datum|fecha)([ _].*)?|time[ _(\[].*|decimal.?year)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeName();

    [GeneratedRegex("^(fy|season|(fiscal|financial|tax|crop|marketing|water|school)[ _]?year)$", RegexOptions.IgnoreCase)]
    private static partial Regex FiscalYearName();

    [GeneratedRegex(
        @"^(#|id|index|idx|row|rownames?|obs|no\.?|nr\.?|name|series|code|station|unnamed: 0|.*[ _.]id)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LabelName();

    [GeneratedRegex(
        @"^((grand |sub)?(totale?s?|sum(me)?)\b.*|gesamt|insgesamt|mean|median|average|avg|std|count|min(imum)?|max(imum)?):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();
}
