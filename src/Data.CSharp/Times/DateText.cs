using System.Globalization;
using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A date as written. Its year is known only to a multiple of <c>Unknown</c>: 100 if it has two digits, 1 if it has none. Its
/// offset from UTC is null if none is written.
/// </summary>
internal readonly record struct WrittenDate(DateTime Local, TimeSpan? Offset, Grain Grain, int Unknown = 0);

/// <summary>
/// Dates in their usual spellings: three numbers, month names, months, quarters, ISO weeks, and a clock time after any.
/// </summary>
internal static partial class DateText
{
    // English, German, French and Spanish.
    private static readonly string[][] Months =
    [
        .. new[]
        {
            "january januar janvier enero",
            "february februar février febrero",
            "march märz mrz mars marzo",
            "april avril abril",
            "may mai mayo",
            "june juni juin junio",
            "july juli juillet julio",
            "august août agosto",
            "september septembre septiembre",
            "october oktober octobre octubre",
            "november novembre noviembre",
            "december dezember décembre diciembre",
        }.Select(names => names.Split(' ')),
    ];

    public static bool IsDate(ReadOnlySpan<char> cell) =>
        (Parse(cell, DateOrder.Dmy) ?? Parse(cell, DateOrder.Mdy) ?? Parse(cell, DateOrder.Ymd)) is not null;

