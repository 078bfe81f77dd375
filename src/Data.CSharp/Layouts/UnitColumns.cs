namespace ArSelect.Data;

/// <summary>Units that change from row to row and stand in a cell of their own, after their numbers.</summary>
internal static class UnitColumns
{
    // Each column that may hold units costs a pass over the rows, so only the first are tried.
    private const int MostColumns = 20;

    /// <summary>Where spaces part the cells they also part "885 ms". This makes one cell of it again.</summary>
    public static Grid Joined(Grid grid)
    {
        if (grid.Delimiter != Delimiter.Space)
            return grid;
        int[] all = [.. Enumerable.Range(0, grid.Rows)];
        int width = grid.Width(grid.Rows / 2);
        for (int column = 1; column < Math.Min(width, MostColumns); column++)
        {
            if (!HasUnit(grid, grid.Rows / 2, column))
                continue;

            // A header with a name for every cell shows that the units are a column.
            int[] rows = Array.FindAll(all, row => HasUnit(grid, row, column));
            bool isNamed = rows[0] > 0 && grid.Width(rows[0] - 1) == width;
            if (isNamed || Scales(new Strip(grid, rows, column)) is null)
                continue;
            CellEdit Join(int row) => new(column - 1, Replaced: 2, $"{grid[row, column - 1]} {grid[row, column]}");
            return grid.Edited(rows.ToDictionary(row => row, Join));
        }

        return grid;
    }

    /// <summary>
    /// Warns of a column of units. Its values are not converted, since it may only tell what they were converted from.
    /// </summary>
    public static void Remark(FoundTable table, Remarks remarks)
    {
        for (int column = 1; column < table.Width; column++)
        {
            if (table.Kinds[column] != Kind.Text || !HasUnit(table.Grid, table.Rows[0], column))
                continue;
            if (Scales(table.Column(column)) is { } names)
                remarks.Warnings.Add(
                    $"The units in {table.Describe([column])} differ ({UserError.Some(names)}), and the numbers beside them "
                        + "were not converted. To have them converted, write each unit in its number's cell."
                );
        }
    }

    private static bool HasUnit(Grid grid, int row, int column) =>
        UnitNames.Find(grid[row, column]) is not null && NumberText.IsNumber(grid[row, column - 1]);

    /// <summary>The cells' units, if they are of one kind and several sizes. Single letters alone are likelier codes.</summary>
    private static string[]? Scales(Strip cells)
    {
        Unit[] units = [.. cells.All().Select(cell => UnitNames.Find(cell)).OfType<Unit>().Distinct()];
        bool areScales =
            units.DistinctBy(unit => unit.Base).Count() == 1
            && units.DistinctBy(unit => unit.Size).Count() > 1
            && units.Any(unit => unit.Name.Length > 1);
        return areScales ? Array.ConvertAll(units, unit => unit.Name) : null;
    }
}
