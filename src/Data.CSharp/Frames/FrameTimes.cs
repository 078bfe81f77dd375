using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>The times in a frame's column, on the same scales as those that are read from a file.</summary>
internal sealed class FrameTimes(FrameColumn column)
{
    private static readonly double Latest = Calendar.Milliseconds(new DateTime(9999, 1, 1));

    // The whole column tells weeks from months or from a count, which one short series cannot.
    private readonly Converter<double, WrittenDate>? periodOf =
        column.Type == CellType.Number ? NumberedPeriods.ReadingOf(column.Cells) : null;

    /// <summary>The times in some cells, which lie at some rows.</summary>
    public Stamps Read(Strip cells, int[] rows, ReadContext context)
    {
        double[] numbers = Array.ConvertAll(rows, row => column.Cells[row]);
        if (Array.FindIndex(numbers, number => !double.IsFinite(number)) is >= 0 and int missing)
            throw new UserError($"At {cells.Where(missing)}, the time is missing. Give it one, or remove that row.");
        if (column.Type == CellType.Number)
            return (periodOf is null ? AsDates(rows) : Array.ConvertAll(numbers, periodOf)) is { } dates
                ? WrittenDates.Place(dates, context.Options.Zone)
                : Stamps.OfNumbers(numbers);
        if (column.Type == CellType.Text)
            return TimeReader.Read(new Dictionary<TimePart, Strip> { [TimePart.Date] = cells }, context)!;

        WrittenDate DateAt(int row, int index)
        {
            double local = FrameColumn.Epoch + Math.Round(column.Cells[row]);
            if (local < 0 || local >= Latest)
                throw new UserError($"At {cells.Where(index)}, the time is outside the years 1 to 9998. Correct it.");
            TimeSpan? offset = column.Offsets is { } offsets ? TimeSpan.FromMilliseconds(Math.Round(offsets[row])) : null;
            return new(Calendar.DateOf(local), offset, column.Grain);
        }

        return WrittenDates.Place([.. rows.Select(DateAt)], context.Options.Zone);
    }

    /// <summary>Some times, followed by so many of the next ones on their schedule.</summary>
    public static Stamps Continued(Stamps stamps, int count)
    {
        var times = Timeline.Of(stamps, [.. stamps.Positions.Order()]);
        if (times.Schedule is null)
            throw new UserError("The data's times keep to no schedule, so --future needs a column of times too. Add one.");
        var next = Enumerable.Range(stamps.Positions.Length, count).Select(index => times.Position(index)!.Value);
        return stamps with { Positions = [.. stamps.Positions, .. next] };
    }

    /// <summary>Whole numbers such as 202401 or 20240131 as dates, if they all are; otherwise null.</summary>
    private WrittenDate[]? AsDates(int[] rows)
    {
        // Fewer digits are years or counts.
        WrittenDate? DateAt(int row) =>
            column.Cells[row] >= 100_000 && double.IsInteger(column.Cells[row])
                ? DateText.ParseCompact(column.TextAt(row))
                : null;
        return rows.All(row => DateAt(row) is not null) ? [.. rows.Select(row => DateAt(row)!.Value)] : null;
    }
}
