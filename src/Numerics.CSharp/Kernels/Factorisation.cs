namespace ArSelect.Kernels;

/// <summary>
/// Factors a design in O(nK + K²), without forming X. A Gram matrix squares the condition number, so where that would
/// cost digits the products and the factorisation are redone with 32. Rounded to double, that factor is as good as a
/// Householder one.
/// </summary>
internal static class Factorisation
{
    // The Gram matrix is good to ε of its largest diagonal. Allowing a loss of 10⁵ keeps residual variances to about 1e-11.
    public const double MostLoss = 1e5;

    // The error of double-double products, relative to the largest diagonal, with room for a block's rounding errors to add up.
    private const double ExtendedError = 1e-29;

    // Only Cholesky's method can leave out a dependent column, so it decides any pivot that comes this near its floor.
    public const double NearFloor = 1e6;

    // The share of a diagonal that rounding can leave of a matrix given in double.
    private const double Rounding = 1e-14;

    public static Factor Of(Design design, Work work)
    {
        var factor = new Factor(design.Terms, design.Order);
        if (!TryInDouble(design, factor, work))
            InDoubleDouble(design, factor, work);
        return factor;
    }

    /// <summary>
    /// Factors a positive semidefinite matrix that fills a factor's upper triangle. A column that only rounding keeps independent
    /// is left out.
    /// </summary>
    public static void InPlace(Factor matrix, Work work)
    {
        var floors = new double[matrix.Size];
        for (int j = 0; j < floors.Length; j++)
            floors[j] = Rounding * Math.Abs(matrix.Pivot(j));
        double[] low = Buffers.RentZeros(matrix.Cells.Length);
        Cholesky.FactorExtended(matrix.Cells, low, matrix.Stride, floors, work.Cancellation);
        Buffers.Return(low);
    }

    /// <summary>
    /// The same where the terms' rows are filled, and the lags, uncorrelated with them, have the Toeplitz matrix of some
    /// products.
    /// </summary>
    public static void InPlace(Factor matrix, ReadOnlySpan<double> products, Work work)
    {
        int d = matrix.Terms;
        if (Schur.Pays(d, matrix.Order))
        {
            products[..matrix.Order].CopyTo(matrix.Cells[(d * (matrix.Stride + 1))..]);
            double[] termRows = matrix.Cells[..(d * matrix.Stride)].ToArray();
            var least = new double[matrix.Size];
            for (int j = 0; j < least.Length; j++)
                least[j] = Rounding * matrix.Pivot(Math.Min(j, d));
            if (new Schur(matrix, [], extended: true).TryFactor([], [], least, work.Cancellation))
                return;
            matrix.Clear();
            termRows.CopyTo(matrix.Cells);
        }

        for (int a = 0; a < matrix.Order; a++)
            products[..(matrix.Order - a)].CopyTo(matrix.Cells[((d + a) * (matrix.Stride + 1))..]);
        InPlace(matrix, work);
    }

    /// <summary>
    /// Factors the Gram matrix in a factor's cells; false if its lags lose too many digits, or leave no more than rounding would.
    /// </summary>
    /// <param name="factor">Holds the matrix.</param>
    /// <param name="rounding">The sum of squares that rounding could leave.</param>
    /// <param name="values">The series up to the last target, if the lags are all of 1…K; otherwise empty.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="work">Stops the work.</param>
    public static bool TryGram(Factor factor, double rounding, ReadOnlySpan<double> values, int first, Work work)
    {
        double leastPivot = LargestDiagonal(factor) / MostLoss;
        double least = Math.Max(leastPivot, rounding);
        bool isFactored =
            !values.IsEmpty && Schur.Pays(factor.Terms, factor.Order)
                ? TrySchur(factor, [], values, first, ForLags(factor, least), work)
                : Cholesky.TryFactor(factor.Cells, factor.Size, factor.Stride, factor.Terms, least);
        if (!isFactored)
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
        double rounding = design.Rows * design.Series.Scaling.LargestRoundingVariance(design.End);
        return TryGram(factor, rounding, design.Series.Values[..design.End], design.First, work);
    }

    private static void InDoubleDouble(Design design, Factor factor, Work work)
    {
        double[] buffer = Buffers.RentZeros(factor.Cells.Length);
        var low = buffer.AsSpan(0, factor.Cells.Length);
        var products = LaggedProducts.Of(design, extended: true, work);
        factor.Clear();
        GramMatrix.Fill(design, products, factor.Stride, factor.Cells, low);

        factor.Floors = design.ColumnRounding();
        double largest = 0;
        for (int lag = 0; lag <= design.Order; lag++)
        {
            // A lag's products inherit the errors of the lower lags', from which they are built.
            largest = Math.Max(largest, factor.Pivot(design.Column(lag)));
            factor.Floors[design.Column(lag)] += ExtendedError * largest;
        }

        if (!Schur.Pays(design.Terms, design.Order) || !TryExtendedSchur(design, factor, products, low, work))
            Cholesky.FactorExtended(factor.Cells, low, factor.Stride, factor.Floors, work.Cancellation);
        Buffers.Return(buffer);
    }

    /// <summary>False, with the Gram matrix back in the cells, if a regressor is near its floor.</summary>
    private static bool TryExtendedSchur(Design design, Factor factor, DoubleDouble[] products, Span<double> low, Work work)
    {
        double[] least = Array.ConvertAll(factor.Floors!, floor => NearFloor * floor);

        // No row follows the target's, so it need not stand clear of its floor. With as many rows as regressors it is zero.
        least[^1] = double.NegativeInfinity;
        if (TrySchur(factor, low, design.Series.Values[..design.End], design.First, least, work))
        {
            ref double residual = ref factor.Cells[(factor.Size - 1) * (factor.Stride + 1)];
            residual = residual > factor.Floors![^1] ? residual : 0;
            return true;
        }

        factor.Clear();
        GramMatrix.Fill(design, products, factor.Stride, factor.Cells, low);
        return false;
    }

    private static bool TrySchur(
        Factor factor,
        Span<double> low,
        ReadOnlySpan<double> values,
        int first,
        double[] least,
        Work work
    )
    {
        var head = new double[factor.Order];
        var tail = new double[factor.Order];
        Design.Regressors(values[..first], 0, 0, head);
        Design.Regressors(values, 0, 0, tail);
        return new Schur(factor, low, extended: !low.IsEmpty).TryFactor(head, tail, least, work.Cancellation)
            && factor.Pivot(factor.Size - 1) > least[^1];
    }

    /// <summary>A least pivot for each lag and the target, and zero for the terms.</summary>
    private static double[] ForLags(Factor factor, double least)
    {
        var each = new double[factor.Size];
        each.AsSpan(factor.Terms).Fill(least);
        return each;
    }

    private static double LargestDiagonal(Factor gram)
    {
        double largest = 0;
        for (int j = gram.Terms; j < gram.Size; j++)
            largest = Math.Max(largest, gram.Pivot(j));
        return largest;
    }
}
