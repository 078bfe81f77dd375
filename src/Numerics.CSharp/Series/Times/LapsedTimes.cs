namespace ArSelect.Series;

/// <summary>
/// Finds the times of a schedule that had values once and have had none lately, as after a shop has cut its hours.
/// </summary>
internal static class LapsedTimes
{
    // The chance, if gaps are independent, that some time of the week or year lacks all its last values.
    private const double FalseAlarms = 1e-3;

    // So many last cycles are tried. More are needed where gaps are common.
    private static readonly int[] Spans = [4, 8, 16];

    /// <summary>A warning of any such times in a series that has one value, or NaN, for each time of its schedule.</summary>
    public static IEnumerable<ArWarning> Warnings(TimeSeries aligned)
    {
        double[] values = aligned.Numbers;
        if (aligned.Times is not { Schedule: { CanClose: true } schedule } times || !values.Contains(double.NaN))
            yield break;
        int cycle = schedule.IsAlwaysOpen ? schedule.Cycle : schedule.Open.Length;
        var spans = Spans.Where(span => (long)span * cycle < values.Length);
        if (spans.Select(span => LastSeen(values, cycle, span)).FirstOrDefault(found => found.Length > 0) is not { } lastSeen)
            yield break;

        double Local(int index) => times.LocalAt(times.Positions[index]);
        var week = schedule with { Origin = Local(lastSeen[0]) % schedule.Step };
        int[] ticks = [.. lastSeen.Select(index => (int)(week.NearestTick(Local(index)) % week.Cycle)).Distinct().Order()];
        yield return new(
            WarningKind.OffSchedule,
            $"These times have had no value since {times.Label(lastSeen.Max()) ?? "long before the end"}: "
                + $"{ScheduleWords.Of(week with { Open = ticks })}. They still get forecasts, from older values. If they are "
                + $"closed now, use only the rows since then."
        );
    }

    /// <summary>
    /// The index of the last value of each time that lacks one in so many last cycles; none if that could be chance.
    /// </summary>
    private static int[] LastSeen(double[] values, int cycle, int span)
    {
        int recent = values.Length - (span * cycle);
        var latest = new int?[cycle];
        for (int t = 0; t < values.Length; t++)
            latest[t % cycle] = double.IsNaN(values[t]) ? latest[t % cycle] : t;

        // Half a gap is added to those of the other times, so that their share is never zero.
        int live = latest.Count(index => index >= recent);
        int seen = values.Skip(recent).Count(double.IsFinite);
        double chanceOfGap = ((live * span) - seen + 0.5) / ((live * span) + 1);
        return cycle * Math.Pow(chanceOfGap, span) < FalseAlarms ? [.. latest.OfType<int>().Where(index => index < recent)] : [];
    }
}
