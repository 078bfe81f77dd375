using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>The cells of a series in time order, with their times if they have any.</summary>
/// <param name="Cells">The strip that holds them.</param>
/// <param name="Order">The cell of each value; <see cref="NoCell"/> at a time that has no row.</param>
/// <param name="Times">The time of each value.</param>
internal sealed record TimedRows(Strip Cells, int[] Order, Timeline? Times)
{
    public const int NoCell = -1;

    public static TimedRows Of(Strip cells, int[] order, Stamps? stamps) =>
        new(cells, order, stamps is null ? null : Timeline.Of(stamps, Array.ConvertAll(order, cell => stamps.Positions[cell])));

    /// <summary>The rows, and after them some later cells.</summary>
    public TimedRows FollowedBy(int[] cells) =>
        new(
            Cells,
            [.. Order, .. cells],
            Times is { } own
                ? own with
                {
                    Positions = [.. own.Positions, .. cells.Select(cell => own.Stamps.Positions[cell])],
                }
                : null
        );

    /// <summary>From one number for each cell, one for each value.</summary>
    public double[] Pick(double[] numbers) => Array.ConvertAll(Order, cell => cell == NoCell ? double.NaN : numbers[cell]);

    /// <summary>Where some values are, for a message: their lines and their dates, as far as they have them.</summary>
    public string Where(params int[] indices)
    {
        int[] cells = [.. indices.Select(index => Order[index]).Where(cell => cell != NoCell)];
        string? dates = Times?.DateAt(0) is null ? null : Times.Named(Array.ConvertAll(indices, index => Times.Positions[index]));
        if (cells.Length == 0)
            return dates ?? "a time that has no row";
        return dates is null ? Cells.Where(cells) : $"{Cells.Where(cells)} ({dates})";
    }

    /// <summary>The rows with an entry for each time of their schedule that has none.</summary>
    public TimedRows Completed(Timeline times, Schedule schedule)
    {
        var slots = new Slots(times, schedule);
        var breaks = slots.Breaks().ToDictionary(each => each.Row);
        List<int> order = [];
        List<double> positions = [];
        for (int row = 0; row < Order.Length; row++)
        {
            var before = breaks.TryGetValue(row, out var found) ? slots.Between(row, found.After, found.Before) : [];
            foreach (var (position, _) in before.Where(time => time.Exists))
            {
                order.Add(NoCell);
                positions.Add(position);
            }

            order.Add(Order[row]);
            positions.Add(times.Positions[row]);
        }

        return new(Cells, [.. order], times with { Positions = [.. positions] });
    }

    /// <summary>The rows without those that are empty at closed times, such as every Sunday.</summary>
    public TimedRows WithoutClosedTimes(double[] numbers)
    {
        if (Times is not { } times || !numbers.Contains(double.NaN))
            return this;
        if (times.AsObserved(Pick(numbers)).Schedule is not { IsAlwaysOpen: false } shown)
            return this;
        bool IsKept(int row) => !double.IsNaN(numbers[Order[row]]) || shown.IsOpenAt(times.LocalAt(times.Positions[row]));
        int[] kept = [.. Enumerable.Range(0, Order.Length).Where(IsKept)];
        var open = times with { Positions = Array.ConvertAll(kept, row => times.Positions[row]), Schedule = shown };
        return new(Cells, Array.ConvertAll(kept, row => Order[row]), open);
    }

    /// <summary>
    /// Only the rows that have a value, to be counted by row. If those fill a schedule, as when only Sundays were empty, they
    /// take that one.
    /// </summary>
    public TimedRows ClosedUp(double[] numbers)
    {
        var kept = Of(Cells, Array.FindAll(Order, cell => !double.IsNaN(numbers[cell])), Times?.Stamps);
        if (kept.Times is not { } times)
            return kept;
        bool isComplete =
            times.Schedule is { } schedule
            && schedule.Step == Times!.Schedule?.Step
            && !new Slots(times, schedule).Breaks().Any();
        return isComplete ? kept : kept with { Times = Times! with { Positions = times.Positions, Placing = Placing.ClosedUp } };
    }
}
