namespace ArSelect.Kernels;

/// <summary>
/// The fits of all orders, kept up to date as values arrive, with their accumulated prediction errors.
/// The O(K) recursion needs independent columns and a fit that is not exact, and is accurate only once no single row
/// dominates. Until then each row is rotated into a triangular factor, at O(K) for each independent column.
/// </summary>
internal sealed class SequentialFit : IDisposable
{
    // The recursion takes over when the next row's 1 + leverage is below this, which ordinary data reach at about
    // 1.3 rows a column; or after two more rows a column, since an explosive series never gets there.
    private const double SettledLeverage = 4;

    private readonly Factor factor;
    private readonly Scaling scaling;
    private readonly Column<OneLane>[] columns;
    private readonly double[] row,
        rounding,
        scratch,
        sums,
        rowBeforeFirst;
    private readonly int terms,
        first;
    private int waited;
    private bool recursive;
    private double latest;

    /// <summary>Continues from the factor of a design's rows, and owns it.</summary>
    public SequentialFit(Design design, Factor factor)
    {
        (this.factor, scaling, terms, first) = (factor, design.Series.Scaling, design.Terms, design.First);
        Stage = FirstStage = design.End;
        UniqueOrder = factor.UniqueOrder;
        int size = design.Size;
        columns = new Column<OneLane>[size];
        (row, rounding, scratch, sums, rowBeforeFirst) = (
            new double[size],
            new double[size],
            new double[factor.Stride],
            new double[size],
            new double[size]
        );
        design.Row(first - 1, rowBeforeFirst);
        Design.Regressors(design.Series.Values[..design.End], terms, design.Rows, row.AsSpan(..^1));
        latest = design.End > 0 ? design.Series.Values[design.End - 1] : 0;
        for (int lag = 1; factor.Floors is not null && lag <= design.Order; lag++)
            rounding[design.Column(lag)] = design.Series.RoundingVariance(design.End - lag);
        TryRecursion();
    }

    /// <summary>The number of values seen.</summary>
    public int Stage { get; private set; }

    /// <summary>The first stage in the error sums. They start again whenever <see cref="UniqueOrder"/> rises.</summary>
    public int FirstStage { get; private set; }

    /// <summary>The highest order whose errors are being summed: the highest that had a unique fit at the last stage.</summary>
    public int UniqueOrder { get; private set; }

    public int Order => factor.Order;

    public ErrorSums Errors()
    {
        var errors = new double[UniqueOrder + 1];
        for (int order = 0; order < errors.Length; order++)
            errors[order] = (double)columns[terms + order].Errors;
        return new ErrorSums(FirstStage, errors);
    }

    /// <summary>Starts the error sums again from this stage.</summary>
    public void RestartSums()
    {
        FirstStage = Stage;
        foreach (ref var column in columns.AsSpan())
            column.Errors = 0;
    }

    public void Add(double value)
    {
        rounding[^1] = factor.Floors is null ? 0 : scaling.RoundingVariance(value, Stage == 0 ? value : latest, Stage);
        if (recursive)
        {
            Wavefront.Step(columns, terms, value);
            factor.Floors?[^1] += rounding[^1];
        }
        else
        {
            Rotate(value);
        }

        latest = value;
        Stage++;
        if (!recursive)
            TryRecursion();
    }

    /// <summary>Adds many values, faster. Only the error sums may be read afterwards.</summary>
    public void Add(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        // Short enough to cancel promptly, and long enough that filling and draining the wavefront costs nothing.
        const int Batch = 1 << 14;
        while (!values.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = recursive ? Math.Min(values.Length, Batch) : 1;
            if (recursive)
            {
                Wavefront.Run(columns, terms, values[..count]);
                Stage += count;
            }
            else
            {
                Add(values[0]);
            }

            values = values[count..];
        }
    }

