using MathNet.Numerics;

namespace ArSelect.Series;

/// <summary>Finds the schedule that some times keep to.</summary>
internal static class ScheduleSearch
{
    // Times are on a grid if this share of their steps are whole numbers of ticks,
    private const double MostlyWhole = 0.9;

    // and this share go from one slot to the next. Below it they are likelier to be the times of events than a series with gaps.
    private const double LeastAdjacent = 0.25;

    // A rarer step is an accident, such as a mistyped time, and has no say in the grid.
    private const double CommonStep = 0.05;

    /// <summary>
    /// The schedule; null if the times are too uneven to have one, or go back for another reason than a clock change.
    /// </summary>
    /// <param name="scale">What one unit of time is.</param>
    /// <param name="positions">The times, oldest first: in universal time, if there is a zone.</param>
    /// <param name="zone">The zone, if any.</param>
    public static Schedule? Find(TimeScale scale, double[] positions, Zone? zone)
    {
        if (positions.Length < 2)
            return null;
        double[] locals = zone is null ? positions : Array.ConvertAll(positions, zone.LocalAt);
        double usual = Spacing.Step(positions);
        if (!(usual > 0))
            return null;
        if (Spacing.AreEven(positions, usual))
        {
            // Rounded steps are averaged, so that months in decimal years stay on the calendar.
            var every = Schedule.Every(scale, (positions[^1] - positions[0]) / (positions.Length - 1), locals[^1]);
            return Closures.AreWeekdays(every, locals) ? Schedule.Weekdays : every;
        }

        if (!GoBackOnlyWithClocks(scale, positions))
            return null;
        double[] rising = Rising(locals);
        if (Rollover.Of(scale, rising) is { IsEven: true } rollover)
            return rollover.Schedule;
        double finest = FinestStep(scale, rising);
        var fine = finest > 0 && finest < usual ? OnGrid(scale, finest, rising) : null;

        // One open tick a week is weekly data, some of which were moved by a holiday.
        return fine is { Open.Length: not 1 } ? fine : OnGrid(scale, usual, rising);
    }

    /// <summary>
    /// Times with no offset repeat when the clocks go back: by an hour at most, in the night, and not twice in a week.
    /// </summary>
    private static bool GoBackOnlyWithClocks(TimeScale scale, double[] times)
    {
        double latest = double.NegativeInfinity;
        double change = double.NegativeInfinity;
        foreach (double time in times)
        {
            if (time > latest)
            {
                latest = time;
                continue;
            }

            if (scale != TimeScale.Millisecond || latest - time >= Calendar.Hour || !Zone.IsNight(time))
                return false;
            if (time - change is >= Calendar.Hour and < 7 * Calendar.Day)
                return false;
            if (time - change >= Calendar.Hour)
                change = time;
        }

        return true;
    }

    /// <summary>The times that are later than all before them.</summary>
    private static double[] Rising(double[] times)
    {
        List<double> rising = [times[0]];
        foreach (double time in times)
        {
            if (time > rising[^1])
                rising.Add(time);
        }

        return [.. rising];
    }

    /// <summary>The longest step that divides all the common ones, as a day does for Monday, Wednesday and Friday.</summary>
    private static double FinestStep(TimeScale scale, double[] times)
    {
        double[] steps = [.. Spacing.Steps(times)];
        if (steps.Length == 0)
            return 0;

        // Other numbers may be rounded, and have no exact divisor.
        if (scale == TimeScale.Number)
            return steps.Order().ElementAt((int)(LeastAdjacent * steps.Length));
        var common = steps.CountBy(step => (long)step).Where(step => step.Value >= Math.Max(CommonStep * steps.Length, 2));
        return Euclid.GreatestCommonDivisor([.. common.Select(step => step.Key)]);
    }

    private static Schedule? OnGrid(TimeScale scale, double step, double[] times)
    {
        var every = Schedule.Every(scale, step, times[^1]);
        double[] steps = [.. Spacing.Steps(times)];
        bool IsWhole(double length) => Spacing.IsUsual(length - ((Math.Max(every.Ticks(length), 1) - 1) * step), step);
        if (steps.Length == 0 || steps.Count(IsWhole) < MostlyWhole * steps.Length)
            return null;
        var schedule = Closures.Find(every, times) ?? every;
        int adjacent = schedule.IsAlwaysOpen
            ? steps.Count(length => every.Ticks(length) == 1)
            : times.Zip(times.Skip(1)).Count(pair => schedule.SlotAt(pair.Second) - schedule.SlotAt(pair.First) == 1);
        if (adjacent < LeastAdjacent * steps.Length)
            return null;
        bool isRounded = !double.IsInteger(step) && Array.TrueForAll(steps, IsWhole);
        return isRounded ? every with { Step = (times[^1] - times[0]) / steps.Sum(every.Ticks) } : schedule;
    }
}
