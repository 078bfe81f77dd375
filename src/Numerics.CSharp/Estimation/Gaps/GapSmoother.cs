using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// The distribution of the missing values of an autoregression, given all the others. The errors are linear in them,
/// e = e₀ + Aδ, where δ corrects a guess, so δ has precision A′A/σ² and a mean that minimises ‖e‖². Two gaps meet in A′A only
/// if they lie within the order of each other, so the matrix is a band, and so is the part of its inverse that is needed.
/// </summary>
internal sealed class GapSmoother
{
    private readonly int[] gaps;
    private readonly int first;
    private readonly int end;
    private readonly Timeline? times;

    // Row i holds the cells from the diagonal to the last gap within reach: of U′DU, with D on the diagonal, and of its inverse.
    private readonly double[][] factor;
    private readonly double[][] inverse;

    /// <param name="gaps">The indices of the missing values, rising.</param>
    /// <param name="order">The order of the levels' autoregression.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="end">The length of the series.</param>
    /// <param name="times">Its times, for a message.</param>
    public GapSmoother(int[] gaps, int order, int first, int end, Timeline? times = null)
    {
        this.times = times;
        this.gaps = gaps;
        this.first = first;
        this.end = end;
        factor = new double[gaps.Length][];
        inverse = new double[gaps.Length][];
        for (int i = 0, beyond = 0; i < gaps.Length; i++)
        {
            while (beyond < gaps.Length && gaps[beyond] - gaps[i] <= order)
                beyond++;
            factor[i] = new double[beyond - i];
            inverse[i] = new double[beyond - i];
        }
    }

    /// <summary>log det of the precision, without its 1/σ².</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>The variance of a missing value over σ².</summary>
    public double Variance(int gap) => inverse[gap][0];

    /// <summary>The mean of δ.</summary>
    /// <param name="filter">1, −a₁, …, −a_p.</param>
    /// <param name="errors">e₀, from the first target on.</param>
    /// <param name="priors">For each gap before the first target, the mean of its δ and its precision times σ².</param>
    public double[] Solve(double[] filter, double[] errors, ReadOnlySpan<(double Mean, double Precision)> priors)
    {
        int order = filter.Length - 1;
        double[] overlaps = [.. Enumerable.Range(0, filter.Length).Select(lag => Vectors.Dot(filter.AsSpan(lag), filter))];
        var delta = new double[gaps.Length];
        for (int i = 0; i < gaps.Length; i++)
        {
            int at = gaps[i];
            int last = Math.Min(at + order, end - 1);
            for (int j = 0; j < factor[i].Length; j++)
            {
                int other = gaps[i + j];
                factor[i][j] =
                    other >= first && at + order < end ? overlaps[other - at] : Overlap(at, filter, other, other, last);
            }

            delta[i] = -Overlap(at, errors, first, at, last);
            if (i < priors.Length)
            {
                factor[i][0] += priors[i].Precision;
                delta[i] += priors[i].Precision * priors[i].Mean;
            }
        }

        Eliminate(delta);
        SubstituteAndInvert(delta);
        return delta;

        // Σ filter[t − at]·values[t − origin] over the targets t in a range.
        double Overlap(int at, double[] values, int origin, int from, int to)
        {
            from = Math.Max(from, first);
            return from > to ? 0 : Vectors.Dot(filter.AsSpan(from - at, to - from + 1), values.AsSpan(from - origin));
        }
    }

    /// <summary>Σ cov(y_{t−a}, y_{t−b})/σ² over the targets, at [|a − b|][min(a, b)], for lags up to the order.</summary>
    public double[][] LaggedCovariances(int order)
    {
        // A pair of gaps adds to a run of cells on one diagonal. Marking the run's ends, and summing later, costs O(1) a pair.
        double[][] sums = [.. Enumerable.Range(0, order + 1).Select(apart => new double[order - apart + 2])];
        for (int i = 0; i < gaps.Length; i++)
        {
            for (int j = 0; j < inverse[i].Length; j++)
            {
                int later = gaps[i + j];
                int apart = later - gaps[i];
                int from = Math.Max(first - later, 0);
                int to = Math.Min(order - apart, end - 1 - later);
                if (from > to)
                    continue;
                sums[apart][from] += inverse[i][j];
                sums[apart][to + 1] -= inverse[i][j];
            }
        }

        foreach (double[] diagonal in sums)
            new Differencing(1).Accumulate(diagonal);
        return sums;
    }

    private void Eliminate(double[] right)
    {
        LogDeterminant = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            double[] row = factor[i];
            if (!(row[0] > 0))
                throw Require.Refusal(
                    $"The gap at {times?.DateAt(gaps[i]) ?? $"value {gaps[i] + 1}"} is too long for this model to bridge. Use "
                        + $"the values after it, or a smaller maximum order."
                );
            LogDeterminant += Math.Log(row[0]);
            for (int j = 1; j < row.Length; j++)
            {
                double multiplier = row[j] / row[0];
                Vectors.AddScaled(factor[i + j].AsSpan(0, row.Length - j), -multiplier, row.AsSpan(j));
                right[i + j] -= multiplier * right[i];
                row[j] = multiplier;
            }
        }
    }

    /// <summary>
    /// The inverse S follows from the last row up, by U·S = D⁻¹·U′⁻¹, whose right side is zero above the diagonal (Takahashi).
    /// </summary>
    private void SubstituteAndInvert(double[] right)
    {
        for (int i = gaps.Length - 1; i >= 0; i--)
        {
            double[] row = factor[i];
            right[i] = (right[i] / row[0]) - Vectors.Dot(row.AsSpan(1), right.AsSpan(i + 1));
            for (int j = 1; j < row.Length; j++)
            {
                double sum = Vectors.Dot(row.AsSpan(j), inverse[i + j]);
                for (int k = 1; k < j; k++)
                    sum += row[k] * inverse[i + k][j - k];
                inverse[i][j] = -sum;
            }

            inverse[i][0] = (1 / row[0]) - Vectors.Dot(row.AsSpan(1), inverse[i].AsSpan(1));
        }
    }
}
