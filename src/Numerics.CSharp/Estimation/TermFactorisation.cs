using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// Factors a design with any terms. The lags' products with each other come from the lagged products, in O(nK). A regressor
/// or a wave adds O(n(d + K)), and so does a whole set of dummies, since only one is not zero in a row. Where a Gram matrix
/// would cost digits, the rows are rotated in one by one, at O((d + K)²) each.
/// </summary>
internal static class TermFactorisation
{
    // Rows are summed in blocks, which stay in the cache and keep the rounding error from growing with n.
    private const int Block = 1024;

    public static Factor Of(TermDesign design, Work work)
    {
        var factor = new Factor(design.Terms.Count, design.Lags.Length, design.OtherLeads.Length);
        if (design.Rows >= design.Size && TryGram(design, factor, work))
        {
            FillOtherGains(design, factor, work);
            return factor;
        }

        factor.Clear();
        factor.Floors = new double[design.Size];
        for (int index = design.First; index < design.End; index++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            design.AddRow(index, factor);
        }

        return factor;
    }

    /// <summary>The least-squares coefficients of all of a factor's columns.</summary>
    public static double[] Coefficients(Factor factor)
    {
        var coefficients = new double[factor.Size - 1];
        for (int j = 0; j < coefficients.Length; j++)
            coefficients[j] = factor.Gain(j);
        factor.Solve(coefficients);
        return coefficients;
    }

    private static bool TryGram(TermDesign design, Factor factor, Work work)
    {
        FillLags(design, factor, work);
        FillDenseTerms(design, factor, work);
        FillDummies(design, factor, work);
        bool isDirect = design.Lead.Step > 1;
        if (isDirect)
        {
            foreach (var (column, product) in design.ProductsWith(design.Lead).Index())
                factor.Cells[(column * factor.Stride) + factor.Size - 1] = product;
        }

        var diagonal = new double[factor.Terms];
        for (int j = 0; j < diagonal.Length; j++)
            diagonal[j] = factor.Pivot(j);
        double rounding = design.Rows * design.Units.Series.LargestRoundingVariance(design.End);
        var shifted = design.Values.AsSpan(0, design.Reach == design.Lags.Length && !isDirect ? design.End : 0);
        if (!Factorisation.TryGram(factor, rounding, shifted, design.First, work))
            return false;
        for (int j = 0; j < diagonal.Length; j++)
        {
            if (factor.Pivot(j) < diagonal[j] / Factorisation.MostLoss)
                return false;
        }

        return true;
    }

    /// <summary>The gains κ of a target y solve U′Dκ = X′y.</summary>
    private static void FillOtherGains(TermDesign design, Factor factor, Work work)
    {
        foreach (var (i, lead) in design.OtherLeads.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var products = design.ProductsWith(lead).AsSpan(..^1);
            factor.Residualise(products);
            for (int j = 0; j < products.Length; j++)
                factor.OtherGains(j)[i] = products[j] / factor.Pivot(j);
        }
    }

    /// <summary>Takes the wanted lags from the Gram matrix of all lags up to the highest.</summary>
    private static void FillLags(TermDesign design, Factor factor, Work work)
    {
        using var series = new ScaledSeries(design.Values.AsSpan(0, design.End), 0, new Scaling(0, 1));
        using var all = new Factor(0, design.Reach);
        var plain = new Design(series, design.Reach, design.First, design.End);
        GramMatrix.Fill(plain, LaggedProducts.Of(plain, extended: false, work), all.Stride, all.Cells, []);
        int[] columns = [.. design.Lags.Select(plain.Column), plain.Column(0)];
        for (int a = 0; a < columns.Length; a++)
        {
            var from = all.Cells[(columns[a] * all.Stride)..];
            var to = factor.Cells[(((factor.Terms + a) * factor.Stride) + factor.Terms)..];
            for (int b = a; b < columns.Length; b++)
                to[b] = from[columns[b]];
        }
    }

    /// <summary>
    /// The products of the trend, the waves and the regressors with each other, the lags and the target: one dot product each.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void FillDenseTerms(TermDesign design, Factor factor, Work work)
    {
        var (from, to) = design.Terms.Dummies;
        int[] dense = [.. Enumerable.Range(0, from), .. Enumerable.Range(to, factor.Terms - to)];
        int[] lags = [.. design.Lags, 0];
        double[] columns = Buffers.Rent(dense.Length * Block);
        Span<double> row = stackalloc double[factor.Terms];
        for (int start = design.First; dense.Length > 0 && start < design.End; start += Block)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Block, design.End - start);
            if (design.Terms.IsConstant)
                columns.AsSpan(0, count).Fill(1);
            for (int i = 0; i < count && !design.Terms.IsConstant; i++)
            {
                design.Terms.Row(start + i, row);
                for (int a = 0; a < dense.Length; a++)
                    columns[(a * Block) + i] = row[dense[a]];
            }

            for (int a = 0; a < dense.Length; a++)
            {
                var column = columns.AsSpan(a * Block, count);
                var sums = factor.Cells[(dense[a] * factor.Stride)..];
                for (int b = a; b < dense.Length; b++)
                    sums[dense[b]] += Vectors.Dot(column, columns.AsSpan(b * Block));
                for (int j = 0; j < lags.Length; j++)
                    sums[factor.Terms + j] += Vectors.Dot(column, design.Values.AsSpan(start - lags[j]));
            }
        }

        Buffers.Return(columns);
    }

    /// <summary>The products of the dummies with every column: each row is added to the sums of its own seasons.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void FillDummies(TermDesign design, Factor factor, Work work)
    {
        var (from, to) = design.Terms.Dummies;
        int stride = factor.Stride;
        double[] sums = to > from ? new double[to * stride] : [];
        Span<double> row = stackalloc double[design.Size];
        for (int start = design.First; to > from && start < design.End; start += Block)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(sums);
            for (int index = start; index < Math.Min(start + Block, design.End); index++)
            {
                design.Row(index, row);
                for (int j = from; row[j..to].IndexOf(1.0) is >= 0 and int skipped; j++)
                {
                    j += skipped;
                    Vectors.AddScaled(sums.AsSpan((j * stride) + j, row.Length - j), 1, row[j..]);
                    for (int trend = 0; trend < from; trend++)
                        sums[(trend * stride) + j] += row[trend];
                }
            }

            Vectors.AddScaled(factor.Cells[..sums.Length], 1, sums);
        }
    }
}