    /// <summary>Writes each order's forecast of the next value.</summary>
    public void Forecasts(Span<double> forecasts)
    {
        if (!recursive)
        {
            row.CopyTo(scratch, 0);
            factor.Forecasts(scratch.AsSpan(0, row.Length - 1), forecasts);
            return;
        }

        double sum = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            if (j >= terms)
                forecasts[j - terms] = sum;
            sum += (double)(columns[j].Kappa * columns[j].Beta);
        }
    }

    /// <summary>The residual variances at this stage.</summary>
    public NestedFits Fits()
    {
        var result = new double[Order + 1];
        int unique = ResidualSums(result);
        return new NestedFits(result, unique, Stage - first);
    }

    /// <summary>The lowest order that fits exactly or, failing that, the one in a range with the least errors.</summary>
    public int BestOrder(int lowest, int highest)
    {
        var residualSums = sums.AsSpan(0, Order + 1);
        highest = Math.Min(highest, Math.Min(ResidualSums(residualSums), UniqueOrder));
        int exact = residualSums.IndexOf(0.0),
            best = lowest;
        for (int order = lowest + 1; order <= highest; order++)
            best = Ties.Beats(
                (double)columns[terms + order].Errors,
                (double)columns[terms + best].Errors,
                residualSums[^1] / (Stage - first)
            )
                ? order
                : best;
        return exact < 0 ? best : exact;
    }

    public void Dispose() => factor.Dispose();

    /// <summary>Writes each order's residual sum of squares, and returns the highest order with a unique fit.</summary>
    private int ResidualSums(Span<double> result)
    {
        if (!recursive)
        {
            factor.ResidualSums(result);
            return factor.UniqueOrder;
        }

        for (int order = 0; order <= Order; order++)
        {
            double sum = (double)columns[terms + order].F;
            result[order] = sum > (factor.Floors?[^1] ?? 0) ? sum : 0;
        }

        return Order;
    }

    private void Rotate(double value)
    {
        // Until the trend itself is determined there is no forecast to judge.
        if (factor.UniqueOrder > UniqueOrder || Stage - first <= terms)
        {
            UniqueOrder = factor.UniqueOrder;
            RestartSums();
        }

        Forecasts(sums);
        for (int order = 0; order <= Order; order++)
            columns[terms + order].Errors += (value - sums[order]) * (value - sums[order]);

        row[^1] = value;
        row.CopyTo(scratch, 0);
        factor.AddRow(scratch, rounding);
        Advance(row);
        Advance(rounding);
        if (terms > 1)
            row[1]++;
    }

    /// <summary>The target becomes lag 1, and every lag the next.</summary>
    private void Advance(double[] values)
    {
        double target = values[^1];
        Array.Copy(values, terms, values, terms + 1, Order);
        values[terms] = target;
    }

    private void TryRecursion()
    {
        int last = columns.Length - 1;
        if (UniqueOrder < Order || Stage - first <= last)
            return;
        factor.ResidualSums(sums);
        if (sums[Math.Max(last - 1, 0)] == 0)
            return;

        var beta = scratch.AsSpan(0, last);
        row.CopyTo(scratch, 0);
        factor.Residualise(beta);
        double leverage = 1;
        for (int j = 0; j < last; j++)
            leverage += beta[j] * beta[j] / factor.Pivot(j);
        if (leverage > SettledLeverage && waited++ < 2 * last)
            return;

        // u, read as a row of Z, is the row before X's first with its target in front. So ψ follows from this one factor:
        // take that row's residuals ρ and errors e in X, and move the target forward as the recursion does for b.
        var rho = rowBeforeFirst.AsSpan(0, last);
        factor.Residualise(rho);
        double error = rowBeforeFirst[last],
            psi = 0;
        for (int j = 0; j <= last; j++)
        {
            ref var column = ref columns[j];
            (column.F, column.InverseF) = (sums[j], 1 / sums[j]);
            if (j == last)
            {
                // The last column only receives order K's errors; nothing reads the rest of it.
                column.D = column.InverseD = column.Kappa = column.Beta = column.Psi = double.NaN;
                break;
            }

            (column.D, column.InverseD, column.Kappa, column.Beta) = (
                factor.Pivot(j),
                1 / factor.Pivot(j),
                factor.Gain(j),
                beta[j]
            );
            column.Psi =
                j < terms ? rho[j]
                : j == terms ? error
                : psi;
            psi = rho[j] - (factor.Gain(j) * factor.Pivot(j) * error / sums[j]);
            error -= factor.Gain(j) * rho[j];
        }

        recursive = true;
    }
}
