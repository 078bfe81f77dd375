namespace ArSelect.Kernels;

/// <summary>Fits each order k on all the rows that it can use: going down from K, every order dropped frees one earlier row.</summary>
internal static class OwnRows
{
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
}
