namespace ArSelect.Series;

/// <summary>
/// Puts a regressor's future values on a model's steps. They were given for the times that follow a series' rows. The clocks may
/// change among those, and the model's schedule may be another than the rows show.
/// </summary>
/// <param name="rows">The rows' times as they were given.</param>
/// <param name="taken">The same rows on the model's clock and schedule.</param>
/// <param name="length">The number of the series' values on that schedule.</param>
internal sealed class FutureRegressors(Timeline rows, Timeline taken, int length)
{
    private readonly Schedule schedule = taken.Schedule!;

    /// <summary>A regressor whose past is aligned, with its future aligned too.</summary>
    public Regressor Aligned(Regressor regressor)
    {
        int count = regressor.Numbers.Length - length;
        if (count <= 0)
            return regressor;
        var (indices, skipped) = Positions(count) is { } positions ? Placed(positions) : (InTurn(count), null);
        double[] future = Alignment.Means(regressor.Numbers.AsSpan(length), indices, (indices.Max() ?? -1) + 1);
        return new(regressor.Name, regressor.Numbers[..length], Gaps.Interpolated(future))
        {
            Unfilled = regressor.Unfilled,
            WhyCutShort = skipped is null ? regressor.WhyCutShort : $"It has none for {skipped}, which the model forecasts.",
        };
    }

    /// <summary>The times of so many future values; null if they are simply the model's own next times.</summary>
    private double[]? Positions(int count)
    {
        if (rows.Scale != taken.Scale)
            return null;
        double shift = taken.Positions[^1] - rows.Positions[^1];
        if (rows.Planned.Length >= count)
            return Array.ConvertAll(rows.Planned[..count], position => position + shift);
        if (rows.Schedule is not { } own || own.Open.SequenceEqual(schedule.Open))
            return null;
        return [.. Enumerable.Range(1, count).Select(step => FutureTimes.At(rows, own, step).Position + shift)];
    }

    private int?[] InTurn(int count)
    {
        int[]? steps = FutureTimes.Steps(taken with { Placing = Placing.OnLocalClock }, count);
        return [.. (steps ?? Enumerable.Range(1, count)).Select(step => (int?)step - 1)];
    }

    /// <summary>
    /// Each position's index among the model's steps, or null if it is closed. They end before any open time that is skipped.
    /// </summary>
    private (int?[] Indices, string? Skipped) Placed(double[] positions)
    {
        long first = schedule.SlotAt(taken.LocalAt(taken.Positions[^1])) + 1;
        var indices = new int?[positions.Length];
        long next = first;
        for (int i = 0; i < positions.Length; i++)
        {
            double local = taken.LocalAt(positions[i]);
            if (!schedule.IsOpenAt(local))
                continue;
            long slot = Math.Max(schedule.SlotAt(local), first);
            for (; next < slot; next++)
            {
                if (taken.PositionAt(schedule.TimeOf(next)) is (double skipped, true))
                    return (indices, taken.Stamps.Label(skipped) ?? "a time");
            }

            indices[i] = (int)(slot - first);
            next = Math.Max(next, slot + 1);
        }

        return (indices, null);
    }
}
