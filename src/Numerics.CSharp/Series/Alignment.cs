namespace ArSelect.Series;

/// <summary>
/// Puts a series on its local clock, with exactly one value for each time of its schedule. A value's season then follows from its
/// index, as do seasonal lags and differences. A time with no row becomes a gap, and so does an hour that the clocks skip. The
/// two values of an hour that they repeat become their mean, and a value at a closed time is left out.
/// </summary>
internal sealed class Alignment
{
    private readonly Timeline given;
    private readonly List<double> absent = [];
    private readonly List<double> skipped = [];

    private Alignment(Timeline given, Schedule schedule, Slots slots)
    {
        this.given = given;

        // A series that starts or ends inside a repeated hour has rows whose slots lie beyond its ends.
        bool IsInside(long? slot) => slot >= slots.First && slot <= slots.Last;
        Indices = Array.ConvertAll(slots.OfRows, slot => IsInside(slot) ? (int?)(slot - slots.First) : null);
        Strays = [.. Enumerable.Range(0, Indices.Length).Where(row => slots.OfRows[row] is null)];

        double[] positions = [.. Enumerable.Repeat(double.NaN, (int)(slots.Last - slots.First + 1))];
        int reached = 0;
        for (int row = 0; row < Indices.Length; row++)
        {
            if (Indices[row] is not int index)
                continue;
            foreach (var (position, exists) in slots.Between(row, slots.First + reached, slots.First + index))
            {
                positions[++reached] = position;
                (exists ? absent : skipped).Add(position);
            }

            positions[index] = given.Positions[row];
            reached = Math.Max(reached, index);
        }

        var continued = schedule.IsAlwaysOpen ? schedule with { Origin = given.LocalAt(positions[^1]) } : schedule;
        Times = given with { Positions = positions, Schedule = continued, Placing = Placing.OnLocalClock };
    }

    public Timeline Times { get; }

    /// <summary>The index that each row is given; null if it is left out.</summary>
    public int?[] Indices { get; }

    /// <summary>The rows that are off the schedule.</summary>
    private int[] Strays { get; }

    /// <summary>The alignment of some times; null if they have no schedule, or are to be counted by row.</summary>
    public static Alignment? Of(Timeline? times)
    {
        if (times is not { Schedule: { } schedule, Placing: not Placing.ClosedUp })
            return null;
        var slots = new Slots(times, schedule);
        return slots.AreTooSparse || slots.Last < slots.First ? null : new(times, schedule, slots);
    }

    /// <summary>
    /// A series and its regressors on the local clock, with NaN at every gap, also where one had been interpolated. A series that
    /// cannot be put there is returned as it is.
    /// </summary>
    public static TimeSeries Apply(TimeSeries series, Timeline? times)
    {
        double[] observed = series.Observed;
        TimeSeries aligned;
        if (times is { IsPlainlyEven: true, Placing: not Placing.ClosedUp })
            aligned = series.With(observed, times with { Placing = Placing.OnLocalClock });
        else if (Of(times) is { } alignment)
            aligned = alignment.Spread(series);
        else
            return series.With(observed, times);
        return new(aligned, aligned.Numbers)
        {
            Regressors = [.. aligned.Regressors.Select(new FutureRegressors(series.Times!, times!, aligned.Count).Aligned)],
            Warnings = [.. aligned.Warnings, .. LapsedTimes.Warnings(aligned)],
        };
    }

    /// <summary>One value for each row, as one for each index. The rows may be only the first few.</summary>
    public double[] Spread(ReadOnlySpan<double> rows) => Means(rows, Indices, Times.Positions.Length);

    /// <summary>The mean of the values that go to each index, and NaN where none does.</summary>
    public static double[] Means(ReadOnlySpan<double> values, int?[] indices, int length)
    {
        double[] means = [.. Enumerable.Repeat(double.NaN, length)];
        var counts = new int[length];
        for (int i = 0; i < values.Length; i++)
        {
            if (indices[i] is not int index || double.IsNaN(values[i]))
                continue;
            counts[index]++;
            means[index] = counts[index] == 1 ? values[i] : means[index] + ((values[i] - means[index]) / counts[index]);
        }

        return means;
    }

    private TimeSeries Spread(TimeSeries series) =>
        new(Spread(series.Observed))
        {
            Times = Times,
            Regressors = [.. series.Regressors.Select(Spread)],
            Notes = [.. series.Notes, .. Notes(series)],
            Warnings = [.. series.Warnings, .. Warnings(series.Observed)],
        };

    /// <summary>A regressor is interpolated at the gaps, since the lags carry its effect there on to later values.</summary>
    private Regressor Spread(Regressor regressor)
    {
        int rows = Indices.Length;
        if (regressor.Numbers.Length < rows)
            return regressor;
        double[] past = Spread((regressor.Unfilled ?? regressor.Numbers).AsSpan(0, rows));
        return new(regressor.Name, Gaps.Interpolated(past), regressor.Numbers[rows..])
        {
            Unfilled = past.Contains(double.NaN) ? past : null,
            WhyCutShort = regressor.WhyCutShort,
        };
    }

    private IEnumerable<string> Notes(TimeSeries series)
    {
        if (absent.Count > 0)
            yield return $"Took {absent.Count} skipped time(s) as gaps, to keep the seasons in place{At(absent)}.";
        if (absent.Count > 0 && series.Regressors.Count > 0)
            yield return "The regressors were interpolated there.";
        if (skipped.Count > 0)
            yield return "The seasons follow the local clock. What it skips as it goes forward is a gap.";
        HashSet<int?> seen = [];
        double[] repeats = [.. given.Positions.Where((_, row) => Indices[row] is not null && !seen.Add(Indices[row]))];
        if (repeats.Length > 0)
            yield return $"The seasons follow the local clock. Where it repeats, the mean of both values is used{At(repeats)}.";
    }

    private IEnumerable<ArWarning> Warnings(double[] observed)
    {
        double[] lost = [.. Strays.Where(row => !double.IsNaN(observed[row])).Select(row => given.Positions[row])];
        if (lost.Length > 0)
            yield return new(
                WarningKind.OffSchedule,
                $"Left out {Phrases.Count(lost.Length, "value")} at times that are not on the schedule, and so have no season"
                    + $"{At(lost)}. Check that no time is mistyped. If the schedule has changed, use only the rows since then."
            );
    }

    private string At(IReadOnlyCollection<double> positions) => given.Named(positions) is string times ? $": {times}" : "";
}
