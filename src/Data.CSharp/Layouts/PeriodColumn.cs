using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>A column that names each row's period, in a table whose series may differ in frequency.</summary>
internal static partial class PeriodColumn
{
    /// <summary>
    /// Whether a column names periods. S1 and H2 may be shops and halls, so they need a column's name that says periods,
    /// or the company of months or quarters in the same two-digit style.
    /// </summary>
    public static bool Is(FoundTable table, int column)
    {
        var cells = table.Column(column);
        if (PeriodName.Of(cells[0].ToString()) is null)
            return false;
        string[] names = [.. cells.Sample().Distinct()];
        if (names.Any(name => PeriodName.Of(name) is null))
            return false;
        if (table.Names(column).Any(name => ColumnNames.IsTime(name) || HalfYear().IsMatch(name)))
            return true;
        int[] frequencies = [.. names.Select(name => PeriodName.Of(name)!.Value.PerYear)];
        return frequencies.Max() > 2 && (!frequencies.Contains(2) || names.All(TwoDigitCode().IsMatch));
    }

    /// <summary>
    /// The times of a series whose frequency is not the one that the column was taken for: years, half-years, or quarters
    /// in a table of months. Null for any other.
    /// </summary>
    public static Stamps? Read(IReadOnlyDictionary<TimePart, Strip> parts)
    {
        var part = parts.ContainsKey(TimePart.Month) ? TimePart.Month : TimePart.Quarter;
        if (!parts.TryGetValue(part, out var cells) || !parts.TryGetValue(TimePart.Year, out var years))
            return null;

        // A column of labels such as "2015 Jan" holds dates for the monthly series only.
        bool hasDates = parts.TryGetValue(TimePart.Date, out var labels) && DateText.IsDate(labels[0]);
        if (hasDates || parts.Keys.Any(other => other is TimePart.CompactDate or > TimePart.Month))
            return null;
        if (PeriodName.Of(cells[0].ToString()) is not { PerYear: var perYear } || perYear == (part == TimePart.Month ? 12 : 4))
            return null;

        var dates = new WrittenDate[cells.Count];
        for (int i = 0; i < dates.Length; i++)
        {
            dates[i] =
                PeriodName.Of(cells[i].ToString())?.In(YearTable.Year(years[i]) ?? 0)
                ?? throw new UserError(
                    $"At {cells.Where(i)}, {UserError.Quote($"{years[i]} {cells[i]}")} is not a valid time like the others. "
                        + "Correct it or remove that row."
                );
        }

        return perYear == 1 ? Stamps.OfNumbers([.. dates.Select(date => (double)date.Local.Year)]) : WrittenDates.Place(dates);
    }

    [GeneratedRegex("^(half([-_ ]?year)?|semest(er|re)|halbjahr)$", RegexOptions.IgnoreCase)]
    private static partial Regex HalfYear();

    [GeneratedRegex("^[A-Z][0-9]{2}$")]
    private static partial Regex TwoDigitCode();
}
