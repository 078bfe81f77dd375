using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// Factors a design with any terms. The lags' products with each other come from the lagged products, in O(nK), and each
/// term that is not zero in a row adds O(d + K) more, so a whole set of dummies costs as much as one regressor. Where a
/// Gram matrix would cost digits, the rows are rotated in one by one, at O((d + K)²) each.
/// </summary>
internal static class TermFactorisation
{
    // Rows are summed in blocks, so that the rounding error does not grow with n.
    private const int Block = 2048;

    public static Factor Of(TermDesign design, Work work)
    {
        var factor = new Factor(design.Terms.Count, design.Lags.Length);
        if (design.Rows >= design.Size && TryGram(design, factor, work))
            return factor;

        factor.Cells.Clear();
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
        FillTerms(design, factor, work);
        var diagonal = new double[factor.Terms];
        for (int j = 0; j < diagonal.Length; j++)
            diagonal[j] = factor.Pivot(j);
        if (!Factorisation.TryGram(factor, design.Rows * design.Units.Series.LargestRoundingVariance(design.End)))
            return false;
        for (int j = 0; j < diagonal.Length; j++)
        {
            if (factor.Pivot(j) < diagonal[j] / Factorisation.MostLoss)
                return false;
        }

        return true;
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

    [MethodImpl(Lanes.Hot)]
    private static void FillTerms(TermDesign design, Factor factor, Work work)
    {
        int terms = factor.Terms;
        int size = design.Size;
        int stride = factor.Stride;
        var sums = new double[terms * stride];
        Span<double> row = stackalloc double[size];
        for (int start = design.First; terms > 0 && start < design.End; start += Block)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(sums);
            for (int index = start; index < Math.Min(start + Block, design.End); index++)
            {
                design.Row(index, row);
                for (int j = 0; j < terms; j++)
                {
                    if (row[j] != 0)
                        Vectors.AddScaled(sums.AsSpan((j * stride) + j, size - j), row[j], row[j..]);
                }
            }

            Vectors.AddScaled(factor.Cells[..sums.Length], 1, sums);
        }
    }
}
