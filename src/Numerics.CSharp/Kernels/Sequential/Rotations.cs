namespace ArSelect.Kernels;

/// <summary>
/// Fits kept up to date by rotating each row into a triangular factor: O(K) for each independent column, at any rank.
/// </summary>
internal sealed class Rotations : IStageFits
{
    private readonly Factor factor;
    private readonly double[] row;
    private readonly double[] rounding;
    private readonly double[] errors;

    /// <summary>Continues from the factor of a design's rows.</summary>
    public Rotations(Design design, Factor factor)
    {
        this.factor = factor;
        row = new double[design.Size];
        rounding = factor.Floors is null ? [] : new double[design.Size];
        errors = new double[design.Order + 1];
        Design.Regressors(design.Series.Values[..design.End], design.Terms, design.Rows, row.AsSpan(..^1));
        for (int lag = 1; factor.Floors is not null && lag <= design.Order; lag++)
            rounding[design.Column(lag)] = design.Series.RoundingVariance(design.End - lag);
    }

    /// <summary>The regressors of the next value.</summary>
    public ReadOnlySpan<double> Next => row.AsSpan(..^1);

    public ReadOnlySpan<double> AllErrors => errors;

    public double Errors(int order) => errors[order];

    public double LastCoefficient(int order) => factor.LastCoefficient(order);

    public void RestartSums() => Array.Clear(errors);

    public void Add(double value, double roundingVariance)
    {
        Span<double> scratch = stackalloc double[factor.Stride];
        Span<double> forecasts = stackalloc double[errors.Length];
        Forecasts(forecasts);
        for (int order = 0; order < errors.Length; order++)
            errors[order] += (value - forecasts[order]) * (value - forecasts[order]);

        row[^1] = value;
        if (rounding.Length > 0)
            rounding[^1] = roundingVariance;
        row.CopyTo(scratch);
        factor.AddRow(scratch, rounding);
        Advance(row);
        if (rounding.Length > 0)
            Advance(rounding);
        if (factor.Terms > 1)
            row[1]++;
    }

    public void Forecasts(Span<double> forecasts)
    {
        Span<double> regressors = stackalloc double[Next.Length];
        Next.CopyTo(regressors);
        factor.Forecasts(regressors, forecasts);
    }

    public int ResidualSums(Span<double> sums)
    {
        factor.ResidualSums(sums);
        return factor.UniqueOrder;
    }

    /// <summary>The target becomes lag 1, and every lag the next.</summary>
    private void Advance(double[] values)
    {
        double target = values[^1];
        Array.Copy(values, factor.Terms, values, factor.Terms + 1, factor.Order);
        values[factor.Terms] = target;
    }
}
