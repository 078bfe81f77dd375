namespace ArSelect.Series;

/// <summary>
/// The local times that a series has, past and future: every hour, or 08:00 to 17:00, or Monday to Saturday. They lie on a grid.
/// A <i>tick</i> counts the points of that grid, and a <i>slot</i> only those that are open.
/// </summary>
/// <param name="Scale">What one unit of time is.</param>
/// <param name="Step">The units between two ticks.</param>
/// <param name="Origin">The time of tick 0. If some ticks are closed, it is the first of a week, or of a year of months.</param>
/// <param name="Open">The open ticks of each week or year, in rising order; empty if all are open.</param>
internal sealed record Schedule(TimeScale Scale, double Step, double Origin, int[] Open)
{
    // Ticks further from the origin than this would lose their last digit.
    private const double Furthest = 1e15;

    /// <summary>Daily values from Monday to Friday.</summary>
    public static Schedule Weekdays { get; } = new(TimeScale.Day, 1, 0, [0, 1, 2, 3, 4]);

    /// <summary>For numbers with a <see cref="Rollover"/>, the ticks from the start of one year to that of the next.</summary>
    public int? Radix { get; init; }

    public bool IsAlwaysOpen => Open.Length == 0;

    public bool IsWeekdays => Scale == TimeScale.Day && Open.AsSpan().SequenceEqual(Weekdays.Open);

    /// <summary>The ticks in a day; 1 for days and months.</summary>
    public int TicksPerDay => Scale == TimeScale.Millisecond ? (int)(Calendar.Day / Step) : 1;

    /// <summary>The ticks in a week or, for months and numbers, in a year.</summary>
    public int Cycle => Radix ?? (Scale == TimeScale.Month ? 12 : 7 * TicksPerDay);

    /// <summary>Whether the step divides the day, or for months the year, so that the same ticks can always be closed.</summary>
    public bool CanClose =>
        Scale switch
        {
            TimeScale.Month or TimeScale.Day => Step == 1,
            TimeScale.Millisecond => Step >= TimeSpan.MillisecondsPerSecond && Calendar.Day % Step == 0,
            _ => false,
        };

    /// <summary>The schedule that has every step from some time.</summary>
    public static Schedule Every(TimeScale scale, double step, double time) => new(scale, step, time, []);

    public long NearestTick(double local) => Ticks(local - Origin);

    /// <summary>The whole number of ticks nearest to a length of time.</summary>
    public long Ticks(double length) => (long)Math.Clamp(Math.Round(length / Step), -Furthest, Furthest);

    public bool IsOpen(long tick) => IsAlwaysOpen || Array.BinarySearch(Open, (int)Split(tick, Cycle).Left) >= 0;

    public bool IsOpenAt(double local) => IsOpen(NearestTick(local));

    /// <summary>The slot of a tick or, if that is closed, the last slot before it.</summary>
    public long SlotOf(long tick)
    {
        if (IsAlwaysOpen)
            return tick;
        var (cycles, rest) = Split(tick, Cycle);
        int found = Array.BinarySearch(Open, (int)rest);
        return (cycles * Open.Length) + (found >= 0 ? found : ~found - 1);
    }

    public long SlotAt(double local) => SlotOf(NearestTick(local));

    /// <summary>The last slot that is earlier than a time.</summary>
    public long SlotBefore(double local) => SlotOf((long)Math.Ceiling((local - Origin) / Step) - 1);

    public double TimeOf(long slot)
    {
        if (IsAlwaysOpen)
            return Origin + (Step * slot);
        var (cycles, rest) = Split(slot, Open.Length);
        return Origin + (Step * ((cycles * Cycle) + Open[rest]));
    }

    /// <summary>The open ticks of each weekday that has any, counted from its midnight. Monday is 0.</summary>
    public (int Weekday, int[] Ticks)[] Days() =>
        [.. Open.GroupBy(tick => tick / TicksPerDay, tick => tick % TicksPerDay).Select(day => (day.Key, day.ToArray()))];

    /// <summary>Division that rounds down, so that the rest is never negative.</summary>
    private static (long Whole, long Left) Split(long count, int size)
    {
        var (whole, rest) = Math.DivRem(count, size);
        return rest < 0 ? (whole - 1, rest + size) : (whole, rest);
    }
}
