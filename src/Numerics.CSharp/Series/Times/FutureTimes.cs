namespace ArSelect.Series;

/// <summary>
/// Carries a schedule on past a series' end. Forecasts are for the times that will really come, so where the zone is known one
/// local hour has two of them in autumn, and one has none in spring.
/// </summary>
internal static class FutureTimes
{
    /// <summary>The position of a forecast, and how many slots after the last value's it lies.</summary>
    public static (double Position, long Slots) At(Timeline times, Schedule schedule, int step)
    {
        double last = times.Positions[^1];
        double lastLocal = times.LocalAt(last);
        if (schedule.IsAlwaysOpen && (times.Zone is null || IsEvenInUniversalTime(schedule, lastLocal)))
        {
            double position = last + (schedule.Step * step);
            return (position, schedule.Ticks(times.LocalAt(position) - lastLocal));
        }

        var zone = times.Zone ?? Zone.Fixed(0);
        long first = schedule.SlotAt(lastLocal);
        long slot = first;
        long left = step;
        int change = zone.ChangesBy(last);
        for (; change < zone.Changes.Length; change++)
        {
            long end = Math.Max(schedule.SlotBefore(zone.Changes[change] + zone.Offsets[change]), slot);
            if (left <= end - slot)
                break;
            left -= end - slot;

            // A time that comes once in several hours does not come twice in one.
            long resumed = schedule.SlotBefore(zone.Changes[change] + zone.Offsets[change + 1]);
            slot = schedule.Step > Calendar.Hour ? Math.Max(end, resumed) : resumed;
        }

        return (schedule.TimeOf(slot + left) - zone.Offsets[change], slot + left - first);
    }

    /// <summary>
    /// For each of the next times, the step of a model on the local clock that forecasts it; null if those are 1, 2, 3, …. A
    /// time that repeats one of the series' own takes step 1.
    /// </summary>
    public static int[]? Steps(Timeline? times, int horizon)
    {
        if (times is not { Placing: Placing.OnLocalClock, Schedule: { } schedule, Zone.Changes.Length: > 0 })
            return null;
        int[] steps = [.. Enumerable.Range(1, horizon).Select(step => (int)Math.Max(At(times, schedule, step).Slots, 1))];
        return steps.SequenceEqual(Enumerable.Range(1, horizon)) ? null : steps;
    }

    /// <summary>
    /// How many steps a model needs to forecast so many times from any origin: in spring the clock skips an hour.
    /// </summary>
    public static int MostSteps(Timeline? times, int horizon)
    {
        // Below a minute, an hour would be far more steps than were asked for.
        int spare = times
            is { Placing: Placing.OnLocalClock, Zone.Changes.Length: > 0, Schedule: { TicksPerDay: >= 24 and <= 24 * 60 } own }
            ? own.TicksPerDay / 24
            : 0;
        return Math.Max(horizon + spare, Steps(times, horizon)?.Max() ?? 0);
    }

    /// <summary>Steps of several hours keep to the local clock if they fall on its midnight, and otherwise to UTC.</summary>
    private static bool IsEvenInUniversalTime(Schedule schedule, double local) =>
        schedule.Step <= Calendar.Hour || local % schedule.Step != 0;
}
