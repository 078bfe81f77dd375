using System.Globalization;

namespace ArSelect.Data;

/// <summary>The time of each cell of a strip, as a position on a scale where a regular series has equal steps.</summary>
/// <param name="Positions">The positions, in the file's order.</param>
/// <param name="Label">Writes a position as a time; null if it cannot be trusted to.</param>
internal sealed record Stamps(double[] Positions, Func<double, string?> Label)
{
    public TimeScale Scale { get; init; }

    public static Stamps OfNumbers(double[] times) =>
        new(times, time => Math.Round(time, 9).ToString("G15", CultureInfo.InvariantCulture));

    /// <summary>The cells' indices, oldest first.</summary>
    public int[] Order(Remarks remarks)
    {
        int[] order = [.. Enumerable.Range(0, Positions.Length)];
        int direction = Spacing.Direction(Positions);
        if (direction < 0)
        {
            Array.Reverse(order);
            remarks.Notes.Add("The data came newest first, and were put in time order.");
        }
        else if (direction == 0 && Positions.Distinct().Count() == Positions.Length && order.Length > 1)
        {
            Array.Sort([.. Positions], order);
            remarks.Warnings.Add(
                "The times are out of order, so the values were sorted by time. Check that no time is mistyped."
            );
        }
        else if (direction == 0 && Spacing.Step(Positions) < 0)
        {
            Array.Reverse(order);
            remarks.Notes.Add("The data came mostly newest first, and were reversed.");
        }

        return order;
    }

    /// <summary>The times of the cells that are used, with a warning if any repeat or are skipped.</summary>
    public Timeline Timeline(int[] order, Strip cells, Remarks remarks)
    {
        double[] times = Array.ConvertAll(order, i => Positions[i]);
        double step = Math.Abs(Spacing.Step(times));
        List<int> repeated = [],
            skipped = [];
        int usual = 0;
        for (int i = 1; i < times.Length; i++)
        {
            double gap = times[i] - times[i - 1];
            if (gap <= 0)
                repeated.Add(order[i]);
            else if (Spacing.IsUsual(gap, step))
                usual++;
            else if (Math.Abs(gap - step) > 0.4 * step)
                skipped.Add(order[i]);
        }

        if (repeated.Count > 0)
            remarks.Warnings.Add(
                $"Times are repeated or go back at {cells.Where(repeated)}. Every value was kept; if the file holds several series, give --id-column."
            );
        if (skipped.Count > 0)
            remarks.Warnings.Add(
                $"Times are skipped or unevenly spaced before {cells.Where(skipped)}. The values were taken as equally spaced, which shifts any season; give --missing model to fit around whole steps that are skipped, or add rows for the gaps and give --missing interpolate to fill them."
            );

        // Rounded steps are averaged, so that months in decimal years stay on the calendar.
        bool regular = repeated.Count == 0 && usual > 0 && usual >= 0.9 * (times.Length - 1);
        return new Timeline(
            this,
            times,
            !regular ? null
                : usual == times.Length - 1 ? (times[^1] - times[0]) / usual
                : step
        );
    }
}
