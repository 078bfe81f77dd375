namespace ArSelect.Kernels;

/// <summary>
/// Factors a design in O(nK + K³), without forming X. A Gram matrix squares the condition number, so where that would
/// cost digits the products and the factorisation are redone with 32. Rounded to double, that factor is as good as a
/// Householder one.
/// </summary>
internal static class Factorisation
{
    // The Gram matrix is good to ε of its largest diagonal. Allowing a loss of 10⁵ keeps residual variances to about 1e-11.
    public const double MostLoss = 1e5;

    // The error of double-double products, relative to the largest diagonal, with room for a block's rounding errors to add up.
    private const double ExtendedError = 1e-29;

    public static Factor Of(Design design, Work work)
    {
        var factor = new Factor(design.Terms, design.Order);
        if (!TryInDouble(design, factor, work))
            InDoubleDouble(design, factor, work);
        return factor;
    }

    /// <summary>Factors a positive semidefinite matrix that fills a factor's upper triangle. A column that only rounding keeps independent is left out.</summary>
    public static void InPlace(Factor matrix, Work work)
    {
        const double Rounding = 1e-14;
        var floors = new double[matrix.Size];
        for (int j = 0; j < floors.Length; j++)
            floors[j] = Rounding * Math.Abs(matrix.Pivot(j));
        double[] low = Buffers.Rent(matrix.Cells.Length);
        Array.Clear(low);
        Cholesky.FactorExtended(matrix.Cells, low, matrix.Stride, floors, work.Cancellation);
        Buffers.Return(low);
    }

    /// <summary>Factors the Gram matrix in a factor's cells; false if its lags lose too many digits, or leave no more than rounding would.</summary>
    public static bool TryGram(Factor factor, double rounding)
    {
        double leastPivot = LargestDiagonal(factor) / MostLoss;
        if (!Cholesky.TryFactor(factor.Cells, factor.Size, factor.Stride, factor.Terms, Math.Max(leastPivot, rounding)))
            return false;

        // Pivots can hide a small eigenvalue; large coefficients give it away, as RSS/(1 + ‖φ‖²) bounds it from above.
        Span<double> coefficients = stackalloc double[factor.Size - 1];
        for (int j = 0; j < coefficients.Length; j++)
            coefficients[j] = factor.Gain(j);
        factor.Solve(coefficients);
        var lags = coefficients[factor.Terms..];
        return factor.Pivot(factor.Size - 1) > leastPivot * (1 + Vectors.Dot(lags, lags));
    }

    private static bool TryInDouble(Design design, Factor factor, Work work)
    {
        GramMatrix.Fill(design, LaggedProducts.Of(design, extended: false, work), factor.Stride, factor.Cells, []);
        return TryGram(factor, design.Rows * design.Series.Scaling.LargestRoundingVariance(design.End));
    }

    private static void InDoubleDouble(Design design, Factor factor, Work work)
    {
        double[] buffer = Buffers.Rent(factor.Cells.Length);
        var low = buffer.AsSpan(0, factor.Cells.Length);
        low.Clear();
        factor.Cells.Clear();
        GramMatrix.Fill(design, LaggedProducts.Of(design, extended: true, work), factor.Stride, factor.Cells, low);

        factor.Floors = design.ColumnRounding();
        double largest = 0;
        for (int lag = 0; lag <= design.Order; lag++)
        {
            // A lag's products inherit the errors of the lower lags', from which they are built.
            largest = Math.Max(largest, factor.Pivot(design.Column(lag)));
            factor.Floors[design.Column(lag)] += ExtendedError * largest;
        }

        Cholesky.FactorExtended(factor.Cells, low, factor.Stride, factor.Floors, work.Cancellation);
        Buffers.Return(buffer);
    }

    private static double LargestDiagonal(Factor gram)
    {
        double largest = 0;
        for (int j = gram.Terms; j < gram.Size; j++)
            largest = Math.Max(largest, gram.Pivot(j));
        return largest;
    }
}
