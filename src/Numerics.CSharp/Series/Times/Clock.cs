namespace ArSelect.Series;

/// <summary>Where a series ends in time, and by what clock. A model keeps this of the series that it was fitted to.</summary>
/// <param name="Schedule">The series' schedule.</param>
/// <param name="Last">The local time of the last value.</param>
internal sealed record Clock(Schedule Schedule, double Last)
{
    // Rounded steps, as of decimal years, agree to about a hundredth.
    private const double StepTolerance = 0.02;

    /// <summary>The zone of the local times, if it is known.</summary>
    public Zone? Zone { get; init; }

    /// <summary>For dates that were written as instants, their <see cref="Dating.Lead"/>.</summary>
    public double? Lead { get; init; }

    /// <summary>
    /// Whether it comes from a model file of version 1, which knew of no closed times but weekends, and of no zone.
    /// </summary>
    public bool IsOfVersion1 { get; init; }

    /// <summary>
    /// Another series' times on this clock and this schedule, with any reason to doubt the clock. Null if they count time in
    /// other units or steps.
    /// </summary>
    /// <param name="times">The other series' times.</param>
    /// <param name="periods">The model's periods.</param>
    /// <param name="given">The zone to read them by; null for the likeliest.</param>
    public (Timeline Times, ArWarning? Doubt)? Adopt(Timeline times, IReadOnlyCollection<double> periods, Zone? given)
    {
        times = Redating.Like(this, times);
        if (times.Scale != Schedule.Scale)
            return null;
        var (zone, doubt) = given is null ? ZoneMatch.Of(this, times) : (given, null);
        times = times with { Zone = zone };
        if (zone?.Name is not null && times.Stamps.Zone is { Name: null })
            times = times with { Stamps = times.Stamps with { Label = time => Calendar.Label(time, Grain.Day, zone) } };
        return ScheduleFor(times, periods) is { } schedule ? (times with { Schedule = schedule }, doubt) : null;
    }

    /// <summary>The times of so many values that end here, if they skip none of the schedule's.</summary>
    public double[] PositionsOfLast(int count)
    {
        long first = Schedule.SlotAt(Last) - count + 1;
        double PositionOf(double local) => Zone?.FirstInstantOf(local).Instant ?? local;
        return [.. Enumerable.Range(0, count).Select(index => PositionOf(Schedule.TimeOf(first + index)))];
    }

    /// <summary>How many steps later an adopted series ends.</summary>
    public double StepsTo(Timeline times)
    {
        double last = times.LocalAt(times.Positions[^1]);
        return times.Schedule is { IsAlwaysOpen: false } own ? own.SlotAt(last) - own.SlotAt(Last) : Schedule.Ticks(last - Last);
    }

    private Schedule? ScheduleFor(Timeline times, IReadOnlyCollection<double> periods)
    {
        double[] locals = Array.ConvertAll(times.Positions, times.LocalAt);
        var own = times.Schedule;
        bool hasOwnStep = own is not null && Math.Abs(own.Step - Schedule.Step) <= StepTolerance * Schedule.Step;
        if (!Schedule.IsAlwaysOpen)
        {
            // A short series may show no schedule of its own.
            bool IsOnGrid(double local) => (local - Schedule.Origin) % Schedule.Step == 0;
            bool isLike = hasOwnStep || (own is null && Spacing.Direction(locals) > 0 && Array.TrueForAll(locals, IsOnGrid));
            return isLike && Array.Exists(locals, Schedule.IsOpenAt) ? Schedule : null;
        }

        if (locals is [double only])
            return Schedule with { Origin = only };
        if (own is null || !hasOwnStep)
            return null;

        // Version 1 counted rows, so a period that was given by hand shows which times were closed.
        bool countsOpenTimes = IsOfVersion1 && !own.IsAlwaysOpen && Cycles.Of(own).Any(period => periods.Contains(period));
        return countsOpenTimes || own.Radix is not null ? own : Schedule.Every(own.Scale, own.Step, locals[^1]);
    }
}
