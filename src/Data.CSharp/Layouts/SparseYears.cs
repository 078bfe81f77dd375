using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Gives every row its year, where a table of months or quarters writes a year on one of its rows only.</summary>
internal sealed class SparseYears
{
    // The layout is judged on the first rows and columns: room for titles, and for some years of months.
    private const int SampleRows = 200;
    private const int MostColumns = 8;

    private readonly Grid grid;
    private readonly int yearColumn;
    private readonly int periodColumn;

    /// <summary>The two columns are the same where a cell reads "2019 Jan" and the next only "Feb".</summary>
    private SparseYears(Grid grid, int yearColumn, int periodColumn)
    {
        this.grid = grid;
        this.yearColumn = yearColumn;
        this.periodColumn = periodColumn;
    }

    private bool ShareCell => yearColumn == periodColumn;

    /// <summary>Where spaces part the cells there are no empty ones, so a row without a year starts with its period.</summary>
    private bool LosesCell => grid.Delimiter == Delimiter.Space && yearColumn < periodColumn;

    /// <summary>The grid with its years filled in; the same grid if it is not of this kind.</summary>
    public static Grid Filled(Grid grid, Remarks remarks)
    {
        int width = Math.Min(Enumerable.Range(0, Math.Min(grid.Rows, SampleRows)).Max(grid.Width), MostColumns);
        var layouts = Enumerable
            .Range(0, width > 1 ? width : 0)
            .SelectMany(_ => (int[])[-1, 1, 0], (period, offset) => new SparseYears(grid, period + offset, period))
            .Where(layout => layout.yearColumn >= 0 && layout.yearColumn < width);
        return layouts.FirstOrDefault(layout => layout.Fits())?.Fill(remarks) ?? grid;
    }

    /// <summary>Whether most rows name periods that count on, and under half of those have years that count on too.</summary>
    private bool Fits()
    {
        int sampled = Math.Min(grid.Rows, SampleRows);
        Entry[] entries = Entries(sampled);
        double[] years = [.. entries.Where(entry => entry.Year is not null).Select(entry => (double)entry.Year!.Value.Number)];
        if (2 * entries.Length <= sampled || years.Length == 0 || 2 * years.Length > entries.Length)
            return false;

        // In long form the years start again with each series. A lone number in a column of its own may be a value.
        bool yearsCountOn = 2 * Spacing.Steps(years).Count(step => Math.Abs(step) == 1) >= years.Length - 1;
        double[] periods = [.. entries.Select(entry => (double)entry.Period)];
        return yearsCountOn
            && (years.Length > 1 || ShareCell || IsNamedYear(entries[0].Row))
            && Spacing.Step(periods) != 0
            && ColumnContents.IsCyclic(periods);
    }

    private bool IsNamedYear(int firstRow) => firstRow > 0 && ColumnNames.IsYear(grid.Name(firstRow - 1, yearColumn));

    private Grid Fill(Remarks remarks)
    {
        Entry[] entries = Entries(grid.Rows);
        int direction = Math.Sign(Spacing.Step([.. entries.Select(entry => (double)entry.Period)]));
        if (StandOnLastRows(entries, direction))
        {
            Array.Reverse(entries);
            direction = -direction;
        }

        var filled = grid.Edited(Edits(entries, direction));
        remarks.Notes.Add("The years are written on some rows only; each was carried to the other rows of its year.");
        var isLeftOut = Enumerable.Range(0, grid.Rows).ToLookup(row => Heading(row) is not null || IsYearsTotal(row));
        if (isLeftOut[true].Where(row => grid.HasNumber(row, from: yearColumn + 1)).ToArray() is [_, ..] annual)
            remarks.Notes.Add(
                $"Left out {annual.Length} row(s) of annual figures, at "
                    + $"{new Strip(grid, annual, 0).Where([.. Enumerable.Range(0, annual.Length)])}."
            );
        return filled.Keeping(isLeftOut[false]);
    }

    /// <summary>Whether the years stand on their last rows, as in a table that was turned over to put the newest first.</summary>
    private static bool StandOnLastRows(Entry[] entries, int direction)
    {
        int opening = direction > 0 ? 1 : entries.Max(entry => entry.Period);
        int[] periods = [.. entries.Where(entry => entry.Year is not null).Select(entry => entry.Period)];
        if (direction < 0 && entries[0].Year is null && Array.TrueForAll(periods, period => period == 1))
            return true;
        if (entries[^1].Year is null || Array.TrueForAll(periods, period => period == opening))
            return false;
        return entries[0].Year is null || (direction < 0 && periods.SkipLast(1).All(period => period == 1));
    }