    /// <summary>1 to 12 for a month's name or its first three letters or more; otherwise 0.</summary>
    public static int Month(string name) =>
        name.TrimEnd('.') is { Length: >= 3 } start
            ? 1
                + Array.FindIndex(
                    Months,
                    names => Array.Exists(names, month => month.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                )
            : 0;

    /// <summary>A month, or a day of a month, in no known year.</summary>
    public static WrittenDate? InSomeYear(int month, int? day) =>
        Of(month == 2 && day == 29 ? 2004 : 2003, month, day ?? 1, day is null ? Grain.Month : Grain.Day) is { } date
            ? date with
            {
                Unknown = 1,
            }
            : null;

    public static WrittenDate? Parse(ReadOnlySpan<char> cell, DateOrder order)
    {
        if (cell.Length is < 4 or > 90)
            return null;
        if (IsoText.Parse(cell) is { } iso)
            return iso;

        string text = Weekday().Replace(cell.ToString(), "");
        if (Clock().Match(text) is not { Success: true } clock)
            return Day(text, order);
        var day =
            clock.Index == 0 ? new WrittenDate(new DateTime(2000, 1, 1), default, Grain.Clock) : Day(text[..clock.Index], order);

        // Hours that are named by their end close a day with 24:00.
        string written = clock.Groups["time"].Value;
        bool endsDay = clock.Index > 0 && written.StartsWith("24:00", StringComparison.Ordinal);
        return
            day is { } date
            && DateTimeOffset.TryParse(
                "2000-01-01 " + (endsDay ? $"00{written[2..]}" : written),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
            ? date with
            {
                Local = date.Local.AddDays(endsDay ? 1 : 0) + time.TimeOfDay,
                Offset = clock.Groups["offset"].Success ? time.Offset : null,
            }
            : null;
    }

    /// <summary>Dates that are also numbers: 20240131, 202401, 2024.01, 01.2024, and 2024031 for a day of the year.</summary>
    public static WrittenDate? ParseCompact(ReadOnlySpan<char> cell) =>
        cell.Length == 7 && int.TryParse(cell, NumberStyles.None, null, out int ordinal) && ordinal / 1000 is > 1900 and < 2100
            ? OfDayOfYear(ordinal / 1000, ordinal % 1000)
            : ParseDigits(cell);

    private static WrittenDate? ParseDigits(ReadOnlySpan<char> cell) =>
        DateTime.TryParseExact(
            cell,
            ["yyyyMMdd", "yyyyMM", "yyyy.MM", "MM.yyyy", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMddHHmmss"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        ) && date.Year is > 1500 and < 2300
            ? new(date, default, cell.Length >= 8 ? Grain.Day : Grain.Month)
            : null;

    public static WrittenDate? Of(int year, int month, int day, Grain grain, bool shortYear = false)
    {
        if (shortYear)
            year += year < 50 ? 2000 : 1900;
        return year is >= 1 and <= 9998 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(new DateTime(year, month, day), default, grain, shortYear ? 100 : 0)
            : null;
    }

    public static WrittenDate? OfDayOfYear(int year, int day) =>
        Of(year, 1, 1, Grain.Day) is { } start && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? new(start.Local.AddDays(day - 1), default, Grain.Day)
            : null;

    public static WrittenDate? OfWeek(int year, int week) =>
        year is > 1 and < 9998 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? new(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday), default, Grain.Day)
            : null;

    /// <summary>
    /// Reads a date by its shape: Y is a number of four digits, n a shorter one, b a month's name, and q, m and w those
    /// letters.
    /// </summary>
    private static WrittenDate? Day(string text, DateOrder order)
    {
        if (
            !OnlyDateCharacters().IsMatch(text)
            || NumberText.IsNumber(text)
            || text.All(c => char.IsAsciiDigit(c) || c is ' ' or ',')
        )
            return null;
        string[] parts =
        [
            .. Part()
                .Matches(text.StartsWith("FY", StringComparison.Ordinal) ? text[2..] : text)
                .Select(match => match.Groups[1].Value),
        ];
        int[] v =
        [
            .. parts.Select(part => char.IsAsciiDigit(part[0]) ? int.Parse(part, CultureInfo.InvariantCulture) : Month(part)),
        ];
        string shape = string.Concat(parts.Select(ShapeOf));
        return shape switch
        {
            "Y" when text[0] == 'F' => Of(v[0], 1, 1, Grain.Year),
            "Yn" when v[1] == (v[0] + 1) % 100 && (v[1] is 0 or > 12 || order == DateOrder.Ymd) => Of(v[0], 1, 1, Grain.Year),
            "nnn" when order == DateOrder.Ymd => Of(v[0], v[1], v[2], Grain.Day, shortYear: true),
            "nnY" when order == DateOrder.Ymd => null,
            "bn" when order == DateOrder.Mdy => InSomeYear(v[0], v[1]),
            "nb" => order == DateOrder.Ymd ? Of(v[0], v[1], 1, Grain.Month, shortYear: true) : InSomeYear(v[1], v[0]),
            "Ynn" or "Ybn" => Of(v[0], v[1], v[2], Grain.Day),
            "nnY" or "nnn" when order == DateOrder.Mdy => Of(v[2], v[0], v[1], Grain.Day, shape[2] == 'n'),
            "nnY" or "nnn" or "nbY" or "nbn" => Of(v[2], v[1], v[0], Grain.Day, shape[2] == 'n'),
            "bnY" or "bnn" => Of(v[2], v[0], v[1], Grain.Day, shape[2] == 'n'),
            "Yn" or "Yb" or "Ymn" => Of(v[0], v[^1], 1, Grain.Month),
            "nY" or "bY" or "bn" => Of(v[1], v[0], 1, Grain.Month, shape[1] == 'n'),
            "Yqn" => Of(v[0], (3 * v[2]) - 2, 1, Grain.Quarter),
            "qnY" or "qnn" => Of(v[2], (3 * v[1]) - 2, 1, Grain.Quarter, shape[2] == 'n'),
            "nqY" => Of(v[2], (3 * v[0]) - 2, 1, Grain.Quarter),
            "Y?" when text is [_, _, _, _, '-' or '/', _, _, _] => OfDayOfYear(v[0], v[1]),
            "Ywn" => OfWeek(v[0], v[2]),
            _ => null,
        };
    }

    private static char ShapeOf(string part) =>
        part switch
        {
            [>= '0' and <= '9', _, _, _] => 'Y',
            [>= '0' and <= '9', ..] => part.Length < 3 ? 'n' : '?',
            _ when Month(part) > 0 => 'b',
            "Q" or "q" or "M" or "m" or "W" or "w" => char.ToLowerInvariant(part[0]),
            _ => '?',
        };

    [GeneratedRegex(@"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", RegexOptions.IgnoreCase)]
    private static partial Regex Weekday();

    [GeneratedRegex(
        @"(^|[T ,]+)(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?( ?[AaPp][Mm])?"
            + @"( ?(?<offset>Z|[-+][0-9]{2}(:?[0-9]{2})?))?)( ?((?<offset>UTC|GMT)|[A-Z]{2,3}T))?$"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^[0-9\p{L}][-0-9\p{L}/., :]*$")]
    private static partial Regex OnlyDateCharacters();

    [GeneratedRegex(@"([0-9]{1,8})(?:st|nd|rd|th)?|(?<1>\p{L}+)")]
    private static partial Regex Part();
}
