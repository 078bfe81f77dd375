using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>One series as a table with a row for each year and a column for each month or quarter.</summary>
internal static partial class YearTable
{
    private const int LongestPreamble = 100;

    /// <summary>The series; null unless a header names every month or quarter, and the rows below it have years.</summary>
    public static SourceSeries? Read(ReadContext context)
    {
        var grid = context.Grid;
        for (int row = 0; row < Math.Min(grid.Rows - 1, LongestPreamble); row++)
        {
            if (grid.Width(row) is >= 4 and <= 60 && Header(grid, row) is { } header)
                return Read(context, row, header);
        }

        return null;
    }

    public static int? Year(ReadOnlySpan<char> cell) =>
        NumberText.Value(cell) is >= 1000 and <= 2300 and var year && double.IsInteger(year) ? (int)year : null;

    /// <summary>The times of the seasons of some years.</summary>
    public static Stamps Times(IEnumerable<int> years, int seasons) =>
        WrittenDates.Place(
            [
                .. years.SelectMany(year =>
                    Enumerable
                        .Range(0, seasons)
                        .Select(i => new WrittenDate(
                            new(year, 1 + (12 / seasons * i), 1),
                            default,
                            seasons == 4 ? Grain.Quarter : Grain.Month
                        ))
                ),
            ]
        );

    /// <summary>Some columns of some rows, row after row.</summary>
    public static Strip Cells(Grid grid, int[] rows, int[] columns) =>
        new(grid, [.. rows.SelectMany(row => Enumerable.Repeat(row, columns.Length))], [.. rows.SelectMany(_ => columns)]);

    private static SourceSeries? Read(ReadContext context, int headerRow, Seasons header)
    {
        var grid = context.Grid;
        int[] dated = [.. Enumerable.Range(headerRow + 1, grid.Rows - headerRow - 1).Where(row => IsYearRow(grid, row, header))];
        if (dated.Length < 2)
            return null;

        // The header may come again every so many years. Anything else with figures among the years is a damaged row.
        var known = dated.ToHashSet();
        for (int row = headerRow + 1; row <= Math.Min(dated[^1] + 1, grid.Rows - 1); row++)
        {
            bool isAmong = (row > dated[0] && row < dated[^1]) || grid[row, header.Year].ContainsAnyInRange('0', '9');
            if (isAmong && !known.Contains(row) && Figures(grid, row, header) > 0 && Header(grid, row) is null)
                throw new UserError(
                    $"At line {grid.Line(row)}, {UserError.Quote(grid[row, header.Year])} is not a year. Correct it or remove "
                        + "that row."
                );
        }

        int[] years = Array.ConvertAll(dated, row => Year(grid[row, header.Year])!.Value);
        if (years.Distinct().Count() < years.Length)
            throw new UserError(
                $"Years are repeated in the table of years by {header.Name}s from line {grid.Line(dated[0])}. Keep one row for "
                    + "each year."
            );
        RequireWholeRows(context, dated, header);

        var cells = Cells(grid, dated, header.Columns);
        var stamps = Times(years, header.Columns.Length);
        string[] others =
        [
            .. header.Names.Where((name, i) => name.Length > 0 && i != header.Year && !header.Columns.Contains(i)),
        ];
        context.Remarks.Notes.Add(
            $"Read lines {grid.Line(dated[0])} to {grid.Line(dated[^1])} as one series, of years by {header.Name}s"
                + (others.Length == 0 ? "." : $", without {UserError.Some([.. others.Select(name => UserError.Quote(name))])}.")
        );

        // A year that starts in another month may be named after either of its calendar years.
        if (!header.StartsTheYear)
            stamps = stamps with { Label = _ => null };
        return SeriesValues.Read("value", cells, stamps, DecimalDetection.Detect([cells], context), context);
    }

    private static int Figures(Grid grid, int row, Seasons header) =>
        header.Columns.Count(column => NumberText.IsNumber(grid[row, column]));

