using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// The distribution of the missing values of an autoregression, given all the others. The errors are linear in them,
/// e = e₀ + Aδ, where δ corrects a guess, so δ has precision A′A/σ² and a mean that minimises ‖e‖². Two gaps meet in A′A only
/// if they lie within the order of each other, so the matrix is a band, and so is the part of its inverse that is needed.
/// </summary>
/// <param name="gaps">The indices of the missing values, rising.</param>
/// <param name="end">The length of the series.</param>
/// <param name="times">Its times, for a message.</param>
internal sealed class GapSmoother(int[] gaps, int end, Timeline? times)
{
    // Row i has the cells from the diagonal to the last gap within reach: of U′DU, with D on the diagonal, and of its inverse.
    private readonly int[] rowStarts = new int[gaps.Length + 1];
    private double[] factor = [];
    private double[] inverse = [];

    // Those of the last solution: the order of the levels' autoregression, and the index of the first target.
    private int order = -1;
    private int first;

    /// <summary>log det of the precision, without its 1/σ².</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>The variance of a missing value over σ².</summary>
    public double Variance(int gap) => inverse[rowStarts[gap]];

    /// <summary>The mean of δ.</summary>
    /// <param name="filter">1, −a₁, …, −a_p.</param>
    /// <param name="errors">e₀, from the first target to the last. It is left as e at that mean.</param>
    /// <param name="priors">For each gap before the first target, the mean of its δ and its precision times σ².</param>
    [MethodImpl(Lanes.Hot)]
    public double[] Solve(double[] filter, Span<double> errors, ReadOnlySpan<(double Mean, double Precision)> priors)
    {
        first = end - errors.Length;
        if (order != filter.Length - 1)
            LayOutBand(filter.Length - 1);
        FillPrecision(filter);
        var delta = new double[gaps.Length];
        for (int i = 0; i < gaps.Length; i++)
        {
            var (from, count) = Reached(gaps[i], 0);
            delta[i] = count > 0 ? -Vectors.Dot(filter.AsSpan(from, count), errors[(gaps[i] + from - first)..]) : 0;
            if (i < priors.Length)
            {
                factor[rowStarts[i]] += priors[i].Precision;
                delta[i] += priors[i].Precision * priors[i].Mean;
            }
        }

        Eliminate(delta);
        SubstituteAndInvert(delta);
        for (int i = 0; i < gaps.Length; i++)
        {
            if (Reached(gaps[i], 0) is (int from, > 0 and int count))
                Vectors.AddScaled(errors.Slice(gaps[i] + from - first, count), delta[i], filter.AsSpan(from));
        }

        return delta;
    }

    /// <summary>Σ cov(y_{t−a}, y_{t−b})/σ² over the targets, at [|a − b|][min(a, b)], for lags up to the order.</summary>
    public double[][] LaggedCovariances()
    {
        // A pair of gaps adds to a run of cells on one diagonal. Marking the run's ends, and summing later, costs O(1) a pair.
        double[][] sums = [.. Enumerable.Range(0, order + 1).Select(apart => new double[order - apart + 2])];
        for (int i = 0; i < gaps.Length; i++)
        {
            var covariances = Row(inverse, i);
            for (int j = 0; j < covariances.Length; j++)
            {
                int apart = gaps[i + j] - gaps[i];
                if (Reached(gaps[i + j], apart) is not (int from, > 0 and int count))
                    continue;
                sums[apart][from] += covariances[j];
                sums[apart][from + count] -= covariances[j];
            }
        }

        foreach (double[] diagonal in sums)
            new Differencing(1).Accumulate(diagonal);
        return sums;
    }

    /// <summary>
    /// Σ cov(y_{t−a}, e_t)/σ² over the targets, for each lag a up to the order: those covariances times the filter.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[] CovariancesWithErrors(double[] filter)
    {
        // Pairs away from both ends differ only in how far apart they are, so they are summed first.
        var sums = new double[order + 1];
        var byDistance = new double[order + 1];
        for (int i = 0; i < gaps.Length; i++)
        {
            var covariances = Row(inverse, i);
            for (int j = 0; j < covariances.Length; j++)
            {
                int apart = gaps[i + j] - gaps[i];
                var (from, count) = Reached(gaps[i + j], apart);
                if (count == order + 1 - apart)
                    byDistance[apart] += covariances[j];
                else if (count > 0)
                    Add(covariances[j], apart, from, count);
            }
        }

        for (int apart = 0; apart <= order; apart++)
        {
            if (byDistance[apart] != 0)
                Add(byDistance[apart], apart, 0, order + 1 - apart);
        }

        return sums;

        // The later gap is at some lag from a target, and the earlier one so many further back.
        void Add(double covariance, int apart, int from, int count)
        {
            Vectors.AddScaled(sums.AsSpan(from, count), covariance, filter.AsSpan(from + apart));
            if (apart > 0)
                Vectors.AddScaled(sums.AsSpan(from + apart, count), covariance, filter.AsSpan(from));
        }
    }

