using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Says what is odd about the times of a series that was read.</summary>
internal static class TimeRemarks
{
    /// <summary>The times of the cells that are used, with a warning if any repeat or are skipped.</summary>
    public static Timeline Timeline(this Stamps stamps, int[] order, Strip cells, Remarks remarks)
    {
        double[] times = Array.ConvertAll(order, cell => stamps.Positions[cell]);
        var found = Regularity.Of(stamps.Scale, times);
        List<int> repeated = found.Repeated.ConvertAll(index => order[index]);
        List<int> skipped = found.Skipped.ConvertAll(index => order[index]);
        List<int> reopened = found.Reopened.ConvertAll(index => order[index]);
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
                    + "which shifts any season; give --missing model to fit around whole steps that are skipped "
                    + "(not with --auto), or add rows for the gaps and give --missing interpolate to fill them."
            );
        return new Timeline(stamps, times, found.Step);
    }

    /// <summary>Several series repeat most of their times; a clock change or a typing error repeats few.</summary>
    private static string Advice(double[] times, int repeated) =>
        Math.Max(times.Length - times.Distinct().Count(), repeated) * 4 >= times.Length
            ? "if the file holds several series, give --id-column."
            : "that is right where a clock went back. Otherwise correct the time, or give --id-column if the file holds several "
                + "series.";
}
