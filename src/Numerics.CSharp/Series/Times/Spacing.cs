namespace ArSelect.Series;

/// <summary>How evenly a run of numbers is spaced.</summary>
internal static class Spacing
{
    /// <summary>
    /// The share of usual steps from which a column counts as times. Weekdays as serial numbers reach 0.8, less holidays.
    /// </summary>
    public const double Regular = 0.7;

    // The usual step is that of so many first ones.
    private const int MostSorted = 10_000;

    /// <summary>The median step that is not zero, with its sign; zero if there is none.</summary>
    public static double Step(double[] times)
    {
        var steps = new double[Math.Clamp(times.Length - 1, 0, MostSorted)];
        int count = 0;
        for (int i = 0; i < steps.Length; i++)
        {
            steps[count] = times[i + 1] - times[i];
            count += steps[count] != 0 ? 1 : 0;
        }

        // Most times are even, and need no sorting.
        if (count > 0 && steps.AsSpan(0, count).ContainsAnyExcept(steps[0]))
            Array.Sort(steps, 0, count);
        return count == 0 ? 0 : steps[(count - 1) / 2];
    }

    /// <summary>
    /// Whether a step is the usual one. Whole steps must match; others may be rounded, as months are in decimal years.
    /// </summary>
    public static bool IsUsual(double step, double usual) =>
        Math.Abs(step - usual) <= (double.IsInteger(usual) ? 1e-9 : 0.15) * Math.Abs(usual);

    /// <summary>Whether every step is the usual one.</summary>
    public static bool AreEven(double[] times, double usual)
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (!IsUsual(times[i] - times[i - 1], usual))
                return false;
        }

        return true;
    }

    /// <summary>The stretches of consecutive numbers among some rising ones.</summary>
    public static IEnumerable<(int First, int Last)> Runs(int[] numbers)
    {
        for (int from = 0, to = 1; to <= numbers.Length; to++)
        {
            if (to < numbers.Length && numbers[to] == numbers[to - 1] + 1)
                continue;
            yield return (numbers[from], numbers[to - 1]);
            from = to;
        }
    }

    /// <summary>The share of steps that are the usual one.</summary>
    public static double Share(double[] times)
    {
        double usual = Step(times);
        return usual == 0 || times.Length < 3 ? 0 : Steps(times).Count(step => IsUsual(step, usual)) / (times.Length - 1.0);
    }

    /// <summary>1 if the numbers never fall, −1 if they never rise, and 0 if they do both or neither.</summary>
    public static int Direction(double[] times)
    {
        bool rises = false;
        bool falls = false;
        for (int i = 1; i < times.Length; i++)
        {
            rises |= times[i] > times[i - 1];
            falls |= times[i] < times[i - 1];
        }

        return (rises ? 1 : 0) - (falls ? 1 : 0);
    }

    public static IEnumerable<double> Steps(double[] times) =>
        Enumerable.Range(1, Math.Max(times.Length - 1, 0)).Select(i => times[i] - times[i - 1]);
}
