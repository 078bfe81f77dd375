namespace ArSelect.Kernels;

/// <summary>
/// Fits each order k on all the rows that it can use: going down from K, every order dropped frees one earlier row.
/// </summary>
internal static class OwnRows
{
    // Two results that have each lost the most that a Gram matrix may still agree to this.
    private const double Agreement = 1e-10;

    /// <summary>The fits of all orders and, if a past is given, each order's forecast of the value that follows it.</summary>
    public static NestedFits Fit(
        Design design,
        Factor common,
        int soundOrder,
        ReadOnlySpan<double> past,
        Span<double> forecasts,
        Work work
    )
    {
        if (past.IsEmpty && TryGrowing(design, common, work) is { } grown)
            return new NestedFits(grown, design.Order, design.Rows, ownRows: true) { SoundOrder = soundOrder };

        using var factor = common.Copy(design.Order);
        var sums = new double[design.Order + 1];
        Span<double> row = stackalloc double[factor.Stride],
            rounding = stackalloc double[design.Size];
        Span<double> next = stackalloc double[past.IsEmpty ? 0 : design.Size - 1];
        int unique = 0;
        for (int order = design.Order; ; order--)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            factor.ResidualSums(sums.AsSpan(order, 1));
            if (unique == 0 && factor.UniqueOrder == order)
                unique = order;
            if (!past.IsEmpty)
            {
                next = next[..(factor.Size - 1)];
                if (order == design.Order || factor.Floors is not null)
                {
                    Design.Regressors(past, design.Terms, design.Rows, next);
                    factor.Residualise(next);
                }

                forecasts[order] = 0;
                for (int j = 0; j < next.Length; j++)
                    forecasts[order] += factor.Gain(j) * next[j];
            }

            if (order == 0)
                return new NestedFits(sums, unique, design.Rows, ownRows: true) { SoundOrder = soundOrder };

            factor.DropLastLag();
            design.Row(order - 1, row[..factor.Size]);
            if (factor.Floors is not null)
                design.RowRounding(order - 1, rounding[..factor.Size]);
            factor.AddRow(row, rounding, next);
        }
    }

    /// <summary>
    /// The sums in O(nK + K²), where that beats the rotations' O(K³) and no order is near to exact or dependent.
    /// </summary>
    private static double[]? TryGrowing(Design design, Factor common, Work work)
    {
        // The lagged products are taken again, at several times the cost in double-double.
        bool extended = common.Floors is not null;
        double residual = common.Pivot(common.Size - 1);
        if (common.Lattice is null || (long)design.Order * design.Order < (extended ? 8L : 2L) * design.End)
            return null;
        if (!(residual > Factorisation.NearFloor * (common.Floors?[^1] ?? 0)))
            return null;

        // Order K has the common rows, so the recursion's last step checks all those before it.
        double[]? sums = GrowingWindows.ResidualSums(design, extended, work);
        if (sums is null || !(Math.Abs(sums[^1] - residual) <= Agreement * residual))
            return null;
        sums[^1] = residual;
        return sums;
    }
}
