using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>What a column's first cells suggest.</summary>
internal static class ColumnContents
{
    public static double[] Numbers(IEnumerable<string> cells) =>
        [.. cells.Select(cell => NumberText.Value(cell)).Where(double.IsFinite)];

    /// <summary>Whether a number lies among the years that records and projections cover.</summary>
    public static bool LooksLikeYear(double value) => value is >= 1000 and <= 2300;

    /// <summary>Whether a number lies among a spreadsheet's serial dates of 1927 to 2119.</summary>
    public static bool LooksLikeSerialDate(double value) => value is >= 10_000 and <= 80_000;

    /// <summary>Whether a number is as large as the seconds from 1970 to 1973 or later.</summary>
    public static bool LooksLikeUnixTime(double value) => value >= 1e8;

    public static bool LooksLikeTime(Strip cells) => Role([.. cells.Head().Where(NumberText.IsNumber)]) is not null;

    /// <summary>Whole years in order, however they are spaced. As the spacing is no evidence, they must be recent ones.</summary>
    public static bool AreYears(string[] cells)
    {
        static bool IsRecentYear(double value) => value is >= 1700 and <= 2100 && double.IsInteger(value);
        double[] values = Numbers(cells);
        return AreMostlyNumbers(cells, values) && Array.TrueForAll(values, IsRecentYear) && Spacing.Direction(values) != 0;
    }

    /// <summary>Whether numbers are dates without separators, years in order, or evenly spaced.</summary>
    public static TimePart? Role(string[] cells)
    {
        // Any two numbers are evenly spaced.
        double[] values = Numbers(cells);
        if (values.Length < 3 || !AreMostlyNumbers(cells, values))
            return null;
        if (NumberedTimes.YearPoint(cells) is not null || AreCompactDates(cells, values))
            return TimePart.CompactDate;
        if (AreUnixDays(values))
            return TimePart.Number;

        double step = Spacing.Step(values);
        if (step == 0 || !SeldomTurnBack(values, step))
            return null;
        if (AreSuccessiveYears(values, step))
            return TimePart.Year;
        return HaveEqualSteps(values, step) || AreSerialMonths(values) || AreDecimalYears(values, step) ? TimePart.Number : null;
    }

    /// <summary>In order, or shuffled but evenly spaced.</summary>
    public static bool IsOrdered(double[] values) =>
        Spacing.Direction(values) != 0 || Spacing.Share([.. values.Order()]) >= Spacing.Regular;

    /// <summary>Whether numbers mostly stand still or step by one in one direction, as months and days do.</summary>
    public static bool IsCyclic(double[] values) =>
        Spacing.Step(values) is var step
        && Math.Abs(step) <= 1
        && Spacing.Steps(values).Count(each => each == 0 || each == step) >= Spacing.Regular * (values.Length - 1);

    /// <summary>Row numbers, in either direction.</summary>
    public static bool IsCount(double[] values, int rows) =>
        values.Length > 0
        && Math.Abs(Spacing.Step(values)) == 1
        && (values[0] is 0 or 1 || values[0] == rows || values[0] == rows - 1);

    /// <summary>Four cells in five. A mistyped time is refused later, and here must not hide what the column is.</summary>
    private static bool AreMostlyNumbers(string[] cells, double[] values) => values.Length >= 0.8 * cells.Length;

    /// <summary>Nineteen in twenty, which leaves room for a mistyped one.</summary>
    private static bool AreMostlyYears(double[] values) => values.Count(LooksLikeYear) >= 0.95 * values.Length;

    /// <summary>One step in fifty may go the wrong way, as at a mistyped time.</summary>
    private static bool SeldomTurnBack(double[] values, double step) =>
        Spacing.Steps(values).Count(each => each * step < 0) <= values.Length / 50;

    /// <summary>Numbers such as 20240131 that are at least as evenly spaced when read as dates.</summary>
    private static bool AreCompactDates(string[] cells, double[] values)
    {
        if (DateText.ParseCompact(cells[0]) is null)
            return false;
        WrittenDate[] dates = [.. cells.Select(cell => DateText.ParseCompact(cell)).OfType<WrittenDate>()];
        return dates.Length == values.Length
            && WrittenDates.Place(dates).Evenness >= Math.Max(Spacing.Regular, Spacing.Share(values));
    }

    /// <summary>Unix times of days or months, whose steps are uneven as numbers but nine in ten even on the calendar.</summary>
    private static bool AreUnixDays(double[] values) =>
        NumberedTimes.Unix(values) is { Scale: not TimeScale.Millisecond } unix && unix.Evenness >= 0.9;

    private static bool AreSuccessiveYears(double[] values, double step) =>
        Math.Abs(step) == 1 && AreMostlyYears(values) && Array.TrueForAll(values, double.IsInteger);

    /// <summary>Whether most steps equal the usual one to six digits, which a smooth series' steps do not.</summary>
    private static bool HaveEqualSteps(double[] values, double step)
    {
        int equal = Spacing.Steps(values).Count(each => Math.Abs(each - step) <= 1e-6 * Math.Abs(step));
        return equal / (values.Length - 1.0) >= Spacing.Regular;
    }

    private static bool AreSerialMonths(double[] values)
    {
        static bool IsLengthOfMonth(double days) => Math.Abs(days) is >= 28 and <= 31;
        return LooksLikeSerialDate(values[0])
            && Array.TrueForAll(values, double.IsInteger)
            && Spacing.Steps(values).All(IsLengthOfMonth);
    }

    /// <summary>Their steps are rounded, so equal only roughly; in return nearly all must be.</summary>
    private static bool AreDecimalYears(double[] values, double step) =>
        Math.Abs(step) < 1 && AreMostlyYears(values) && Spacing.Share(values) >= 0.95;
}
