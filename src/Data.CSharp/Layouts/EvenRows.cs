namespace ArSelect.Data;

/// <summary>A cell too many, or with runs of spaces one too few, would put values in the wrong column.</summary>
internal static class EvenRows
{
    /// <summary>Refuses such rows, given how many columns the header names. Returns the table's width.</summary>
    public static int Require(int[] rows, Kind[] kinds, int? named, ReadContext context)
    {
        // Only commas and spaces also occur inside numbers. Without a header, columns of a batch may end at different rows.
        var grid = context.Grid;
        bool spaces = grid.Delimiter == Delimiter.Space;
        bool ragged = named is null && context.Options.Layout == Layout.Columns;
        bool maySpill = !ragged && !grid.IsTyped && (spaces || grid.Delimiter == Delimiter.Comma);
        int width = named ?? kinds.Length;
        int widest = width;
        foreach (int row in rows)
        {
            int cells = grid.Width(row);
            widest = Math.Max(widest, cells);
            bool spills = maySpill && cells > width && NumberText.IsNumber(grid[row, width]);
            bool isShort = spaces && cells < width && cells > 1 && kinds.ElementAtOrDefault(cells) != Kind.Text;
            if (spills || isShort)
                throw Refusal(row, width, kinds, context);
        }

        return widest;
    }

    private static UserError Refusal(int row, int width, Kind[] kinds, ReadContext context)
    {
        var grid = context.Grid;
        bool hasOnlyNumbers = Array.TrueForAll(kinds, kind => kind is Kind.Number or Kind.Empty);
        string wrapped = Remedies.Layout(context.Options, Layout.Wrapped, "If one series runs on from line to line");
        return new(
            $"Line {grid.Line(row)} has {grid.Width(row)} cells where the table has {width}: "
                + $"{UserError.Quote(string.Join((char)grid.Delimiter, grid.Names(row)))}. Quote numbers that hold the "
                + $"delimiter, and write NA for a missing value.{Remedies.Delimiter(grid, row)}{(hasOnlyNumbers ? wrapped : "")}"
        );
    }
}
