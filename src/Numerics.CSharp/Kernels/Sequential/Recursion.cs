namespace ArSelect.Kernels;

/// <summary>
/// Fits kept up to date in O(K) a stage. The recursion needs independent columns and a fit that is not exact, and is
/// accurate only once no single row dominates, so it takes over from a factor that has been brought that far.
/// </summary>
/// <param name="factor">The factor to take over from.</param>
/// <param name="rowBeforeFirst">The regressors and the target of the row before the factor's first. It is overwritten.</param>
internal sealed class Recursion(Factor factor, double[] rowBeforeFirst) : IStageFits
{
    // It takes over when the next row's 1 + leverage is below this, which ordinary data reach at about
    // 1.3 rows a column; or after two more rows a column, since an explosive series never gets there.
    private const double SettledLeverage = 4;

    // With m rows to spare, ordinary data have a leverage of about K/m. A long row settles for that of this many spare
    // rows, which keeps the rotations to O(K²) in all, unless the series is so predictable that it has no digits to spare.
    private const double MostSpareRows = 32;

    private readonly Column<OneLane>[] columns = new Column<OneLane>[factor.Size];
    private readonly int terms = factor.Terms;
    private int waited;

    /// <summary>Regressors that are fitted beside the columns. Only the error sums then allow for them.</summary>
    public RegressorFits Regressors { get; init; } = RegressorFits.None;

    /// <summary>Whether it can take over. The factor must have full rank, and more rows than regressors.</summary>
    /// <param name="next">The regressors of the next value.</param>
    public bool IsReady(ReadOnlySpan<double> next)
    {
        int last = columns.Length - 1;
        Span<double> sums = stackalloc double[last + 1];
        Span<double> beta = stackalloc double[last];
        factor.ResidualSums(sums);
        if (sums[Math.Max(last - 1, 0)] == 0)
            return false;

        next.CopyTo(beta);
        factor.Residualise(beta);
        double leverage = 1;
        for (int j = 0; j < last; j++)
            leverage += beta[j] * beta[j] / factor.Pivot(j);
        bool isNoisy = sums[terms] < Factorisation.MostLoss * sums[(terms + last) / 2];
        bool dominates = leverage > Math.Max(SettledLeverage, isNoisy ? last / MostSpareRows : 0);
        return !dominates || waited++ >= 2 * last;
    }

    /// <summary>Takes over from the factor.</summary>
    /// <param name="next">The regressors of the next value.</param>
    /// <param name="errors">Each order's squared errors so far.</param>
    public void Start(ReadOnlySpan<double> next, ReadOnlySpan<double> errors)
    {
        Span<double> sums = stackalloc double[columns.Length];
        Span<double> beta = stackalloc double[columns.Length - 1];
        factor.ResidualSums(sums);
        next.CopyTo(beta);
        factor.Residualise(beta);
        Load(sums, beta);
        for (int order = 0; order < errors.Length; order++)
            columns[terms + order].Errors = errors[order];
    }

    public double Errors(int order) => Regressors.Count > 0 ? Regressors.Errors(order) : (double)columns[terms + order].Errors;

    public double LastCoefficient(int order) => (double)columns[terms + order - 1].Kappa;

    public void RestartSums()
    {
        foreach (ref var column in columns.AsSpan())
            column.Errors = 0;
        Regressors.RestartSums();
    }

    public void Add(double value, double roundingVariance)
    {
        Wavefront.Step(new TrendEntrance(columns.AsSpan(0, terms)), columns.AsSpan(terms), value);
        factor.Floors?[^1] += roundingVariance;
    }

    /// <summary>Adds many values, faster. Only the error sums may be read afterwards.</summary>
    public void Add(ReadOnlySpan<double> values) => Add(new TrendEntrance(columns.AsSpan(0, terms)), values);

    /// <summary>The same where something else fits the columns before the lags.</summary>
    public void Add<TEntrance>(TEntrance entrance, ReadOnlySpan<double> values)
        where TEntrance : IEntrance, allows ref struct => Wavefront.Run(entrance, columns.AsSpan(terms), Regressors, values);

    public void Forecasts(Span<double> forecasts)
    {
        double sum = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            if (j >= terms)
                forecasts[j - terms] = sum;
            sum += (double)(columns[j].Kappa * columns[j].Beta);
        }
    }

    public int ResidualSums(Span<double> sums)
    {
        for (int order = 0; order <= factor.Order; order++)
        {
            double sum = (double)columns[terms + order].F;
            sums[order] = sum > (factor.Floors?[^1] ?? 0) ? sum : 0;
        }

        return factor.Order;
    }

    /// <summary>
    /// u, read as a row of Z, is the row before X's first with its target in front. So ψ follows from this one factor:
    /// take that row's residuals ρ and errors e in X, and move the target forward as the recursion does for b.
    /// </summary>
    private void Load(ReadOnlySpan<double> sums, ReadOnlySpan<double> beta)
    {
        int last = columns.Length - 1;
        var rho = rowBeforeFirst.AsSpan(0, last);
        factor.Residualise(rho);
        double error = rowBeforeFirst[last];
        double psi = 0;
        for (int j = 0; j <= last; j++)
        {
            ref var column = ref columns[j];
            column.F = sums[j];
            column.InverseF = 1 / sums[j];
            if (j == last)
            {
                // The last column only receives order K's errors; nothing reads the rest of it.
                column.D = column.InverseD = column.Kappa = column.Beta = column.Psi = double.NaN;
                break;
            }

            column.D = factor.Pivot(j);
            column.InverseD = 1 / factor.Pivot(j);
            column.Kappa = factor.Gain(j);
            column.Beta = beta[j];
            column.Psi = (j - terms) switch
            {
                < 0 => rho[j],
                0 => error,
                _ => psi,
            };
            psi = rho[j] - (factor.Gain(j) * factor.Pivot(j) * error / sums[j]);
            error -= factor.Gain(j) * rho[j];
        }
    }
}
