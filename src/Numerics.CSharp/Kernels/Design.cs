namespace ArSelect.Kernels;

/// <summary>
/// A regression of the targets at indices First…End − 1 on the columns (1, time, lag 1, …, lag Order), of which the first
/// two are there as the series' trend asks. Time is counted from First. The target is held as one more column.
/// </summary>
internal readonly record struct Design(ScaledSeries Series, int Order, int First, int End)
{
    public int Terms => Series.Terms;

    public int Rows => End - First;

    /// <summary>The number of columns, with the target's.</summary>
    public int Size => Terms + Order + 1;

    /// <summary>The column of a lag; lag 0 is the target.</summary>
    public int Column(int lag) => lag == 0 ? Size - 1 : Terms + lag - 1;

    /// <summary>
    /// Writes the regressors of the value that follows <paramref name="past"/>. Lags before its start read as zero.
    /// </summary>
    public static void Regressors(ReadOnlySpan<double> past, int terms, double time, Span<double> regressors)
    {
        if (terms > 0)
            regressors[0] = 1;
        if (terms > 1)
            regressors[1] = time;
        for (int j = terms, index = past.Length - 1; j < regressors.Length; j++, index--)
            regressors[j] = index < 0 ? 0 : past[index];
    }

    /// <summary>Writes the row whose target is at an index, for as many lags as the destination holds.</summary>
    public void Row(int index, Span<double> row)
    {
        Regressors(Series.Values[..Math.Max(index, 0)], Terms, index - First, row[..^1]);
        row[^1] = index < 0 ? 0 : Series.Values[index];
    }

    /// <summary>Writes the rounding variances of that row.</summary>
    public void RowRounding(int index, Span<double> rounding)
    {
        rounding[..Terms].Clear();
        for (int j = Terms; j < rounding.Length - 1; j++)
            rounding[j] = Series.RoundingVariance(index - (j - Terms + 1));
        rounding[^1] = Series.RoundingVariance(index);
    }

    /// <summary>
    /// Each column's rounding variances summed over the rows. Only terms are added, so an outlier in one column leaves no trace
    /// in another.
    /// </summary>
    public double[] ColumnRounding()
    {
        // Lag a covers First − a … End − 1 − a: a core that all lags share, a head before it and a tail after it.
        var floors = new double[Size];
        double core = 0,
            head = 0,
            tail = 0;
        int coreEnd = Math.Max(End - Order, First);
        for (int index = First; index < coreEnd; index++)
            core += Series.RoundingVariance(index);
        for (int lag = 0; lag <= Order; lag++)
        {
            head += lag == 0 ? 0 : Series.RoundingVariance(First - lag);
            floors[Column(lag)] = core + head;
        }

        for (int lag = Order - 1; lag >= 0; lag--)
        {
            tail += End - 1 - lag >= coreEnd ? Series.RoundingVariance(End - 1 - lag) : 0;
            floors[Column(lag)] += tail;
        }

        return floors;
    }
}