    /// <summary>A footnote may start with a year too, but goes on in words.</summary>
    private static bool IsYearRow(Grid grid, int row, Seasons header) =>
        Year(grid[row, header.Year]) is not null && (Figures(grid, row, header) > 0 || grid[row, header.Columns[0]].Length < 2);

    /// <summary>A cell too many moves values to other months, and so does one too few where only spaces part them.</summary>
    private static void RequireWholeRows(ReadContext context, int[] rows, Seasons header)
    {
        var grid = context.Grid;
        foreach (int row in grid.IsTyped ? [] : rows)
        {
            bool isShort = grid.Delimiter == Delimiter.Space && grid.Width(row) <= header.Columns.Max();
            bool isLatest =
                Year(grid[row, header.Year])
                >= Math.Max(Year(grid[rows[0], header.Year])!.Value, Year(grid[rows[^1], header.Year])!.Value);
            bool spills =
                NumberText.IsNumber(grid[row, header.Names.Length]) && grid.Width(row) != grid.Width(rows[rows.Length / 2]);
            if ((isShort && !isLatest) || spills)
                throw new UserError(
                    $"Line {grid.Line(row)} has {grid.Width(row)} cells where the table has {header.Names.Length}, so its "
                        + $"{header.Name}s are in doubt. Write NA for a missing value, and quote numbers that hold the delimiter."
                );
            if (isShort && header.Names.Length > header.Columns.Max() + 1)
                context.Remarks.Warnings.Add(
                    $"Line {grid.Line(row)} ends early, and all its values were taken as {header.Name}s. If the last is the "
                        + "year's, remove it."
                );
        }
    }

    private static Seasons? Header(Grid grid, int row)
    {
        string[] names = grid.Names(row);
        foreach (int count in (int[])[12, 4])
        {
            int[] numbers = Array.ConvertAll(names, name => Season(name, count));
            int[] columns = [.. Enumerable.Range(0, names.Length).Where(column => numbers[column] > 0)];
            if (columns.Length != count || columns.DistinctBy(column => numbers[column]).Count() != count)
                continue;

            // Seasons that follow one another are in time order, wherever they start. Others, as sorted by name, are put in it.
            int first = columns[0];
            if (columns.Skip(1).Where((column, i) => numbers[column] != (numbers[columns[i]] % count) + 1).Any())
                columns = [.. columns.OrderBy(column => numbers[column])];

            // With only spaces between cells, the column of years may have no name at all.
            bool startsTheYear = numbers[columns[0]] == 1;
            int named = Array.FindIndex(names, name => ColumnNames.Part(name) == TimePart.Year);
            if (first == 0 && named < 0)
                return grid.Delimiter == Delimiter.Space || grid.Width(row + 1 < grid.Rows ? row + 1 : row) > names.Length
                    ? new(["", .. names], 0, Array.ConvertAll(columns, column => column + 1), startsTheYear)
                    : null;

            // Columns named 1 to 12, or Q1 to Q4, may be anything unless they stand beside years.
            if (
                named >= 0
                || DateText.Month(names[columns[0]]) > 0
                || (first == 1 && names[0].Length == 0 && !NumberText.IsNumber(names[1]))
            )
                return new(names, named >= 0 ? named : first - 1, columns, startsTheYear);
        }

        return null;
    }

    /// <summary>The number of the month or quarter that a name stands for; 0 if none.</summary>
    private static int Season(string name, int count)
    {
        if (count == 12 && DateText.Month(name) is > 0 and int month)
            return month;
        var match = (count == 12 ? NumberedMonth() : NumberedQuarter()).Match(name);
        return match.Success ? (int)NumberText.Value(match.Groups[1].Value) : 0;
    }

    [GeneratedRegex("^M?(0?[1-9]|1[0-2])$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedMonth();

    [GeneratedRegex("^(?:Q|Qtr|Quarter) ?0?([1-4])$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedQuarter();

    private sealed record Seasons(string[] Names, int Year, int[] Columns, bool StartsTheYear)
    {
        public string Name => Columns.Length == 12 ? "month" : "quarter";
    }
}
