namespace ArSelect.Series;

/// <summary>The indices of the values that do not follow the one before by one step.</summary>
/// <param name="Repeated">Times that are no later than the one before.</param>
/// <param name="Skipped">Times that follow empty slots of the schedule.</param>
/// <param name="Reopened">Weekdays that follow a break that is taken for a holiday.</param>
/// <param name="Uneven">Times that are off the schedule or, if there is none, follow a step far from the usual one.</param>
internal sealed record Regularity(int[] Repeated, int[] Skipped, int[] Reopened, int[] Uneven)
{
    // A step is far from the usual one if it is off by this share of it.
    private const double FarOff = 0.4;

    /// <summary>Whether the empty slots are too many to be taken as gaps.</summary>
    public bool IsTooSparse { get; private init; }

    public static Regularity Of(Timeline times)
    {
        double[] positions = times.Positions;
        if (times.IsPlainlyEven)
            return new([], [], [], []);
        int[] Rows(Func<double, bool> isOdd) =>
            [.. Enumerable.Range(1, positions.Length - 1).Where(i => isOdd(positions[i] - positions[i - 1]))];
        int[] repeated = Rows(step => step <= 0);
        if (times.Schedule is not { } schedule)
        {
            double usual = Math.Abs(Spacing.Step(positions));
            return new(repeated, [], [], Rows(step => step > 0 && Math.Abs(step - usual) > FarOff * usual));
        }

        var slots = new Slots(times, schedule);
        (int Row, double Step)[] breaks = [.. slots.Breaks().Select(each => (each.Row, (double)(each.Before - each.After)))];
        bool hasHolidays = schedule.IsWeekdays && Holidays.Explain(breaks.Select(each => each.Step), positions.Length);
        var isHoliday = breaks.ToLookup(each => hasHolidays && Holidays.Spans(each.Step), each => each.Row);
        int[] strays = [.. Enumerable.Range(0, positions.Length).Where(row => slots.OfRows[row] is null)];
        return new(repeated, [.. isHoliday[false]], [.. isHoliday[true]], strays) { IsTooSparse = slots.AreTooSparse };
    }
}
