using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// G = U′DU in O((d + 1)K²), by the generalised Schur algorithm, for any d terms followed by the lags 1…K and the target.
/// Let C be the lags' products once the terms are projected out, and u_i the rows of U. Moving two lags back by one gives
///     C[a+1, b+1] = C[a, b] + head·head − tail·tail + Σ D_i·(u_i[a]·u_i[b] − u_i[a+1]·u_i[b+1]),  over the terms i.
/// So the factor of the lags 2…K is that of the lags 1…K − 1, changed by those 2d + 2 generators and less the row of lag 1.
/// Each row is therefore the row above it after one <see cref="Turn"/> with each generator.
/// </summary>
internal readonly ref struct Schur
{
    // Cholesky's K³/6 products run several times as fast as these K² for each generator.
    private const int LagsPerGenerator = 32;

    private readonly Factor factor;
    private readonly ExtendedSpan gram;
    private readonly bool extended;
    private readonly ExtendedSpan target;
    private readonly ExtendedSpan scratch;
    private readonly ExtendedSpan generators;
    private readonly DoubleDouble[] weights;

    /// <param name="factor">Holds G. Only the rows of the terms and of lag 1, and the last column, are read.</param>
    /// <param name="low">The next 16 digits of those cells, or nothing.</param>
    /// <param name="extended">Whether to work in double-double.</param>
    public Schur(Factor factor, Span<double> low, bool extended)
    {
        this.factor = factor;
        this.extended = extended;
        gram = new ExtendedSpan(factor.Cells, low);
        weights = new DoubleDouble[Generators(factor.Terms)];
        generators = ExtendedSpan.Zeros(weights.Length * factor.Order, extended);
        scratch = ExtendedSpan.Zeros(factor.Size, extended);
        target = ExtendedSpan.Zeros(factor.Size, extended);
        for (int j = 0; j < factor.Size; j++)
            target[j] = gram[(j * factor.Stride) + factor.Size - 1];
    }

    /// <summary>Whether there are enough lags for this to beat <see cref="Cholesky"/>.</summary>
    public static bool Pays(int terms, int order) => order >= LagsPerGenerator * Generators(terms);

    /// <summary>
    /// Factors in place; false, with the cells spoilt, at the first regressor whose pivot is not above its least value.
    /// </summary>
    /// <param name="head">The lags of the first row; empty, like the tail, for a Toeplitz matrix.</param>
    /// <param name="tail">The lags of the row after the last.</param>
    /// <param name="least">For each regressor.</param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(Lanes.Hot)]
    public bool TryFactor(ReadOnlySpan<double> head, ReadOnlySpan<double> tail, double[] least, CancellationToken cancellation)
    {
        int d = factor.Terms;
        int order = factor.Order;
        var row = ExtendedSpan.Zeros(order, extended);
        if (!TryLeadingRows(least, row, out var pivot))
            return false;

        // What is added comes before what is taken away, so that no pivot on the way is below the final one.
        head.CopyTo(Generator(d).High);
        tail.CopyTo(Generator(d + 1).High);
        weights[d] = 1;
        weights[d + 1] = -1;
        var turns = new Turn[(order - 1) * weights.Length];
        for (int j = 1, next = 0; j < order; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            row = row.Slice(0, order - j);
            for (int g = 0; g < weights.Length; g++, next++)
            {
                var generator = Generator(g).Slice(j, row.Length);
                turns[next] = Turn.For(generator[0], ref pivot, ref weights[g]);
                if (!(pivot.High > least[d + j]))
                    return false;
                turns[next].Apply(row, generator, scratch);
                row[0] = 1;
            }

            Keep(d + j, pivot, row);
        }

        factor.Cells[((factor.Size - 1) * factor.Stride) + factor.Size - 1] = target[factor.Size - 1].High;
        factor.Lattice = new Lattice(turns, weights.Length, extended);
        return true;
    }

    private static int Generators(int terms) => (2 * terms) + 3;

    private ExtendedSpan Generator(int index) => generators.Slice(index * factor.Order, factor.Order);

    /// <summary>The rows of the terms and of lag 1 by plain elimination, and the generators that they give.</summary>
    private bool TryLeadingRows(double[] least, ExtendedSpan firstLag, out DoubleDouble pivot)
    {
        int d = factor.Terms;
        int width = factor.Size - 1;
        var rows = ExtendedSpan.Zeros((d + 1) * width, extended);
        pivot = 0;
        for (int j = 0; j <= d; j++)
        {
            var sums = scratch.Slice(0, width - j);
            sums.CopyFrom(gram.Slice((j * factor.Stride) + j, sums.Length));
            for (int i = 0; i < j; i++)
            {
                var above = rows.Slice((i * width) + j, sums.Length);
                sums.AddScaled(-weights[i] * above[0], above);
            }

            pivot = sums[0];
            if (!(pivot.High > least[j]))
                return false;
            var row = rows.Slice((j * width) + j, sums.Length);
            row.SetScaled(1 / pivot, sums);
            row[0] = 1;
            Keep(j, pivot, row);

            var lags = row.Slice(d - j, factor.Order);
            Generator(d + 2 + j).CopyFrom(lags);
            weights[d + 2 + j] = -pivot;
            if (j == d)
            {
                firstLag.CopyFrom(lags);
                break;
            }

            Generator(j).Slice(1, factor.Order - 1).CopyFrom(lags);
            weights[j] = pivot;
        }

        return true;
    }

    /// <summary>Stores a finished row, and takes its column's share out of the target's products.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Keep(int column, DoubleDouble pivot, ExtendedSpan row)
    {
        var product = target[column];
        var gain = product / pivot;
        target.Slice(column, row.Length).AddScaled(-product, row);
        target[factor.Size - 1] -= product * gain;

        var cells = factor.Cells.Slice((column * factor.Stride) + column, row.Length + 1);
        row.High.CopyTo(cells);
        cells[0] = pivot.High;
        cells[^1] = gain.High;
    }
}
