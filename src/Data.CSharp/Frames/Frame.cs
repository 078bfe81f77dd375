namespace ArSelect.Data;

/// <summary>
/// A table that a program holds, such as a data frame of Python or R. Its columns have names and types, so nothing is parsed, and
/// every row is data.
/// </summary>
/// <param name="Columns">At least one column, all of one length.</param>
internal sealed record Frame(FrameColumn[] Columns)
{
    public int Rows => Columns[0].Cells.Length;

    /// <summary>The name of the column of times; null to find it.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>Rows that give the regressors' values after the series' end.</summary>
    public Frame? Future { get; init; }

    /// <summary>
    /// Whether its series end with its last row, whatever is missing there. So does R's ts, whose users take step h to be h rows
    /// after that.
    /// </summary>
    public bool KeepsEnd { get; init; }

    /// <summary>The number that the program gives its first row. Messages count from it, and so do rows without times.</summary>
    public int FirstRow { get; init; }

    /// <summary>The frame as a table of cells, in which only the columns of text have any text.</summary>
    public FoundTable ToTable()
    {
        int[] rows = [.. Enumerable.Range(0, Rows)];
        Kind[] kinds = Array.ConvertAll(Columns, column => column.Type switch
        {
            CellType.Number => Kind.Number,
            CellType.Text => Kind.Text,
            _ => Kind.Date,
        });
        return new(ToGrid(), rows, kinds, [Array.ConvertAll(Columns, column => column.Name)]);
    }

    /// <summary>The grid's text holds each level once, and a cell is the range of its level.</summary>
    private Grid ToGrid()
    {
        int width = Array.FindLastIndex(Columns, column => column.Type == CellType.Text) + 1;
        Grid.RequireModestSize((long)Rows * width);
        var text = new System.Text.StringBuilder();
        (int Start, int Length) Placed(string level)
        {
            int start = text.Length;
            return (start, text.Append(level.AsSpan().Trim()).Length - start);
        }

        var ranges = Array.ConvertAll(Columns, column => Array.ConvertAll(column.Levels, Placed));
        var builder = new Grid.Builder(Rows, Rows * width);
        for (int row = 0; row < Rows; row++)
        {
            for (int c = 0; c < width; c++)
            {
                double cell = Columns[c].Cells[row];
                builder.Cells.Add(Columns[c].Type == CellType.Text && !double.IsNaN(cell) ? ranges[c][(int)cell] : default);
            }

            builder.EndRow(FirstRow + row, keep: true);
        }

        return new(text.ToString(), builder, Delimiter.Comma)
        {
            RowName = FirstRow == 0 ? "position" : "row",
            NumberColumns = Array.ConvertAll(Columns, column => column.Type == CellType.Number ? column.Cells : null),
        };
    }
}

/// <summary>Where the series were found in a frame, so that results can be given its own names and times.</summary>
/// <param name="Ids">The columns that name a row's series.</param>
/// <param name="Rows">For each series, the row of each of its cells, from 0.</param>
/// <param name="Time">The column of times, if there is one.</param>
/// <param name="Zone">The name of the zone that the times were read by, if any.</param>
internal sealed record FramePlaces(int[] Ids, int[][] Rows, int? Time, string? Zone);
