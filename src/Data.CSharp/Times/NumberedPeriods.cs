using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Whole numbers that are a year followed by its quarter or week, as dates: 20234 and 202352. Other parts of a year stay numbers,
/// with a <see cref="Rollover"/>.
/// </summary>
internal static class NumberedPeriods
{
    /// <summary>
    /// From a number to its date, by the most evenly spaced reading that suits them all; null if there is none. Numbers within
    /// one year may be a plain count, and are left so. NaN is passed over.
    /// </summary>
    public static Converter<double, WrittenDate>? ReadingOf(double[] times)
    {
        if (!Array.TrueForAll(times, time => IsQuarter(time) || IsWeek(time) || double.IsNaN(time)))
            return null;
        double[] rising = [.. times.Where(double.IsFinite).Distinct().Order()];
        if (Spacing.Step(rising) != 1)
            return null;
        if (IsQuarter(rising[0]))
            return FillYears(rising, radix: 10, parts: 4) ? Evenest(rising, Quarter) : null;
        return FillYears(rising, radix: 100, parts: 52) && !SkipWeek53(rising) ? Evenest(rising, IsoWeek, SundayWeek) : null;
    }

    private static bool IsQuarter(double time) => time is > 1800_0 and < 2200_0 && double.IsInteger(time);

    private static bool IsWeek(double time) => time is > 1800_00 and < 2200_00 && double.IsInteger(time);

    /// <summary>Halves of a year are written as quarters are, and fortnights as weeks are, but they start again sooner.</summary>
    private static bool FillYears(double[] rising, int radix, int parts) =>
        (int)rising[^1] / radix > (int)rising[0] / radix && rising.Max(time => time % radix) >= parts;

    /// <summary>Whether the years keep to 52 weeks where each calendar has 53 in one of them, as some accounts do.</summary>
    private static bool SkipWeek53(double[] rising)
    {
        double[] ends = [.. rising.SkipLast(1).Where(time => time % 100 == 52)];
        bool Skips(Func<double, WrittenDate?> reading) => Array.Exists(ends, end => reading(end + 1) is not null);
        return !Array.Exists(rising, time => time % 100 == 53) && Skips(IsoWeek) && Skips(SundayWeek);
    }

    private static Converter<double, WrittenDate>? Evenest(double[] rising, params Func<double, WrittenDate?>[] readings) =>
        readings
            .Where(reading => Array.TrueForAll(rising, time => reading(time) is not null))
            .Select(reading => new Converter<double, WrittenDate>(time => reading(time)!.Value))
            .MaxBy(dateOf => WrittenDates.Place(Array.ConvertAll(rising, dateOf)).Evenness);

    private static WrittenDate? Quarter(double time) =>
        IsQuarter(time) ? DateText.Of((int)time / 10, (3 * ((int)time % 10)) - 2, 1, Grain.Quarter) : null;

    private static WrittenDate? IsoWeek(double time) => IsWeek(time) ? DateText.OfWeek((int)time / 100, (int)time % 100) : null;

    /// <summary>
    /// The weeks of health statistics start on Sunday, and belong to the year of their Wednesday, so other years have 53. Each
    /// is dated by its Monday, as an ISO week is.
    /// </summary>
    private static WrittenDate? SundayWeek(double time)
    {
        if (!IsWeek(time))
            return null;
        var (year, week) = Math.DivRem((int)time, 100);
        var inFirstWeek = new DateTime(year, 1, 4);
        var monday = inFirstWeek.AddDays(DayOfWeek.Monday - inFirstWeek.DayOfWeek + (7 * (week - 1)));
        return monday.AddDays(2).Year == year ? new(monday, default, Grain.Day) : null;
    }
}
