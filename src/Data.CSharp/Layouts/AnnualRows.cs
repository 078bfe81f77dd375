using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Rows that hold an average or a total among the finer periods of their series, as M13 does among months and S03 among
/// half-years. A series that has only annual rows keeps them.
/// </summary>
internal static partial class AnnualRows
{
    private const int MostColumns = 30;

    public static FoundTable Without(FoundTable table, ReadContext context)
    {
        int[] ids = SeriesIds.Columns(table, context.Options);
        for (int column = 0; column < Math.Min(table.Width, MostColumns); column++)
        {
            if (ids.Contains(column) || Frequencies(table, column) is not { } perYear)
                continue;
            int[] coarse = CoarserThanTheirSeries(perYear, SeriesIds.Keys(table, ids, new Remarks()));
            if (coarse.Length == 0)
                continue;
            Remark(table.Column(column), coarse, perYear, context.Remarks);
            var leftOut = coarse.ToHashSet();
            return table with { Rows = [.. table.Rows.Where((_, i) => !leftOut.Contains(i))] };
        }

        return table;
    }

    /// <summary>How many of each row's period make a year, or 0 if unknown; null for a column of other things.</summary>
    private static int[]? Frequencies(FoundTable table, int column)
    {
        var cells = table.Column(column);
        if (PeriodColumn.Is(table, column))
            return [.. cells.All().Select(cell => PeriodName.Of(cell)?.PerYear ?? 0)];
        if (table.Kinds[column] == Kind.Date && AmongDates(cells) is { } dated)
            return dated;

        // A plain 13 counts only under a name that says months, since some firms have thirteen periods a year.
        bool isNamed = table.Names(column).Any(name => ColumnNames.Part(name) == TimePart.Month || name is "YYYYMM" or "yyyymm");
        var period = isNamed ? NumberedMonth() : CodedPeriod();
        bool IsPeriod(string cell) => period.IsMatch(cell) || (isNamed && PeriodName.Of(cell) == PeriodName.WholeYear);
        if (!IsPeriod(cells[0].ToString()) || !cells.Head().All(IsPeriod))
            return null;

        // A count that goes on to 14 is no month.
        if (cells.All().Any(cell => cell.EndsWith("14", StringComparison.Ordinal)))
            return null;
        bool IsAnnual(string cell) => IsPeriod(cell) && (cell is [.., '1', '3'] or [.., 'Q', '0', '5'] || !period.IsMatch(cell));
        return [.. cells.All().Select(cell => IsAnnual(cell) ? 1 : 12)];
    }

    /// <summary>The frequencies where years stand among months or quarters, as 2019 does after 2019-12.</summary>
    private static int[]? AmongDates(Strip cells)
    {
        static int PerYear(string cell) =>
            DateText.Parse(cell, DateOrder.Dmy)?.Grain switch
            {
                Grain.Month => 12,
                Grain.Quarter => 4,
                _ => 0,
            };
        if (!cells.Head().Any(cell => PerYear(cell) > 0))
            return null;

        // Years in a row are a table of their own, and a single one is likelier to be a month that was mistyped.
        bool IsYear(int i) => i >= 0 && i < cells.Count && cells[i].Length == 4 && YearTable.Year(cells[i]) is not null;
        var annual = Enumerable.Range(0, cells.Count).Where(i => IsYear(i) && !IsYear(i - 1) && !IsYear(i + 1)).ToHashSet();
        return annual.Count > 1 ? [.. cells.All().Select((cell, i) => annual.Contains(i) ? 1 : PerYear(cell))] : null;
    }

    private static int[] CoarserThanTheirSeries(int[] perYear, string[] keys) =>
        [
            .. Enumerable
                .Range(0, perYear.Length)
                .Where(i => perYear[i] > 0)
                .GroupBy(i => keys[i])
                .SelectMany(series =>
                {
                    int finest = series.Max(i => perYear[i]);
                    return series.Where(i => perYear[i] < finest);
                })
                .Order(),
        ];

    /// <summary>Annual figures among finer ones are usual. Quarters or half-years among them may be another series.</summary>
    private static void Remark(Strip cells, int[] coarse, int[] perYear, Remarks remarks)
    {
        string LeftOut(int[] rows, string what) =>
            $"Left out {rows.Length} row(s) of {what}, with a period such as {UserError.Quote(cells[rows[0]])}, "
            + $"at {cells.Where(rows)}.";
        if (Array.FindAll(coarse, i => perYear[i] == 1) is [_, ..] annual)
            remarks.Notes.Add(LeftOut(annual, "annual figures"));
        if (Array.FindAll(coarse, i => perYear[i] > 1) is [_, ..] others)
            remarks.Warnings.Add($"{LeftOut(others, "longer periods")} If they are a series, give it its own name or file.");
    }

    [GeneratedRegex("^([0-9]{4}[- ]?)?(M(0?[1-9]|1[0-3])|Q0[1-5])$")]
    private static partial Regex CodedPeriod();

    [GeneratedRegex("^(([0-9]{4}[- ]?)?M(0?[1-9]|1[0-3])|([0-9]{4}-?)?(0[1-9]|1[0-3])|[1-9])$")]
    private static partial Regex NumberedMonth();
}
