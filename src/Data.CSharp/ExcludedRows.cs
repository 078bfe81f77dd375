namespace ArSelect.Data;

/// <summary>
/// A series after its excluded values have become gaps. Those at its start are left off, as missing ones are. Those at its end
/// stay, so that forecasts are still for the times after the file's last value.
/// </summary>
/// <param name="Rows">The rows from the first value that is kept.</param>
/// <param name="Values">Their values, with NaN at the gaps.</param>
/// <param name="Count">How many values were excluded.</param>
internal sealed record ExcludedRows(TimedRows Rows, double[] Values, int Count)
{
    /// <param name="name">The series' name.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="values">One for each row.</param>
    /// <param name="excluded">For each cell, whether it is excluded.</param>
    public static ExcludedRows Of(string name, TimedRows rows, double[] values, bool[] excluded)
    {
        bool IsLost(int row) => !double.IsNaN(values[row]) && excluded[rows.Order[row]];
        int[] lost = [.. Enumerable.Range(0, values.Length).Where(IsLost)];
        double[] kept = [.. values];
        foreach (int row in lost)
            kept[row] = double.NaN;
        int first = kept.AsSpan().IndexOfAnyExcept(double.NaN);
        if (first < 0)
            throw new UserError($"--exclude leaves the series {UserError.Quote(name)} no value. Give a shorter range.");
        var times = rows.Times is { } all
            ? all with { Positions = all.Positions[first..], Excluded = lost.Select(row => all.Positions[row]).ToHashSet() }
            : null;
        return new(new(rows.Cells, rows.Order[first..], times), kept[first..], lost.Length);
    }
}
