using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Puts rows in the order of their times.</summary>
internal static class TimeOrder
{
    /// <summary>The cells' indices, oldest first.</summary>
    public static int[] Of(Stamps stamps, Remarks remarks)
    {
        double[] times = stamps.Positions;
        int[] order = [.. Enumerable.Range(0, times.Length)];
        int direction = Spacing.Direction(times);
        if (direction < 0)
        {
            Array.Reverse(order);
            remarks.Notes.Add("The data came newest first, and were put in time order.");
        }

        if (direction != 0 || order.Length < 2)
            return order;
        bool falls = Spacing.Step(times) < 0;
        if (falls)
            Array.Reverse(order);

        // With repeated times, sorting would shuffle two series together or move a row whose time is mistyped. It is done
        // only if it leaves fewer odd steps.
        int[] sorted = Sorted(stamps, order);
        int repeats = times.Length - times.Distinct().Count();
        if (repeats == 0 || (4 * repeats <= times.Length && OddSteps(times, sorted, sorted) < OddSteps(times, order, sorted)))
        {
            remarks.Warnings.Add(
                "The times are out of order, so the values were sorted by time. Check that no time is mistyped."
            );
            return repeats == 0 ? [.. order.OrderBy(cell => times[cell])] : sorted;
        }

        if (falls)
            remarks.Notes.Add("The data came mostly newest first, and were reversed.");
        return order;
    }

    /// <summary>
    /// The order without rows that repeat an earlier one's time and value, if all that repeat a time are such copies.
    /// </summary>
    public static int[] WithoutCopies(int[] order, Stamps stamps, double[] values, Strip cells, Remarks remarks)
    {
        double[] times = stamps.Positions;
        int rising = 1;
        while (rising < order.Length && times[order[rising]] > times[order[rising - 1]])
            rising++;
        if (rising >= order.Length)
            return order;

        var seen = new Dictionary<double, double>();
        int[] copies = Array.FindAll(order, cell => !seen.TryAdd(times[cell], values[cell]));
        if (
            copies.Length == 0
            || 2 * copies.Length > order.Length
            || Array.Exists(copies, cell => !seen[times[cell]].Equals(values[cell]))
            || Array.TrueForAll(copies, cell => MayBeClockChange(stamps, times[cell]))
        )
            return order;

        // If leaving them out opens a gap, their times are mistyped and their values are real.
        int[] kept = [.. order.Except(copies).OrderBy(cell => times[cell])];
        if (copies.Length == 1 && OddSteps(times, order, kept) == 2 && OddSteps(times, kept, kept) == 1)
            return order;
        remarks.Warnings.Add($"Left out {copies.Length} row(s) that repeat another's time and value, at {cells.Where(copies)}.");
        return kept;
    }

    /// <summary>Clocks go back in the night before a Sunday, nearly everywhere.</summary>
    private static bool MayBeClockChange(Stamps stamps, double time) =>
        stamps is { Scale: TimeScale.Millisecond, Zone: null }
        && Zone.IsNight(time)
        && Calendar.DateOf(time + (12 * Calendar.Hour)).DayOfWeek == DayOfWeek.Sunday;

    /// <summary>A stable sort, in which the hour that a clock change repeats stays after its first run.</summary>
    private static int[] Sorted(Stamps stamps, int[] order)
    {
        double[] keys = [.. stamps.Positions];
        for (int i = 1; i < order.Length; i++)
        {
            if (
                keys[order[i - 1]] - keys[order[i]] is > 0 and < TimeSpan.MillisecondsPerHour
                && MayBeClockChange(stamps, keys[order[i]])
            )
                keys[order[i]] = keys[order[i - 1]];
        }

        return [.. order.OrderBy(cell => keys[cell])];
    }

    private static int OddSteps(double[] times, int[] order, int[] sorted)
    {
        double usual = Spacing.Step(Array.ConvertAll(sorted, cell => times[cell]));
        return Spacing.Steps(Array.ConvertAll(order, cell => times[cell])).Count(step => !Spacing.IsUsual(step, usual));
    }
}
