using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>What a column's first cells suggest.</summary>
internal static class ColumnContents
{
    public static double[] Numbers(IEnumerable<string> cells) =>
        [.. cells.Select(cell => NumberText.Value(cell)).Where(double.IsFinite)];

    public static bool LooksLikeTime(Strip cells) => Role([.. cells.Head().Where(NumberText.IsNumber)]) is not null;

    /// <summary>Whole numbers from 1700 to 2100 in order, however they are spaced.</summary>
    public static bool AreYears(string[] cells) =>
        Numbers(cells) is var values
        && values.Length >= 0.8 * cells.Length
        && Array.TrueForAll(values, value => value is >= 1700 and <= 2100 && double.IsInteger(value))
        && Spacing.Direction(values) != 0;

    /// <summary>Whether numbers are dates without separators, years in order, or evenly spaced.</summary>
    public static TimePart? Role(string[] cells)
    {
        // A mistyped time is refused later, with its line; here it must not hide what the column is.
        double[] values = Numbers(cells);
        if (values.Length < 3 || values.Length < 0.8 * cells.Length)
            return null;
        if (NumberedTimes.YearPoint(cells) is not null)
            return TimePart.CompactDate;
        WrittenDate[] dates =
        [
            .. cells
                .Take(DateText.ParseCompact(cells[0]) is null ? 0 : cells.Length)
                .Select(cell => DateText.ParseCompact(cell))
                .OfType<WrittenDate>(),
        ];
        if (
            dates.Length == values.Length
            && WrittenDates.Place(dates).Evenness >= Math.Max(Spacing.Regular, Spacing.Share(values))
        )
            return TimePart.CompactDate;

        if (NumberedTimes.Unix(values) is { Scale: not TimeScale.Millisecond } unix && unix.Evenness >= 0.9)
            return TimePart.Number;

        bool years = values.Count(value => value is >= 1000 and <= 2300) >= 0.95 * values.Length;
        bool whole = Array.TrueForAll(values, double.IsInteger);
        double step = Spacing.Step(values);
        double exact =
            Spacing.Steps(values).Count(each => Math.Abs(each - step) <= 1e-6 * Math.Abs(step)) / (values.Length - 1.0);
        bool onward = Spacing.Steps(values).Count(each => each * step < 0) <= values.Length / 50;
        if (years && whole && onward && Math.Abs(step) == 1)
            return TimePart.Year;
        bool serialMonths =
            whole && Spacing.Steps(values).All(each => Math.Abs(each) is >= 28 and <= 31) && values[0] is > 10_000 and < 80_000;
        return
            step != 0
            && onward
            && (exact >= Spacing.Regular || serialMonths || (years && Math.Abs(step) < 1 && Spacing.Share(values) >= 0.95))
            ? TimePart.Number
            : null;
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
}
