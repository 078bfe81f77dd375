using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Says what is odd about the times of a series that was read. What the model mends by itself, or a flag has mended, is not
/// warned of, and a flag is advised only where it would help.
/// </summary>
internal static class TimeRemarks
{
    /// <param name="rows">The series' rows, before any times were added to them.</param>
    /// <param name="found">What is odd about their times.</param>
    /// <param name="options">How the file is read, and what for.</param>
    /// <param name="remarks">Where to say it.</param>
    public static void Add(TimedRows rows, Regularity found, ReadOptions options, Remarks remarks)
    {
        bool hasSchedule = rows.Times!.Schedule is not null && !found.IsTooSparse;
        bool isAligned = hasSchedule && options.FollowsClock && rows.Times.Placing != Placing.ClosedUp;
        if (isAligned)
            return;
        if (found.Repeated.Length > 0)
            remarks.Warnings.Add(
                $"Times are repeated or go back at {rows.Where(found.Repeated)}. Every value was kept; "
                    + OnRepeats(rows.Times, found.Repeated.Length, options)
            );

        bool areGaps = hasSchedule && options.Missing is MissingRule.Model or MissingRule.Interpolate;
        if (found.Reopened.Length > 0 && !areGaps)
            remarks.Notes.Add(
                $"Took the days as trading days, with holidays before {rows.Where(found.Reopened)}, and closed those up. "
                    + OnGaps(options)
            );
        int[] odd = [.. found.Uneven.Concat(areGaps ? [] : found.Skipped).Order()];
        if (odd.Length == 0)
            return;
        bool canMend = hasSchedule && !areGaps && found.Skipped.Length > 0;
        remarks.Warnings.Add(
            $"Times are skipped or unevenly spaced before {rows.Where(odd)}. The values were taken as equally spaced"
                + (canMend ? $". {OnGaps(options)}" : ", which shifts any season. Correct those times, or resample the series.")
        );
    }

    private static string OnGaps(ReadOptions options)
    {
        bool drops = options.Missing == MissingRule.Drop;
        string instead = drops ? " in place of drop" : "";
        string model = options.RefusesGaps ? "" : "--missing model to fit around them, or ";
        string seasons = drops ? "That shifts any season" : "A model with seasons takes them as gaps";
        return $"{seasons}; to keep their places in any model, give {model}--missing interpolate to fill them{instead}.";
    }

    /// <summary>Several series repeat most of their times; a clock change or a typing error repeats few.</summary>
    private static string OnRepeats(Timeline times, int repeated, ReadOptions options)
    {
        if (times.Schedule is not null)
            return times.Zone is null
                ? "that is right where a clock went back, and --time-zone then tells the two apart."
                : "correct the time.";
        string split = options switch
        {
            { Layout: not null } => "keep one of them",
            { IdColumn: not null } => "give --id-column again, for each further column that names them",
            _ => "give --id-column",
        };
        int count = times.Positions.Length;
        return Math.Max(count - times.Positions.Distinct().Count(), repeated) * 4 >= count
            ? $"if the file holds several series, {split}."
            : $"correct the time or, if the file holds several series, {split}.";
    }
}
