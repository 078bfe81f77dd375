namespace ArSelect.Series;

/// <summary>Where each of a timeline's values lies on its schedule, and which of the schedule's times have none.</summary>
internal sealed class Slots
{
    // More gaps than this for each value are likelier to come from a mistyped time.
    private const int MostGapsPerValue = 10;

    private readonly Timeline times;
    private readonly Schedule schedule;

    public Slots(Timeline times, Schedule schedule)
    {
        this.times = times;
        this.schedule = schedule;
        OfRows = Place();
        First = Array.Find(OfRows, slot => slot is not null) ?? 0;
        Last = Array.FindLast(OfRows, slot => slot is not null) ?? -1;
    }

    /// <summary>
    /// The slot of each value; null for a stray, which is at a closed time or shares a tick with the value before.
    /// </summary>
    public long?[] OfRows { get; }

    public long First { get; }

    public long Last { get; }

    /// <summary>
    /// Whether the empty slots should not be taken as gaps: they are too many, or are the jumps of an uneven rollover.
    /// </summary>
    public bool AreTooSparse =>
        Last - First > Math.Min((double)MostGapsPerValue * OfRows.Length, Limits.Values - 1)
        || (schedule.IsAlwaysOpen && Rollover.Of(times.Scale, times.Positions) is not null);

    /// <summary>Each value that follows empty slots, with the slots on either side of them.</summary>
    public IEnumerable<(int Row, long After, long Before)> Breaks()
    {
        long reached = First;
        for (int row = 0; row < OfRows.Length; row++)
        {
            if (OfRows[row] is not long slot)
                continue;
            if (slot > reached + 1 && Between(row, reached, slot).Any(time => time.Exists))
                yield return (row, reached, slot);
            reached = Math.Max(reached, slot);
        }
    }

    /// <summary>
    /// The positions of the empty slots before a value, and whether each exists: the clocks may have skipped it.
    /// </summary>
    public IEnumerable<(double Position, bool Exists)> Between(int row, long after, long before)
    {
        double next = times.LocalAt(times.Positions[row]);
        for (long slot = after + 1; slot < before; slot++)
        {
            double local = schedule.IsAlwaysOpen ? next - (schedule.Step * (before - slot)) : schedule.TimeOf(slot);
            yield return times.PositionAt(local);
        }
    }

    /// <summary>
    /// Where every tick is open, steps are counted from value to value. So times may drift off the grid, as weeks do that start
    /// again on 1 January.
    /// </summary>
    private long?[] Place()
    {
        var slots = new long?[times.Positions.Length];
        double previous = times.LocalAt(times.Positions[0]);
        long reached = schedule.NearestTick(previous);
        bool isFirst = true;
        for (int row = 0; row < slots.Length; row++)
        {
            double local = times.LocalAt(times.Positions[row]);
            long tick = schedule.IsAlwaysOpen ? reached + schedule.Ticks(local - previous) : schedule.NearestTick(local);
            if (!schedule.IsOpen(tick) || (!isFirst && tick == reached && local != previous))
                continue;
            slots[row] = schedule.SlotOf(tick);
            (previous, reached, isFirst) = (local, tick, false);
        }

        return slots;
    }
}