    /// <summary>
    /// The lags at which a gap enters a target's error while a gap so much earlier does too. There may be none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int From, int Count) Reached(int gap, int apart)
    {
        int from = Math.Max(first - gap, 0);
        return (from, Math.Min(order - apart, end - 1 - gap) + 1 - from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] band, int i) => band.AsSpan(rowStarts[i], rowStarts[i + 1] - rowStarts[i]);

    private void LayOutBand(int newOrder)
    {
        order = newOrder;
        for (int i = 0, beyond = 0; i < gaps.Length; i++)
        {
            while (beyond < gaps.Length && gaps[beyond] - gaps[i] <= order)
                beyond++;
            if (rowStarts[i] + (long)(beyond - i) > Array.MaxLength)
                throw Require.Refusal($"There are too many gaps for a model of {order} lags. Use a smaller maximum order.");
            rowStarts[i + 1] = rowStarts[i] + beyond - i;
        }

        // The orders are fitted in turn, so there is room for the next few.
        if (factor.Length >= rowStarts[^1])
            return;
        factor = new double[Math.Min(rowStarts[^1] * 5L / 4, Array.MaxLength)];
        inverse = new double[factor.Length];
    }

    [MethodImpl(Lanes.Hot)]
    private void FillPrecision(double[] filter)
    {
        // Away from both ends a cell depends on the distance alone. NaN marks a distance that has not come up yet.
        var byDistance = new double[order + 1];
        Array.Fill(byDistance, double.NaN);
        for (int i = 0; i < gaps.Length; i++)
        {
            var row = Row(factor, i);
            for (int j = 0; j < row.Length; j++)
            {
                int apart = gaps[i + j] - gaps[i];
                var (from, count) = Reached(gaps[i + j], apart);
                bool isInner = count == order + 1 - apart;
                if (isInner && !double.IsNaN(byDistance[apart]))
                {
                    row[j] = byDistance[apart];
                    continue;
                }

                row[j] = count > 0 ? Vectors.Dot(filter.AsSpan(from + apart, count), filter.AsSpan(from)) : 0;
                if (isInner)
                    byDistance[apart] = row[j];
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Eliminate(double[] right)
    {
        LogDeterminant = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            var row = Row(factor, i);
            if (!(row[0] > 0))
                throw Require.Refusal(
                    $"The gap at {times?.DateAt(gaps[i]) ?? $"value {gaps[i] + 1}"} is too long for this model to bridge. Use "
                        + $"the values after it, or a smaller maximum order."
                );
            LogDeterminant += Math.Log(row[0]);
            for (int j = 1; j < row.Length; j++)
            {
                double multiplier = row[j] / row[0];
                Vectors.AddScaled(factor.AsSpan(rowStarts[i + j], row.Length - j), -multiplier, row[j..]);
                right[i + j] -= multiplier * right[i];
                row[j] = multiplier;
            }
        }
    }

    /// <summary>
    /// The inverse S follows from the last row up, by U·S = D⁻¹·U′⁻¹, whose right side is zero above the diagonal (Takahashi).
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void SubstituteAndInvert(double[] right)
    {
        for (int i = gaps.Length - 1; i >= 0; i--)
        {
            var row = Row(factor, i);
            var own = Row(inverse, i);
            own.Clear();
            own[0] = 1 / row[0];
            right[i] /= row[0];
            for (int j = 1; j < row.Length; j++)
            {
                // A later row holds its cells from the diagonal on, and by symmetry also those below the diagonal.
                var later = Row(inverse, i + j);
                own[j] -= Vectors.Dot(row[j..], later);
                Vectors.AddScaled(own[(j + 1)..], -row[j], later[1..]);
                own[0] -= row[j] * own[j];
                right[i] -= row[j] * right[i + j];
            }
        }
    }
}
