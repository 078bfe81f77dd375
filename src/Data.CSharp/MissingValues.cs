using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Deals with the values that are missing inside a series: its empty cells, and the times of its schedule that have no row.
/// </summary>
internal static class MissingValues
{
    /// <summary>The rows with their gaps dropped, kept or added to, as the options ask; or a refusal.</summary>
    /// <param name="rows">The series' rows, from its first value to its last.</param>
    /// <param name="values">The number in each cell, or NaN.</param>
    /// <param name="excluded">Whether each cell is excluded, and so need not have a value; null if none is.</param>
    /// <param name="options">How the file is read, and what for.</param>
    /// <param name="remarks">Told what was done.</param>
    public static TimedRows Settle(TimedRows rows, double[] values, bool[]? excluded, ReadOptions options, Remarks remarks)
    {
        if (options.FollowsClock)
            rows = rows.WithoutClosedTimes(values);
        int[] empty = [.. Enumerable.Range(0, rows.Order.Length).Where(index => double.IsNaN(values[rows.Order[index]]))];
        if (excluded is not null && options.Missing == MissingRule.Refuse)
            empty = Array.FindAll(empty, index => !excluded[rows.Order[index]]);
        if (empty.Length > 0)
            remarks.Notes.Add(OnEmpty(rows, empty, options));
        var found = rows.Times is null ? null : Regularity.Of(rows.Times);
        bool skips = found is not null && found.Skipped.Length + found.Reopened.Length > 0;
        var settled = options.Missing switch
        {
            MissingRule.Drop when empty.Length > 0 || skips => Dropped(rows, values, empty.Length > 0, options, remarks),
            MissingRule.Model or MissingRule.Interpolate when skips => Completed(rows, found!, options, remarks),
            _ => rows,
        };
        if (found is not null)
            TimeRemarks.Add(rows with { Times = rows.Times! with { Placing = settled.Times!.Placing } }, found, options, remarks);
        return settled;
    }

    private static string OnEmpty(TimedRows rows, int[] empty, ReadOptions options)
    {
        string where = $"{Phrases.Count(empty.Length, "missing value")} inside the series, at {rows.Where(empty)}";
        return options.Missing switch
        {
            MissingRule.Drop => $"Dropped {where}.",
            MissingRule.Interpolate => $"Interpolated {where}.",
            MissingRule.Model => $"Kept {where}, as gaps.",
            _ => throw new UserError(
                $"Found {where}. Give {(options.RefusesGaps ? "" : "--missing model to fit around the gaps, ")}--missing drop to "
                    + "close them up, or --missing interpolate to fill them."
            ),
        };
    }

    private static TimedRows Dropped(TimedRows rows, double[] values, bool hasEmpty, ReadOptions options, Remarks remarks)
    {
        var kept = rows.ClosedUp(values);
        if (!hasEmpty || kept.Times is { Placing: Placing.AsGiven })
            return kept;

        // Yearly values have no season, and a weekday that is missing is as a rule a holiday, which is rightly closed up.
        bool matters = options.HasSeasons || kept.Times is not ({ IsYearly: true } or { Schedule.IsWeekdays: true });
        (matters ? remarks.Warnings : remarks.Notes).Add(
            "Dropping a value moves all later ones a step earlier, which shifts the season and the lags across each gap. "
                + $"In its place, {(options.RefusesGaps ? "" : "--missing model or ")}--missing interpolate keeps the times."
        );
        return kept;
    }

    private static TimedRows Completed(TimedRows rows, Regularity found, ReadOptions options, Remarks remarks)
    {
        if (rows.Times is not { Schedule: { } schedule } times)
            return rows;
        if (found.IsTooSparse)
        {
            bool isAsked = options is { Missing: MissingRule.Model, IsAutomatic: false };
            return isAsked && Rollover.Of(times.Scale, times.Positions) is null ? throw TooSparse(rows, times, schedule) : rows;
        }

        var all = rows.Completed(times, schedule);
        int[] added = [.. Enumerable.Range(0, all.Order.Length).Where(index => all.Order[index] == TimedRows.NoCell)];
        int[] resumed = [.. found.Skipped.Concat(found.Reopened).Order()];
        string count = $"{added.Length} skipped time(s)";
        string done = options.Missing == MissingRule.Model ? $"Took {count} as gaps" : $"Interpolated {count}";
        remarks.Notes.Add(times.DateAt(0) is null ? $"{done}, before {rows.Where(resumed)}." : $"{done}: {all.Where(added)}.");
        return all;
    }

    private static UserError TooSparse(TimedRows rows, Timeline times, Schedule schedule)
    {
        var (row, after, before) = new Slots(times, schedule).Breaks().MaxBy(each => each.Before - each.After);
        return new(
            $"The times skip {before - after - 1:N0} steps before {rows.Where(row)}, and leave far more gaps than values. "
                + "Correct that time, or use the values on one side of it."
        );
    }
}
