using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Tables one below another. A new one starts where the times in the first column change their grain, as from years to
/// quarters, or after lines of text.
/// </summary>
internal static class StackedTables
{
    // Fewer rows than this are no series, but metadata or notes.
    private const int Fewest = 5;
    private const int SampleSize = 200;

    /// <summary>Whether a sample of the rows shows times of several grains. It spares a large file the full search.</summary>
    public static bool AreLikely(Grid grid)
    {
        int size = Math.Min(grid.Rows, SampleSize);
        return Enumerable
                .Range(0, size)
                .SelectMany(i => new[] { i, (int)((long)i * grid.Rows / size), grid.Rows - 1 - i })
                .Distinct()
                .Where(row => grid.Width(row) > 1)
                .Select(row => GrainOf(grid, row))
                .OfType<Grain>()
                .Distinct()
                .Count() > 1;
    }

    /// <summary>The first and last row of each table that has times in its first column.</summary>
    public static List<(int First, int Last)> Find(Grid grid)
    {
        var tables = new List<(int First, int Last)>();
        Grain? current = null;
        int first = 0;
        int last = -1;
        int timed = 0;
        bool hasText = false;
        for (int row = 0; row <= grid.Rows; row++)
        {
            var grain = row < grid.Rows ? GrainOf(grid, row) : null;
            if (grain is null && row < grid.Rows)
            {
                hasText |= IsHeading(grid, row);
                continue;
            }

            if (grain != current || (hasText && !Continues(grid, first, last, row)))
            {
                // Values that happen to look like years or dates are scattered among others that do not.
                if (timed >= Math.Max(Fewest, 0.8 * (last - first + 1)) && HasFigures(grid, first, last))
                    tables.Add((first, last));
                first = row;
                timed = 0;
            }

            current = grain;
            last = row;
            timed++;
            hasText = false;
        }

        // A single time of another grain is a typing error, and must not cut its table in two.
        for (int i = tables.Count - 1; i > 0; i--)
        {
            var between = Enumerable.Range(tables[i - 1].Last + 1, tables[i].First - tables[i - 1].Last - 1);
            if (GrainOf(grid, tables[i].First) == GrainOf(grid, tables[i - 1].Last) && !between.Any(row => IsHeading(grid, row)))
            {
                tables[i - 1] = (tables[i - 1].First, tables[i].Last);
                tables.RemoveAt(i);
            }
        }

        return tables;
    }

    /// <summary>The header of the only table, if a few timed rows and a gap stand above it; null for any other file.</summary>
    public static int? HeaderBelowStrayRows(Grid grid)
    {
        if (Find(grid) is not [( > 1 and int first, _)] || grid.Width(first - 1) < 2 || !grid.FollowsGap(first - 1))
            return null;
        bool IsTimed(int row) => GrainOf(grid, row) is not null && HasFigures(grid, row, row);
        return GrainOf(grid, first - 1) is null && Enumerable.Range(0, first - 1).Any(IsTimed) ? first - 1 : null;
    }

    /// <summary>A table of years by months may repeat its header every so many years.</summary>
    private static bool Continues(Grid grid, int first, int last, int row) =>
        last > first && grid.Width(last) > 12 && YearTable.Year(grid[row, 0]) - YearTable.Year(grid[last, 0]) == 1;

    /// <summary>Whether a row without a time is text, or is set off from the row above.</summary>
    public static bool IsHeading(Grid grid, int row) =>
        grid.Width(row) > 0
        && (grid.FollowsGap(row) || !grid.Names(row).Any(name => NumberText.IsNumber(name) || DateText.IsDate(name)));

    private static bool HasFigures(Grid grid, int first, int last) =>
        Enumerable.Range(first, last - first + 1).Any(row => grid.Names(row).Skip(1).Any(NumberText.IsNumber));

    /// <summary>The grain of the time in a row's first cell; null if there is none.</summary>
    public static Grain? GrainOf(Grid grid, int row)
    {
        var cell = grid[row, 0];
        if (cell.Length == 4 && NumberText.Value(cell) is >= 1500 and <= 2300 && !cell.ContainsAnyExceptInRange('0', '9'))
            return Grain.Year;
        var date = cell.ContainsAnyExceptInRange('0', '9')
            ? DateText.Parse(cell, DateOrder.Dmy) ?? DateText.Parse(cell, DateOrder.Mdy)
            : DateText.ParseCompact(cell);

        // 2011-12 is a month or a fiscal year, and 1999-00 only the latter, so neither tells one table from another.
        return date?.Grain == Grain.Year && cell[0] != 'F' ? Grain.Month : date?.Grain;
    }
}
