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

    /// <summary>The times of the cells that are used, with a warning if any repeat or are skipped.</summary>
    public Timeline Timeline(int[] order, Strip cells, Remarks remarks)
    {
        double[] times = Array.ConvertAll(order, i => Positions[i]);
        double step = Math.Abs(Spacing.Step(times));
        bool hasHolidays = Holidays.Explain(Scale, times);
        List<int> repeated = [];
        List<int> skipped = [];
        List<int> reopened = [];
        int usual = 0;
        for (int i = 1; i < times.Length; i++)
        {
            double gap = times[i] - times[i - 1];
            if (gap <= 0)
                repeated.Add(order[i]);
            else if (Spacing.IsUsual(gap, step))
                usual++;
            else if (hasHolidays && Holidays.Spans(gap))
                reopened.Add(order[i]);
            else if (Math.Abs(gap - step) > 0.4 * step)
                skipped.Add(order[i]);
        }

        if (reopened.Count > 0)
            remarks.Notes.Add(
                $"Took the days as trading days, with holidays before {cells.Where(reopened)}. Each shifts a weekly season; "
                    + "--missing model keeps the weekdays in place (not with --auto)."
            );
        if (repeated.Count > 0)
            remarks.Warnings.Add(
                $"Times are repeated or go back at {cells.Where(repeated)}. Every value was kept; {Advice(times, repeated.Count)}"
            );
        if (skipped.Count > 0)
            remarks.Warnings.Add(
                $"Times are skipped or unevenly spaced before {cells.Where(skipped)}. The values were taken as equally spaced, "
                    + "which shifts any season; give --missing model to fit around whole steps that are skipped (not with --auto), "
                    + "or add rows for the gaps and give --missing interpolate to fill them."
            );

        if (repeated.Count > 0 || usual == 0 || usual + reopened.Count < 0.9 * (times.Length - 1))
            return new Timeline(this, times, null);

        // Rounded steps are averaged, so that months in decimal years stay on the calendar.
        return new Timeline(this, times, usual == times.Length - 1 ? (times[^1] - times[0]) / usual : step);
    }

    /// <summary>Several series repeat most of their times; a clock change or a typing error repeats few.</summary>
    private static string Advice(double[] times, int repeated) =>
        Math.Max(times.Length - times.Distinct().Count(), repeated) * 4 >= times.Length
            ? "if the file holds several series, give --id-column."
            : "that is right where a clock went back. Otherwise correct the time, or give --id-column if the file holds several "
                + "series.";
}
