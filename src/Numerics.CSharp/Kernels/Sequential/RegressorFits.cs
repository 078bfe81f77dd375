using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// Regressors beside the recursion, which they cannot enter, since they do not move into each other from one stage to the next.
/// By the Frisch-Waugh theorem, an order's fit with them is that of the series' residuals on theirs, all after that order's
/// columns. So each column also keeps every regressor's gain on it, and a small factor U′DU of those residuals. With m regressors
/// a stage costs O(Km²).
/// </summary>
/// <param name="Count">m.</param>
/// <param name="Cells">
/// For each column from the first lag on: the rows of its factor, each from the pivot to the series' cell; the m gains; and the
/// sum of squared errors of the forecasts from the regressors and the columns before it.
/// </param>
internal readonly record struct RegressorFits(int Count, double[] Cells)
{
    /// <summary>No regressors.</summary>
    public static RegressorFits None => new(0, []);

    /// <summary>The number of cells of a column.</summary>
    public int Fields => Count == 0 ? 0 : (Count * (Count + 5) / 2) + 1;

    /// <summary>Takes them from a factor whose last lags are really regressors.</summary>
    public static RegressorFits Of(Factor factor, int count)
    {
        int order = factor.Order - count;
        int first = factor.Terms + order;
        var fits = new RegressorFits(count, []);
        fits = fits with { Cells = new double[(order + 1) * fits.Fields] };

        // What a lower order leaves is what the higher one does, and that column's own part: one more row, so nothing cancels.
        using var small = new Factor(count, 0);
        for (int a = 0; a <= count; a++)
            FromPivot(factor, first + a).CopyTo(FromPivot(small, a));
        var row = new double[small.Stride];
        for (int k = order; k >= 0; k--)
        {
            var cells = fits.Cells.AsSpan(k * fits.Fields, fits.Fields);
            if (k < order)
            {
                var gains = factor.Row(factor.Terms + k, factor.Size)[^(count + 1)..];
                gains[..count].CopyTo(cells[^(count + 1)..]);
                Vectors.Standardise(gains, 0, Math.Sqrt(factor.Pivot(factor.Terms + k)), row);
                small.AddRow(row, []);
            }

            for (int a = 0; a < count; a++)
            {
                var own = FromPivot(small, a);
                own.CopyTo(cells);
                cells = cells[own.Length..];
            }
        }

        return fits;
    }

    /// <summary>An order's sum of squared errors.</summary>
    public double Errors(int order) => Cells[((order + 1) * Fields) - 1];

    public void RestartSums()
    {
        for (int start = 0; start < Cells.Length; start += Fields)
            Cells[start + Fields - 1] = 0;
    }

    /// <summary>Takes a lag's column, and its cells here, through one stage.</summary>
    /// <param name="column">The recursion's column.</param>
    /// <param name="carry">The recursion's carry.</param>
    /// <param name="cells">That column's cells.</param>
    /// <param name="errors">Each regressor's error from the columns before; it is left as that from this column too.</param>
    /// <param name="row">Room for m numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step<T>(ref Column<T> column, ref Carry<T> carry, ref T cells, Span<T> errors, ref T row)
        where T : unmanaged, ILanes<T>
    {
        // The errors of the regressors and the series, weighted by 1/t, are a row of the small factor (Gentleman 1973).
        int count = errors.Length;
        for (int a = 0; a < count; a++)
            Unsafe.Add(ref row, a) = errors[a];
        T error = carry.E,
            weight = carry.InverseT;
        for (int a = 0; a < count; a++)
        {
            T value = Unsafe.Add(ref row, a),
                weighted = weight * value,
                old = cells;
            cells = T.MultiplyAdd(weighted, value, old);
            T inverse = T.All(1) / cells,
                cosine = old * inverse,
                sine = weighted * inverse;
            for (int b = a + 1; b < count; b++)
                Rotate(ref Unsafe.Add(ref cells, b - a), ref Unsafe.Add(ref row, b), value, cosine, sine);
            Rotate(ref Unsafe.Add(ref cells, count - a), ref error, value, cosine, sine);
            cells = ref Unsafe.Add(ref cells, count + 1 - a);
            weight *= cosine;
        }

        // What is left of the series' error is that of the forecast with the regressors.
        Unsafe.Add(ref cells, count) = T.MultiplyAdd(error, error, Unsafe.Add(ref cells, count));

        // A regressor's gain moves as the series' does.
        T beta = column.Beta,
            betaOverD = beta * column.InverseD;
        column.StepLag(ref carry);
        T step = betaOverD * carry.InverseT;
        for (int a = 0; a < count; a++)
        {
            ref T gain = ref Unsafe.Add(ref cells, a);
            errors[a] = T.MultiplyAdd(-gain, beta, errors[a]);
            gain = T.MultiplyAdd(step, errors[a], gain);
        }
    }

    /// <summary>A row of a factor, from its pivot to the target's cell.</summary>
    private static Span<double> FromPivot(Factor factor, int row) =>
        factor.Cells.Slice(row * (factor.Stride + 1), factor.Size - row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(ref T upper, ref T x, T value, T cosine, T sine)
        where T : unmanaged, ILanes<T> => (upper, x) = (T.MultiplyAdd(sine, x, cosine * upper), T.MultiplyAdd(-value, upper, x));
}
