using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>Rows that hold a year's average or total among its months or quarters, as period M13 or Q05.</summary>
internal static partial class AnnualRows
{
    public static FoundTable Without(FoundTable table, Remarks remarks)
    {
        for (int column = 0; column < Math.Min(table.Width, 30); column++)
        {
            // A plain 13 counts only under a name that says months, since some firms have thirteen periods a year.
            bool isNamed = table
                .Names(column)
                .Any(name => ColumnNames.Part(name) == TimePart.Month || name is "YYYYMM" or "yyyymm");
            if (!isNamed && !table.Column(column)[0].ContainsAny('M', 'Q'))
                continue;
            var period = isNamed ? NumberedMonth() : CodedPeriod();
            var cells = table.Column(column);
            if (!period.IsMatch(cells[0]) || !cells.Head().All(period.IsMatch))
                continue;
            bool IsAnnual(int i) => (cells[i].EndsWith("13") || cells[i].EndsWith("Q05")) && period.IsMatch(cells[i]);
            int[] annual = [.. Enumerable.Range(0, cells.Count).Where(IsAnnual)];
            if (
                annual.Length == 0
                || annual.Length == cells.Count
                || cells.All().Any(cell => cell.EndsWith("14", StringComparison.Ordinal))
            )
                continue;
            remarks.Notes.Add(
                $"Left out {annual.Length} row(s) of annual figures, with a period such as {UserError.Quote(cells[annual[0]])}, "
                    + $"at {cells.Where(annual)}."
            );
            return table with { Rows = [.. table.Rows.Where((_, i) => !IsAnnual(i))] };
        }

        return table;
    }

    [GeneratedRegex("^([0-9]{4}[- ]?)?(M(0?[1-9]|1[0-3])|Q0[1-5])$")]
    private static partial Regex CodedPeriod();

    [GeneratedRegex("^(([0-9]{4}[- ]?)?M(0?[1-9]|1[0-3])|([0-9]{4}-?)?(0[1-9]|1[0-3])|[1-9])$")]
    private static partial Regex NumberedMonth();
}
