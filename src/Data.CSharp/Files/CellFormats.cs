using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>What a cell's format says that its stored number is.</summary>
internal enum CellFormat
{
    Number,
    Date,
    Clock,
    Duration,
}

/// <summary>The number formats of .xlsx (ECMA-376, part 1, 18.8.30), and the serial dates that they mark.</summary>
internal static partial class CellFormats
{
    public static CellFormat BuiltIn(int id) =>
        id switch
        {
            (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => CellFormat.Clock,
            46 or 79 => CellFormat.Duration,
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => CellFormat.Date,
            _ => CellFormat.Number,
        };

    public static CellFormat Of(string code)
    {
        string letters = Literal().Replace(code, "").Split(';')[0].ToUpperInvariant();
        if (letters.Contains('[', StringComparison.Ordinal))
            return CellFormat.Duration;
        if (
            letters.AsSpan().ContainsAny('#', '?')
            || (letters.Contains('0') && !letters.Contains("S.0", StringComparison.Ordinal))
        )
            return CellFormat.Number;
        if (letters.AsSpan().ContainsAny('Y', 'D'))
            return CellFormat.Date;
        if (letters.AsSpan().ContainsAny('H', 'S'))
            return CellFormat.Clock;
        return letters.Contains('M', StringComparison.Ordinal) ? CellFormat.Date : CellFormat.Number;
    }

    public static SheetCell Cell(double number, CellFormat format, bool from1904, Func<bool> hasEarlierDates)
    {
        if (format == CellFormat.Duration)
            return SheetCell.Of(TimeSpan.FromDays(number).TotalHours);

        // Outside the years 100 to 9990 a number is no date, whatever its format.
        if (format == CellFormat.Number || number is not (> -650_000 and < 2_950_000))
            return SheetCell.Of(number);

        // Excel counts a 29 February 1900, so its first 59 days start a day later. Programs that write earlier dates do not.
        var origin = from1904
            ? new DateTime(1904, 1, 1)
            : new DateTime(1899, 12, number is >= 1 and < 60 && format == CellFormat.Date && !hasEarlierDates() ? 31 : 30);
        var time = origin.AddMilliseconds(Math.Round(number * TimeSpan.MillisecondsPerDay));
        bool isClock = number is >= 0 and < 1 && (format == CellFormat.Clock || !(from1904 || hasEarlierDates()));
        return isClock || (number == 1 && format == CellFormat.Clock) ? SheetCell.OfClock(time) : SheetCell.OfDate(time);
    }

    // Quoted and escaped text, padding, and brackets other than those of elapsed time.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|General", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();
}
