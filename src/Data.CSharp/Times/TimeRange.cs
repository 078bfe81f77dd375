using System.Globalization;
using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Times from one to another, as in 2020-04..2020-07, or a single one. Each end stands for all that it names: 2020-07 is the
/// whole of July. A range may have both readings, since 2020 is a year among dates and a number among numbers.
/// </summary>
internal sealed partial class TimeRange
{
    private const string Separator = "..";

    // No later date can be read, so 9999, which people write for "from then on", stands for this one.
    private const int LastYear = 9998;

    private TimeRange(string text) => Text = text;

    /// <summary>The range as it was written.</summary>
    public string Text { get; }

    private (double From, double To)? Numbers { get; init; }

    private (Stretch From, Stretch To)? Dates { get; init; }

    /// <summary>Reads FROM..TO or one time, and refuses a range that is unreadable or reversed.</summary>
    public static TimeRange Parse(string? text)
    {
        text = text?.Trim() ?? "";
        string[] ends = text.Replace('\u2212', '-').Split(Separator, StringSplitOptions.TrimEntries);
        var range = new TimeRange(text)
        {
            Numbers = (NumberOf(ends[0]), NumberOf(ends[^1])) is (double low, double high) ? (low, high) : null,
            Dates = DatesOf(ends[0], ends[^1]),
        };
        if (ends.Length > 2 || range is { Numbers: null, Dates: null })
            throw new UserError(
                $"--exclude is {UserError.Quote(text)}; it must be a time or FROM..TO, as in 2020-04..2020-07. Write both ends "
                    + "as real dates (2020, 2020-Q2, 2020-04, 2020-W14, 2020-04-30, 2020-04-30T08:00), or both as numbers."
            );
        if (range.Numbers?.From > range.Numbers?.To || (range.Dates is var (from, to) && from.StartsAfter(to)))
            throw new UserError(
                $"--exclude {text} ends before it starts. Give the earlier time first: {ends[^1]}{Separator}{ends[0]}."
            );
        return range;
    }

    /// <summary>Whether a numbered time, or a row's number, is in the range.</summary>
    public bool Holds(double number) => number >= Numbers?.From && number <= Numbers?.To;

    /// <summary>Whether a decimal year is in the range. A whole year at its end is included up to the next one.</summary>
    public bool HoldsYear(double year) => Holds(year) || Holds(Math.Floor(year));

    /// <summary>Whether a date is in the range. Offsets from UTC count only where both sides have one.</summary>
    public bool Holds(WrittenDate date) =>
        Dates is var (from, to)
        && IsClock(from.Start) == IsClock(date)
        && Since(from.Start, date) >= TimeSpan.Zero
        && Since(to.Start, date) < to.Length;

    private static bool IsClock(WrittenDate date) => date.Grain == Grain.Clock;

    private static TimeSpan Since(WrittenDate start, WrittenDate date) =>
        date.Local - start.Local - ((date.Offset - start.Offset) ?? TimeSpan.Zero);

    private static double? NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static (Stretch From, Stretch To)? DatesOf(string first, string last) =>
        (StretchOf(first), StretchOf(last)) is ({ } from, { } to) && IsClock(from.Start) == IsClock(to.Start) ? (from, to) : null;

    private static Stretch? StretchOf(string text)
    {
        if (Form().Match(text) is not { Success: true } form)
            return null;

        // Day first, because with the year first 2011-12 is a fiscal year.
        var written = form.Groups["year"].Length == text.Length
            ? DateText.Of(Math.Min(int.Parse(text, CultureInfo.InvariantCulture), LastYear), 1, 1, Grain.Year)
            : DateText.Parse(text, DateOrder.Dmy);
        if (written is not { } start || (start.Grain == Grain.Year && form.Groups["month"].Success))
            return null;
        bool Has(string part) => form.Groups[part].Success;
        var length = start.Grain switch
        {
            Grain.Year => start.Local.AddYears(1) - start.Local,
            Grain.Quarter => start.Local.AddMonths(3) - start.Local,
            Grain.Month => start.Local.AddMonths(1) - start.Local,
            _ when Has("fraction") => TimeSpan.FromMilliseconds(1),
            _ when Has("seconds") => TimeSpan.FromSeconds(1),
            _ when Has("minutes") => TimeSpan.FromMinutes(1),
            _ when Has("hours") => TimeSpan.FromHours(1),
            _ => TimeSpan.FromDays(Has("week") ? 7 : 1),
        };
        return new(start, length);
    }

    [GeneratedRegex(
        """
        ^( (?<year>[0-9]{4}) ( -?Q[1-4] | -?W(?<week>[0-9]{2}) | -(?<month>[0-9]{2}) (-[0-9]{2})? )?
         | ([0-9]{4}-[0-9]{2}-[0-9]{2}[T\ ] | (?=[0-9]{2}:))
           (?<hours>[0-9]{2}) (:(?<minutes>[0-9]{2}) (:(?<seconds>[0-9]{2}) (\.(?<fraction>[0-9]{1,3}))? )? )?
           (Z|[-+][0-9]{2}:[0-9]{2})? )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase
    )]
    private static partial Regex Form();

    /// <summary>All the time that one end names.</summary>
    private readonly record struct Stretch(WrittenDate Start, TimeSpan Length)
    {
        public bool StartsAfter(Stretch other) => Since(other.Start, Start) >= other.Length;
    }
}