    /// <summary>Carries each year along the entries, whose periods rise or fall as the direction says.</summary>
    private Dictionary<int, CellEdit> Edits(Entry[] entries, int direction)
    {
        // A year that is written in mid-calendar each time is a fiscal one, and does not change after December. In one cell
        // with its month it can only be the calendar's.
        bool TurnsYear(int i) => i > 0 && (entries[i].Period - entries[i - 1].Period) * direction < 0;
        var later = Enumerable.Range(1, entries.Length - 1).Where(i => entries[i].Year is not null);
        bool isFiscal = !ShareCell && 2 * later.Count(TurnsYear) < later.Count();

        // The rows before the first year that is written belong to the years before it.
        int first = Array.FindIndex(entries, entry => entry.Year is not null);
        int turns = isFiscal ? 1 : Enumerable.Range(1, first).Count(TurnsYear);
        string year = entries[first].Year!.Value.Moved(-direction * turns);

        var edits = new Dictionary<int, CellEdit>();
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i].Year is not null)
                year = entries[i].YearText;
            else if (TurnsYear(i) && !isFiscal && YearName.Of(year) is { Style: YearStyle.Plain } calendar)
                year = calendar.Moved(direction);
            edits[entries[i].Row] = ShareCell
                ? new(yearColumn, Replaced: 1, $"{year} {entries[i].PeriodText}")
                : new(yearColumn, Replaced: LacksYearCell(entries[i].Row) ? 0 : 1, year);
        }

        return edits;
    }

    /// <summary>The rows that name a period, among so many. A year on a line of its own goes to the row below it.</summary>
    private Entry[] Entries(int rows)
    {
        var entries = new List<Entry>();
        for (int row = 0; row < rows; row++)
        {
            var (year, period) = CellsOf(row);
            if (PeriodNumber(period) is not int number || (year.Length > 0 && YearName.Of(year) is null))
                continue;
            string? above = year.Length == 0 ? HeadingAbove(row) : null;
            entries.Add(new(row, above ?? year, period, number));
        }

        return [.. entries];
    }

    /// <summary>The year that heads a row, perhaps with the table's header between them.</summary>
    private string? HeadingAbove(int row)
    {
        bool followsHeader = row > 1 && !grid.HasNumber(row - 1) && PeriodNumber(CellsOf(row - 1).Period) is null;
        return row == 0 ? null : Heading(row - 1) ?? (followsHeader ? Heading(row - 2) : null);
    }

    /// <summary>
    /// The year of a row that holds nothing else; or that holds the year's figures above its periods, as in a pivot table.
    /// </summary>
    private string? Heading(int row)
    {
        string year = grid.Name(row, yearColumn);
        if (YearName.Of(year) is null)
            return null;
        bool isAlone = grid.Width(row) == yearColumn + 1 && grid.Names(row).Count(cell => cell.Length > 0) == 1;
        bool isAbovePeriod = row + 1 < grid.Rows && CellsOf(row + 1) is ("", var period) && PeriodNumber(period) is not null;
        bool hasPeriod = ShareCell ? PeriodNumber(grid.Name(row, yearColumn + 1)) is not null : !grid[row, periodColumn].IsEmpty;
        return isAlone || (isAbovePeriod && !hasPeriod) ? year : null;
    }

    /// <summary>A pivot table may instead close each year with "2019 Total".</summary>
    private bool IsYearsTotal(int row) =>
        grid.Name(row, yearColumn).Split(' ', 2) is [var year, var word]
        && YearName.Of(year) is not null
        && ColumnNames.IsTotal(word);

    private bool LacksYearCell(int row) => LosesCell && YearName.Of(grid.Name(row, yearColumn)) is null;

    private (string Year, string Period) CellsOf(int row)
    {
        string cell = grid.Name(row, yearColumn);
        if (LacksYearCell(row))
            return ("", cell);
        if (!ShareCell)
            return (cell, grid.Name(row, periodColumn));
        return cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var year, var period] when YearTable.Year(year) is not null => (year, period),
            [var period, var year] when YearTable.Year(year) is not null => (year, period),
            _ => ("", cell),
        };
    }

    /// <summary>The number of a month or a quarter. A plain number counts only in a column of its own.</summary>
    private int? PeriodNumber(string cell)
    {
        if (cell.Length is 1 or 2 && cell.All(char.IsAsciiDigit))
            return ShareCell ? null : PeriodName.Of($"M{cell}")?.Number;
        return PeriodName.Of(cell) is { PerYear: > 2 } period ? period.Number : null;
    }

    /// <summary>A row that names a period. The text of its year is empty if it has none.</summary>
    private sealed record Entry(int Row, string YearText, string PeriodText, int Period)
    {
        public YearName? Year { get; } = YearName.Of(YearText);
    }
}
