using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>The rows after a series' last value, for as long as their times are those of its forecasts.</summary>
/// <param name="Cells">Their cells, in time order.</param>
/// <param name="WhyCutShort">Why later rows are not among them, as a sentence; null if there are none.</param>
internal sealed record FutureRows(int[] Cells, string? WhyCutShort)
{
    /// <summary>Their positions, if it is left to the model to place them.</summary>
    public double[] Planned { get; private init; } = [];

    public static FutureRows Of(int[] after, TimedRows rows, ReadOptions options, Remarks remarks)
    {
        // A saved model has a schedule of its own, which a few rows need not show.
        bool isLeftToModel = options is { IsForSavedModel: true, HasSeasons: true };
        FutureRows future = rows.Times switch
        {
            { Placing: Placing.AsGiven } times when isLeftToModel => new(after, null)
            {
                Planned = Array.ConvertAll(after, cell => times.Stamps.Positions[cell]),
            },
            { Schedule: { } schedule } times => OnSchedule(after, rows, times, schedule),
            _ => new(after, null),
        };
        if (future.WhyCutShort is string reason)
            remarks.Warnings.Add(reason);
        if (future.Cells.Length > 0 && !options.IsBatch)
            remarks.Notes.Add(
                $"The {future.Cells.Length} row(s) after the series' last value give the regressors' future values."
            );
        return future;
    }

    /// <summary>A plan may list closed times too, and those are passed over.</summary>
    private static FutureRows OnSchedule(int[] after, TimedRows rows, Timeline times, Schedule schedule)
    {
        List<int> cells = [];
        foreach (int cell in after)
        {
            double position = times.Stamps.Positions[cell];
            if (times.Follows(position, cells.Count + 1))
                cells.Add(cell);
            else if (schedule.IsOpenAt(times.LocalAt(position)))
                return new([.. cells], Reason(rows.Cells.Where(cell), position, times, times.Positions.Length + cells.Count));
        }

        return new([.. cells], null);
    }

    private static string Reason(string where, double position, Timeline times, int index)
    {
        string next = times.Label(index) is string label ? $", {label}" : "";
        bool mayBeClockChange =
            times is { Scale: TimeScale.Millisecond, Zone: null }
            && Zone.IsNight(times.LocalAt(position))
            && Math.Abs(position - times.Position(index)!.Value) == Calendar.Hour;
        return $"The time at {where} is not the next one{next}, so the regressors' future values end before it."
            + (mayBeClockChange ? " If the clocks change there, give --time-zone." : "");
    }
}
