using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Times in the forms of ISO 8601 and RFC 3339: with separators or without, by month, week or day of the year, to any part of the
/// clock, and with a zone's name in brackets. Of an interval, the start is read.
/// </summary>
internal static partial class IsoText
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("-TtWw ");

    public static WrittenDate? Parse(ReadOnlySpan<char> cell)
    {
        if (cell is not [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', _, _, _, ..])
            return null;
        if (Usual(cell) is { } usual)
            return usual;

        // A plain number is none, since only its column can show it to be a date.
        if (!cell.ContainsAny(Marks) || Form().Match(cell.ToString()) is not { Success: true } match)
            return null;
        int? Part(string name) => match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, null) : null;
        int year = Part("year")!.Value;
        var day = (Part("month"), Part("week")) switch
        {
            (int month, _) => DateText.Of(year, month, Part("day")!.Value, Grain.Day),
            (_, int week) => DateText.OfWeek(year, week),
            _ => DateText.OfDayOfYear(year, Part("day")!.Value),
        };
        var (hours, minutes, seconds) = (Part("hours") ?? 0, Part("minutes"), Part("seconds"));

        // A fraction is of the last part that is written. A day ends at 24:00, and a leap second is the 60th.
        double unit = (minutes is null ? 60 : 1) * (seconds is null ? 60 : 1);
        double fraction = unit * double.Parse($"0.{match.Groups["fraction"]}", CultureInfo.InvariantCulture);
        var clock = TimeSpan.FromSeconds((3600 * hours) + (60 * (minutes ?? 0)) + (seconds ?? 0) + fraction);
        if (day is not { } date || minutes > 59 || seconds > 60 || clock > TimeSpan.FromDays(1))
            return null;
        var offset = new TimeSpan(Part("offsetHours") ?? 0, Part("offsetMinutes") ?? 0, 0);
        bool hasOffset = match.Groups["offset"].Success && match.Groups["hours"].Success;
        return date with
        {
            Local = date.Local.AddDays((Part("weekday") ?? 1) - 1) + clock,
            Offset = hasOffset ? offset * (match.Groups["offset"].ValueSpan is ['+', ..] ? 1 : -1) : null,
        };
    }

    /// <summary>The name in brackets after a time, as in 2024-01-31T15:00+01:00[Europe/Paris]; null if there is none.</summary>
    public static string? ZoneName(string cell) =>
        Form().Match(cell).Groups["zone"] is { Success: true } zone ? zone.Value : null;

    /// <summary>The commonest forms, read without the cost of a pattern.</summary>
    private static WrittenDate? Usual(ReadOnlySpan<char> cell)
    {
        string? format = cell switch
        {
            { Length: 10 } => "yyyy-MM-dd",
            { Length: >= 19 } when cell[10] == 'T' => "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
            { Length: >= 19 } => "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
            _ => null,
        };
        var styles = DateTimeStyles.AssumeUniversal;
        if (format is null || !DateTimeOffset.TryParseExact(cell, format, CultureInfo.InvariantCulture, styles, out var time))
            return null;
        bool hasOffset = cell.Length > 19 && cell[19..].ContainsAny('Z', '+', '-');
        return new(time.DateTime, hasOffset ? time.Offset : null, Grain.Day);
    }

    [GeneratedRegex(
        """
        ^(?<year>[0-9]{4})
        ( -(?<month>[0-9]{2})-(?<day>[0-9]{2}) | (?<month>[0-9]{2})(?<day>[0-9]{2})(?=T|\ [0-9]{2}:|\ [0-9]{6}$)
        | -?W(?<week>[0-9]{2})-?(?<weekday>[1-7]) | -?(?<day>[0-9]{3})(?=T) )
        ( [T_\ ](?<hours>[0-9]{2}) (:?(?<minutes>[0-9]{2}) (:?(?<seconds>[0-9]{2}))?)? ([.,](?<fraction>[0-9]+))? )?
        ( \ ?(?<offset>Z|UTC|[-+\u2212](?<offsetHours>[01][0-9])(:?(?<offsetMinutes>[0-5][0-9]))?) (\ [A-Z]{3,4})? )?
        ( \[!?(?<zone>[A-Z][-+\w/]*)\] )? (\[[^\]]*\])*
        ( /[0-9P][-+:.,\w]* )?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase
    )]
    private static partial Regex Form();
}
