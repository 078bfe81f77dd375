namespace ArSelect.Series;

/// <summary>The step of some times, and the indices of those that do not follow the one before by that step.</summary>
/// <param name="Step">The usual step; null if the times are too uneven to have one.</param>
/// <param name="Repeated">Times that are no later than the one before.</param>
/// <param name="Skipped">Times after a step that is far from the usual one.</param>
/// <param name="Reopened">Weekdays after a break that is taken for a holiday.</param>
internal sealed record Regularity(double? Step, List<int> Repeated, List<int> Skipped, List<int> Reopened)
{
    // A step is far from the usual one if it is off by this share of it.
    private const double FarOff = 0.4;

    // Times have a step if this share of them keep to it.
    private const double MostlyUsual = 0.9;

    public static Regularity Of(TimeScale scale, double[] times)
    {
        double step = Math.Abs(Spacing.Step(times));
        bool hasHolidays = Holidays.Explain(scale, times);
        var found = new Regularity(null, [], [], []);
        int usual = 0;
        for (int i = 1; i < times.Length; i++)
        {
            double gap = times[i] - times[i - 1];
            if (gap <= 0)
                found.Repeated.Add(i);
            else if (Spacing.IsUsual(gap, step))
                usual++;
            else if (hasHolidays && Holidays.Spans(gap))
                found.Reopened.Add(i);
            else if (Math.Abs(gap - step) > FarOff * step)
                found.Skipped.Add(i);
        }

        if (found.Repeated.Count > 0 || usual == 0 || usual + found.Reopened.Count < MostlyUsual * (times.Length - 1))
            return found;

        // Rounded steps are averaged, so that months in decimal years stay on the calendar.
        return found with { Step = usual == times.Length - 1 ? (times[^1] - times[0]) / usual : step };
    }
}
