using System.Globalization;
using ArSelect.Series;
using Calendar = ArSelect.Series.Calendar;

namespace ArSelect.Data;

/// <summary>What the numbers of a frame's column stand for.</summary>
internal enum CellType
{
    Number,

    /// <summary>An index into the column's levels.</summary>
    Text,

    /// <summary>A local time, in milliseconds since 1970.</summary>
    Date,
}

/// <summary>A typed column of a table that is already in a program's memory. NaN is a missing cell of any type.</summary>
internal sealed record FrameColumn(string Name, CellType Type, double[] Cells)
{
    /// <summary>The start of 1970, in the milliseconds of <see cref="Calendar"/>.</summary>
    public static readonly double Epoch = Calendar.Milliseconds(DateTime.UnixEpoch);

    /// <summary>For text, the different texts.</summary>
    public string[] Levels { get; init; } = [];

    /// <summary>For dates, the unit that they count: whole months or quarters, or else <see cref="Grain.Day"/>.</summary>
    public Grain Grain { get; init; } = Grain.Day;

    /// <summary>For dates that are instants, each one's local less its universal time, in milliseconds.</summary>
    public double[]? Offsets { get; init; }

    /// <summary>The IANA name of the zone of those offsets, if it is known.</summary>
    public string? Zone { get; init; }

    /// <summary>Whether the column labels the rows, as an index does, and so can only be their times.</summary>
    public bool IsIndex { get; init; }

    /// <summary>Whether the column was given as a series, and so is one whatever its name.</summary>
    public bool IsSeries { get; init; }

    /// <summary>A cell as it would be written in a file; empty if it is missing.</summary>
    public string TextAt(int row) =>
        Type switch
        {
            _ when double.IsNaN(Cells[row]) => "",
            CellType.Text => Levels[(int)Cells[row]],
            CellType.Date => Calendar.Label(Epoch + Cells[row], Grain.Day, null)?.Replace(" 00:00:00", "") ?? "",
            _ => Cells[row].ToString(CultureInfo.InvariantCulture),
        };

    /// <summary>The column with the cells of a later one below its own, or else with so many missing ones.</summary>
    public FrameColumn Above(FrameColumn? later, int count)
    {
        if (later is null || Array.TrueForAll(later.Cells, double.IsNaN))
        {
            double[] missing = [.. Enumerable.Repeat(double.NaN, count)];
            return this with { Cells = [.. Cells, .. missing], Offsets = Offsets is null ? null : [.. Offsets, .. missing] };
        }

        if (later.Type != Type || (later.Offsets is null) != (Offsets is null))
            throw new UserError(
                $"The column {UserError.Quote(Name)} holds {Contents()} in the data and {later.Contents()} in --future. Give "
                    + "both the same type."
            );
        string[] levels = [.. Levels.Union(later.Levels)];
        var codes = levels.Index().ToDictionary(level => level.Item, level => (double)level.Index);
        double Recoded(double cell) => Type == CellType.Text && !double.IsNaN(cell) ? codes[later.Levels[(int)cell]] : cell;
        return this with
        {
            Cells = [.. Cells, .. later.Cells.Select(Recoded)],
            Levels = levels,
            Offsets = Offsets is null ? null : [.. Offsets, .. later.Offsets!],
        };
    }

    /// <summary>What the column holds, for a message.</summary>
    public string Contents() =>
        Type switch
        {
            CellType.Number => "numbers",
            CellType.Text => "text",
            _ => Offsets is null ? "dates" : "dates with a time zone",
        };
}
