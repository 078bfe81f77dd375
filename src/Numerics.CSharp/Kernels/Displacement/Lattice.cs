namespace ArSelect.Kernels;

/// <summary>
/// The turns by which <see cref="Schur"/> made each lag's row from the one before. Applied to the identity in place of the Gram
/// matrix they give the rows of D⁻¹U⁻ᵀ, and so the diagonal of the inverse in O(K²). Those of lower orders come first.
/// </summary>
/// <param name="turns">For each lag after the first, one turn for each generator.</param>
/// <param name="generators">Their number; the first lag's own row is the last.</param>
/// <param name="extended">Whether they need double-double.</param>
internal sealed class Lattice(Turn[] turns, int generators, bool extended)
{
    /// <summary>
    /// For each lag i of a factor, Σ_j share_j·(U⁻¹)²_ij/D_j. With shares of 1 that is the diagonal of (X′X)⁻¹.
    /// </summary>
    public double[] InverseDiagonal(Factor factor, ReadOnlySpan<double> shares)
    {
        int order = factor.Order;
        var diagonal = new double[order];
        if (order == 0)
            return diagonal;

        var rows = ExtendedSpan.Zeros(order, extended);
        var others = ExtendedSpan.Zeros(generators * order, extended);
        var scratch = ExtendedSpan.Zeros(order, extended);
        rows[order - 1] = others[(generators - 1) * order] = 1 / factor.Pivot(factor.Terms);
        for (int j = 0; j < order; j++)
        {
            // Starting one cell earlier moves the last row one lag back.
            var row = rows.Slice(order - 1 - j, j + 1);
            for (int g = 0; j > 0 && g < generators; g++)
                turns[((j - 1) * generators) + g].Apply(row, others.Slice(g * order, j + 1), scratch);

            double weight = shares[factor.Terms + j] * factor.Pivot(factor.Terms + j);
            var entries = row.High;
            for (int i = 0; i < entries.Length; i++)
                diagonal[i] += weight * entries[i] * entries[i];
        }

        return diagonal;
    }
}
