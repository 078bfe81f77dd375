using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// Fills the upper triangle of a design's Gram matrix, without forming its rows. The lags' products with each other cost O(nK), a
/// regressor or a wave O(n(d + K)), and a whole set of dummies O(n + K·period).
/// </summary>
internal static class TermProducts
{
    /// <summary>Writes the matrix into the cells of an empty factor, with the next value as the target.</summary>
    public static void Fill(TermDesign design, Factor gram, Work work)
    {
        FillLags(design, gram, work);
        FillDenseTerms(design, gram, work);
        var sets = design.Terms.Dummies;
        for (int a = 0; a < sets.Length; a++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            FillDummiesWithLags(design, sets[a], gram);
            for (int b = a; b < sets.Length; b++)
                FillCounts(design, sets[a], sets[b], gram);
        }
    }

    private static ref double Cell(Factor gram, int one, int other) =>
        ref gram.Cells[(Math.Min(one, other) * gram.Stride) + Math.Max(one, other)];

    /// <summary>Takes the wanted lags from the Gram matrix of all lags up to the highest.</summary>
    private static void FillLags(TermDesign design, Factor gram, Work work)
    {
        using var series = new ScaledSeries(design.Values.AsSpan(0, design.End), 0, Scaling.None);
        var plain = new Design(series, design.Reach, design.First, design.End);
        var products = LaggedProducts.Of(plain, extended: false, work);
        var corner = gram.Cells[(gram.Terms * (gram.Stride + 1))..];
        if (design.HasEveryLag)
        {
            GramMatrix.Fill(plain, products, gram.Stride, corner, []);
            return;
        }

        using var all = new Factor(0, design.Reach);
        GramMatrix.Fill(plain, products, all.Stride, all.Cells, []);
        int[] columns = [.. design.Lags.Select(plain.Column), plain.Column(0)];
        for (int a = 0; a < columns.Length; a++)
        {
            for (int b = a; b < columns.Length; b++)
                corner[(a * gram.Stride) + b] = Cell(all, columns[a], columns[b]);
        }
    }

    /// <summary>The products of the slope, the waves and the regressors with every column, a block of rows at a time.</summary>
    private static void FillDenseTerms(TermDesign design, Factor gram, Work work)
    {
        int[] dense = design.Terms.Dense;
        double[] columns = Buffers.Rent(dense.Length * Terms.Block);
        for (int start = design.First; dense.Length > 0 && start < design.End; start += Terms.Block)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Terms.Block, design.End - start);
            for (int a = 0; a < dense.Length; a++)
            {
                var column = columns.AsSpan(a * Terms.Block, count);
                design.Terms.Column(dense[a], start, column);
                for (int b = 0; b <= a; b++)
                    Cell(gram, dense[b], dense[a]) += Vectors.Dot(column, columns.AsSpan(b * Terms.Block));
                foreach (var set in design.Terms.Dummies)
                {
                    double[] sums = set.Sums(design.Terms.TimeOf(start), column);
                    for (int season = set.Skipped; season < set.Period; season++)
                        Cell(gram, set.ColumnOf(season), dense[a]) += sums[season];
                }

                design.AddLagProducts(start, column, gram.Cells[((dense[a] * gram.Stride) + gram.Terms)..]);
                Cell(gram, dense[a], gram.Size - 1) += Vectors.Dot(column, design.Values.AsSpan(start));
            }
        }

        Buffers.Return(columns);
    }

    /// <summary>
    /// A dummy's product with a lag is the sum of that lag's values in one earlier season. One lag further back, the values gain
    /// one at their start and lose one at their end.
    /// </summary>
    private static void FillDummiesWithLags(TermDesign design, DummySet set, Factor gram)
    {
        var (terms, values) = (design.Terms, design.Values);
        double[] sums = set.Sums(terms.TimeOf(design.First), values.AsSpan(design.First..design.End));
        Write(0, gram.Size - 1);
        for (int lag = 1, next = 0; lag <= design.Reach; lag++)
        {
            sums[set.SeasonAt(terms.TimeOf(design.First - lag))] += values[design.First - lag];
            sums[set.SeasonAt(terms.TimeOf(design.End - lag))] -= values[design.End - lag];
            if (lag == design.Lags[next])
                Write(lag, gram.Terms + next++);
        }

        void Write(int lag, int column)
        {
            var cells = gram.Cells[((set.Column * gram.Stride) + column)..];
            for (int i = 0, earlier = set.SeasonAt(set.Skipped - lag); i < set.Count; i++, earlier = set.Next(earlier))
                cells[i * gram.Stride] = sums[earlier];
        }
    }

    /// <summary>How many rows are in each pair of seasons. The pairs repeat, so one cycle of them is enough.</summary>
    private static void FillCounts(TermDesign design, DummySet one, DummySet other, Factor gram)
    {
        int cycle = (int)Math.Min(one == other ? one.Period : (long)one.Period * other.Period, design.Rows);
        long time = design.Terms.TimeOf(design.First);
        for (int i = 0, a = one.SeasonAt(time), b = other.SeasonAt(time); i < cycle; i++, a = one.Next(a), b = other.Next(b))
        {
            if (a >= one.Skipped && b >= other.Skipped)
                Cell(gram, one.ColumnOf(a), other.ColumnOf(b)) += ((design.Rows - 1 - i) / cycle) + 1;
        }
    }
}
