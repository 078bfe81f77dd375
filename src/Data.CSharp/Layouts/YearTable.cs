namespace ArSelect.Data;

/// <summary>One series as a table with a row for each year and a column for each month or quarter.</summary>
internal static class YearTable
{
    private const int LongestPreamble = 100;

    /// <summary>The series; null unless a header names every month or quarter, and the rows below it have years.</summary>
    public static SourceSeries? Read(ReadContext context)
    {
        var grid = context.Grid;
        for (int row = 0; row < Math.Min(grid.Rows - 1, LongestPreamble); row++)
        {
            if (grid.Width(row) is >= 4 and <= 60 && HeaderAt(grid, row) is { } header)
                return Read(context, row, header);
        }

        return null;
    }

    /// <summary>The year in a cell that holds a plain one.</summary>
    public static int? Year(ReadOnlySpan<char> cell) =>
        NumberText.Value(cell) is var year && ColumnContents.LooksLikeYear(year) && double.IsInteger(year) ? (int)year : null;

    /// <summary>Some columns of some rows, row after row.</summary>
    public static Strip Cells(Grid grid, int[] rows, int[] columns) =>
        new(grid, [.. rows.SelectMany(row => Enumerable.Repeat(row, columns.Length))], [.. rows.SelectMany(_ => columns)]);

    private static SourceSeries? Read(ReadContext context, int headerRow, Header header)
    {
        var grid = context.Grid;
        int[] dated = [.. Enumerable.Range(headerRow + 1, grid.Rows - headerRow - 1).Where(row => IsYearRow(grid, row, header))];
        if (dated.Length < 2)
            return null;

        // Years are written in one style, so that "2019-20" under plain years is no further year.
        YearName YearOf(int row) => YearName.Of(grid.Name(row, header.Year))!.Value;
        var style = YearOf(dated[dated.Length / 2]).Style;
        dated = Array.FindAll(dated, row => YearOf(row).Style == style);
        RequireYears(grid, headerRow, dated, header);
        YearName[] years = Array.ConvertAll(dated, YearOf);
        if (years.Distinct().Count() < years.Length)
            throw new UserError(
                $"Years are repeated in the table of years by {header.Name}s from line {grid.Line(dated[0])}. Keep one row for "
                    + "each year."
            );
        RequireWholeRows(context, dated, years, header);
        if (style == YearStyle.Plain)
            header = InCalendarOrder(context, dated.MinBy(row => YearOf(row).Number), header);

        var cells = Cells(grid, dated, header.Columns);
        string[] others =
        [
            .. header.Names.Where((name, i) => name.Length > 0 && i != header.Year && !header.Columns.Contains(i)),
        ];
        context.Remarks.Notes.Add(
            $"Read lines {grid.Line(dated[0])} to {grid.Line(dated[^1])} as one series, of years by {header.Name}s"
                + (others.Length == 0 ? "." : $", without {UserError.Some([.. others.Select(name => UserError.Quote(name))])}.")
        );
        var stamps = header.Seasons.Times(years, context.Remarks);
        return SeriesValues.Read("value", cells, stamps, DecimalDetection.Detect([cells], context), context);
    }

    /// <summary>
    /// A pivot of calendar years lists the months as they first come. If those start in July, its first year ends with December.
    /// </summary>
    private static Header InCalendarOrder(ReadContext context, int firstYear, Header header)
    {
        int[] columns = header.Columns;
        int january = columns.Length + 1 - header.Seasons.Opening;
        int filled = columns.TakeWhile(column => !context.Missing.Has(context.Grid[firstYear, column])).Count();
        if (filled != january || !columns[january..].All(column => context.Missing.Has(context.Grid[firstYear, column])))
            return header;
        int[] places = [.. columns[january..], .. columns[..january]];
        return header with { Seasons = header.Seasons with { Places = places, Opening = 1 } };
    }

    private static bool HasValues(Grid grid, int row, Header header) =>
        header.Columns.Any(column => NumberText.IsNumber(grid[row, column]));

    /// <summary>A footnote may start with a year too, but goes on in words.</summary>
    private static bool IsYearRow(Grid grid, int row, Header header) =>
        YearName.Of(grid.Name(row, header.Year)) is not null
        && (HasValues(grid, row, header) || grid[row, header.Columns[0]].Length < 2);

    /// <summary>The header may come again every so many years. Anything else with values among them is a damaged row.</summary>
    private static void RequireYears(Grid grid, int headerRow, int[] dated, Header header)
    {
        var known = dated.ToHashSet();
        for (int row = headerRow + 1; row <= Math.Min(dated[^1] + 1, grid.Rows - 1); row++)
        {
            bool isAmong = (row > dated[0] && row < dated[^1]) || grid[row, header.Year].ContainsAnyInRange('0', '9');
            if (isAmong && !known.Contains(row) && HasValues(grid, row, header) && HeaderAt(grid, row) is null)
                throw new UserError(
                    $"At line {grid.Line(row)}, {UserError.Quote(grid[row, header.Year])} is not a year like the others. Correct "
                        + "it or remove that row."
                );
        }
    }

    /// <summary>A cell too many moves values to other months, and so does one too few where only spaces part them.</summary>
    private static void RequireWholeRows(ReadContext context, int[] rows, YearName[] years, Header header)
    {
        var grid = context.Grid;
        foreach (var (i, row) in (grid.IsTyped ? [] : rows).Index())
        {
            bool isShort = grid.Delimiter == Delimiter.Space && grid.Width(row) <= header.Columns.Max();
            bool isLatest = years[i].Number >= Math.Max(years[0].Number, years[^1].Number);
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

    private static Header? HeaderAt(Grid grid, int row)
    {
        string[] names = grid.Names(row);
        foreach (int count in (int[])[12, 4])
        {
            if (Seasons.Among(names, count) is not { } seasons)
                continue;
            int named = Array.FindIndex(names, ColumnNames.IsYear);
            if (named >= 0)
                return new(names, named, seasons);

            // With only spaces between cells, the column of years may have no name at all.
            int first = seasons.Places.Min();
            if (first == 0)
            {
                bool lacksName = grid.Delimiter == Delimiter.Space || grid.Width(Math.Min(row + 1, grid.Rows - 1)) > names.Length;
                var shifted = seasons with { Places = Array.ConvertAll(seasons.Places, column => column + 1) };
                return lacksName ? new(["", .. names], 0, shifted) : null;
            }

            // Columns named 1 to 12, or Q1 to Q4, may be anything unless they stand beside years.
            if (seasons.AreMonthNames || (first == 1 && names[0].Length == 0 && !NumberText.IsNumber(names[1])))
                return new(names, first - 1, seasons);
        }

        return null;
    }

    /// <summary>The names of a table's columns, and which of them hold the years and the seasons.</summary>
    private sealed record Header(string[] Names, int Year, Seasons Seasons)
    {
        public int[] Columns => Seasons.Places;

        public string Name => Seasons.Name;
    }
}
