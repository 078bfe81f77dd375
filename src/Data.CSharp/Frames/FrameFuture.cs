namespace ArSelect.Data;

/// <summary>
/// Puts the rows of a frame's future below its own. There they are what a file has: rows after the series' last value, which give
/// the regressors' next values.
/// </summary>
/// <param name="frame">The frame.</param>
/// <param name="future">Its future.</param>
/// <param name="roles">The parts that the frame's columns play.</param>
internal sealed class FrameFuture(Frame frame, Frame future, FrameRoles roles)
{
    // Two decimal years that stand for one time differ by less than this.
    private const double Rounding = 1e-9;

    /// <summary>Whether the future's rows have times. If not, they are the next times in turn.</summary>
    public bool IsTimed => roles.Time is int time && Later(time) is not null;

    public Frame Joined() =>
        roles.Regressors.Length > 0
            ? frame with { Columns = [.. frame.Columns.Select((own, column) => own.Above(Later(column), future.Rows))] }
            : throw new UserError("--future gives the regressors' next values, and the model has no regressor. Leave it out.");

    /// <summary>
    /// A series' rows without those that two sources give: the future's rows up to its last value, and the frame's own empty ones
    /// where the future takes over.
    /// </summary>
    /// <param name="rows">Its rows in the joined frame.</param>
    /// <param name="joined">That frame.</param>
    /// <param name="column">Its column of the series.</param>
    /// <param name="timesOf">The positions in time of some rows.</param>
    public int[] WithoutOverlap(int[] rows, Frame joined, int column, Func<int[], double[]> timesOf)
    {
        double[] values = joined.Columns[column].Cells;
        var timed = rows.Zip(timesOf(rows), (row, time) => (Row: row, Time: time, IsLater: row >= frame.Rows)).ToArray();
        if (timed.Max(each => double.IsNaN(values[each.Row]) ? null : (double?)each.Time) is not double end)
            return rows;
        end = frame.KeepsEnd ? timed.Where(each => !each.IsLater).Max(each => each.Time) : end;
        if (!IsTimed)
        {
            int[] past = [.. timed.Where(each => !each.IsLater && each.Time <= end).Select(each => each.Row)];
            RequireNoPast(past, Array.FindAll(rows, row => row >= frame.Rows), joined);
        }

        var later = Array.FindAll(timed, each => each.IsLater && each.Time > end + Rounding);
        double start = IsTimed ? later.Select(each => each.Time).Append(double.PositiveInfinity).Min() : Math.BitIncrement(end);
        return [.. timed.Where(each => !each.IsLater && each.Time < start).Concat(later).Select(each => each.Row)];
    }

    /// <summary>
    /// Refuses a future without times that starts with the series' own past and then goes on, as a whole table of regressors
    /// does. Its first rows would be taken for the next steps. Regressors that merely repeat read the same either way, and pass.
    /// </summary>
    private void RequireNoPast(int[] past, int[] later, Frame joined)
    {
        bool AreAlike(int row, int other) =>
            roles.Regressors.All(column => joined.Columns[column].Cells[row].Equals(joined.Columns[column].Cells[other]));
        int[] shared = [.. past.Skip(FirstCounted())];
        bool startsWithPast = shared.Length > 0 && later.Length > shared.Length && shared.Zip(later, AreAlike).All(same => same);
        if (startsWithPast && !later.Skip(shared.Length).Zip(later, AreAlike).All(same => same))
            throw new UserError(
                $"--future starts with {Phrases.Count(shared.Length, "row")} that the data have already, and it has no times to "
                    + "be matched by. Give only the rows after the series' last value."
            );
    }

    /// <summary>Where the frame's rows are only counted, the one at which the future's index of numbers starts; else 0.</summary>
    private int FirstCounted() =>
        roles.Time is null && Array.Find(future.Columns, each => each is { IsIndex: true, Type: CellType.Number }) is { } index
            ? (int)index.Cells.FirstOrDefault() - frame.FirstRow
            : 0;

    /// <summary>The future's part of a column. It has none of the series itself, which the forecasts must not see.</summary>
    private FrameColumn? Later(int column)
    {
        var own = frame.Columns[column];
        FrameColumn[] plain = Array.FindAll(future.Columns, each => !each.IsIndex);
        var named = Array.Find(plain, each => each.Name == own.Name);
        if (column == roles.Time)
            return named ?? TimesLike(own);
        int regressor = Array.IndexOf(roles.Regressors, column);
        if (regressor < 0 && !roles.Ids.Contains(column))
            return null;

        // Columns without names are the regressors in their order.
        bool areInOrder = regressor >= 0 && plain.Length == roles.Regressors.Length && plain.All(each => each.Name.Length == 0);
        return named
            ?? (
                areInOrder
                    ? plain[regressor]
                    : throw new UserError($"--future lacks the column {UserError.Quote(own.Name)}. Add it.")
            );
    }

    /// <summary>
    /// An index of numbers may only count the future's own rows, unless the data are timed by such an index too.
    /// </summary>
    private FrameColumn? TimesLike(FrameColumn own) =>
        own.Type == CellType.Number
            ? Array.Find(future.Columns, each => own.IsIndex && each is { IsIndex: true, Type: CellType.Number })
            : Array.Find(future.Columns, each => each.IsIndex && each.Type != CellType.Number)
                ?? Array.Find(future.Columns, each => each.Type == CellType.Date);
}
