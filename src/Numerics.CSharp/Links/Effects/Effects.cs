namespace ArSelect.Links;

/// <summary>The estimated effects of some causes on a series. It is plain data, and stands apart from any series.</summary>
/// <param name="Causes">The causes.</param>
/// <param name="Coefficients">
/// Those of all the causes' columns: one set, or one for each hour of the day. A set is empty if it had no values to go on.
/// </param>
internal sealed record Effects(Cause[] Causes, double[][] Coefficients)
{
    public static Effects None { get; } = new([], [[]]);

    /// <summary>The number of parameters that the data decided, over the number of rows. It is not saved.</summary>
    public double Load { get; init; }

    /// <summary>Whether any of them needs the dates.</summary>
    public bool NeedDates => Coefficients.Length > 1 || Array.Exists(Causes, cause => cause.Kind != EffectKind.Regressor);

    /// <summary>The kinds of effect that results may speak of.</summary>
    public IEnumerable<EffectKind> Kinds => Causes.Where(cause => cause.IsTold).Select(cause => cause.Kind).Distinct().Order();

    /// <summary>The effects of the causes that pass a test.</summary>
    public Effects Of(Func<Cause, bool> passes)
    {
        bool[] kept = [.. Causes.SelectMany(cause => Enumerable.Repeat(passes(cause), cause.Count))];
        double[][] coefficients = Array.ConvertAll(Coefficients, set => set.Where((_, j) => kept[j]).ToArray());
        return this with { Causes = [.. Causes.Where(passes)], Coefficients = coefficients };
    }

    /// <summary>The sum of the effects at some consecutive times.</summary>
    public double[] At(Backdrop backdrop, long time, int count) =>
        Causes.Length == 0 ? new double[count] : At(RowsOf(backdrop, time, count), time, count);

    /// <summary>The effect of each cause at some consecutive times.</summary>
    public IEnumerable<(Cause Cause, double[] Effect)> Each(Backdrop backdrop, long time, int count)
    {
        var sets = RowsOf(backdrop, time, count);
        return Causes.Select(cause => (cause, Of(other => ReferenceEquals(other, cause)).At(sets, time, count)));
    }

    private Rows[] RowsOf(Backdrop backdrop, long time, int count) => Rows.Of(backdrop, time, count, Coefficients.Length > 1);

    private double[] At(Rows[] sets, long time, int count)
    {
        var effects = new double[count];
        foreach (var rows in sets.Where(rows => Coefficients[rows.Hour].Length > 0))
        {
            var sums = new double[rows.Length];
            for (int i = 0, first = 0; i < Causes.Length; first += Causes[i++].Count)
                Causes[i].AddTo(sums, rows, Coefficients[rows.Hour].AsSpan(first));
            for (int row = 0; row < sums.Length; row++)
                effects[rows.Times[row] - time] = sums[row];
        }

        return effects;
    }
}
