using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>What the observed values say of one fit, once the missing ones are at their means under it.</summary>
/// <param name="Deviance">−2·log L less N·log 2π.</param>
/// <param name="Squares">The sum of the squared errors.</param>
/// <param name="Freedom">The number of rows less what the gaps take from them.</param>
internal readonly record struct Expectation(double Deviance, double Squares, double Freedom)
{
    /// <summary>The σ² that is best for the fit's coefficients.</summary>
    public double BestVariance => Squares / Freedom;
}

/// <summary>
/// A series with a guess at each gap, and the E step that moves those guesses to their means under a fit. The unknowns are the
/// missing levels, so a difference across a gap is not lost. Whatever is asked after <see cref="Expect"/> is about that fit.
/// </summary>
internal sealed class Completion
{
    private readonly Sample sample;
    private readonly int[] gaps;
    private readonly double[] levels;

    // The weights of the levels in one difference, by their lags.
    private readonly (int Lag, double Weight)[] taps;

    // For each gap, the distribution that its level has if it comes before the first target.
    private readonly (double Level, double Variance)[] priors;
    private readonly GapSmoother smoother;

    // The scaled differences of the levels, and their errors under the last fit, by index.
    private readonly double[] values;
    private readonly double[] errors;
    private double[] filter = [];

    /// <summary>Starts with the last value before each gap, and vague priors.</summary>
    public Completion(Sample sample)
    {
        this.sample = sample;
        gaps = Gaps.Indices(sample.Levels);
        levels = Gaps.Carried(sample.Levels);
        double[] series = sample.SeriesOf(levels);
        Units = Units.Of(sample, series);
        Terms = new Terms(sample, Units);
        values = Units.Scale(series);
        errors = new double[values.Length];
        smoother = new(gaps, levels.Length, sample.Times);
        taps =
        [
            (0, 1),
            .. sample.Differencing.Expand([]).Select((a, j) => (Lag: j + 1, Weight: -a)).Where(tap => tap.Weight != 0),
        ];
        Rounding = Math.Pow(128 * Scaling.Epsilon * Vectors.MaxDeviation(levels, 0) / Unit, 2);

        // Scaled differences are at most about 1, so that variance is vague enough.
        priors = Array.ConvertAll(gaps, index => (levels[index], 1.0));
    }

    public Units Units { get; }

    public Terms Terms { get; }

    /// <summary>
    /// A scaled variance that the rounding of the levels could leave in their differences: (128ε of the largest)².
    /// </summary>
    public double Rounding { get; }

    /// <summary>The number of differences.</summary>
    public int Length => values.Length;

    private double Unit => Units.Series.Unit;

    private int Lost => sample.Differencing.Lost;

    /// <summary>The number of targets from an index on that are not missing.</summary>
    public int Targets(int first) => values.Length - first - (gaps.Length - GapsBefore(first));

    /// <summary>The number of gaps before the target at an index.</summary>
    public int GapsBefore(int first) => Array.BinarySearch(gaps, first + Lost) is var at && at < 0 ? ~at : at;

    /// <summary>The regression on the series as it is now completed. It changes with the guesses.</summary>
    public TermDesign Design(int[] lags, int first) => new(values, Units, Terms, lags, first, values.Length);

    /// <summary>Makes each gap's prior its distribution under the last fit, if that had the given σ². It may be zero.</summary>
    public void FixPriors(double variance)
    {
        for (int i = 0; i < gaps.Length; i++)
        {
            double own = variance > 0 ? variance * smoother.Variance(i) : 0;
            priors[i] = (levels[gaps[i]], Math.Max(own, Scaling.Epsilon));
        }
    }

    /// <summary>Puts the guesses back at the priors' means.</summary>
    public void Restart()
    {
        for (int i = 0; i < gaps.Length; i++)
            levels[gaps[i]] = priors[i].Level;
        Refresh();
    }

    /// <summary>Takes the differences of the levels anew, which drops the rounding that their updates have gathered.</summary>
    public void Refresh() => Vectors.Standardise(sample.SeriesOf(levels), Units.Series.Shift, 1 / Unit, values);

    /// <summary>Moves the missing values to their means under a fit, in O(nk).</summary>
    public Expectation Expect(GapFit fit)
    {
        double[] expanded = sample.Differencing.Expand(Regression.ByLag(fit.Lags, fit.Coefficients));
        filter = [1, .. expanded];
        Vectors.Standardise(expanded, 0, -1, filter.AsSpan(1));
        var rows = errors.AsSpan(fit.First);
        values.AsSpan(fit.First).CopyTo(rows);
        Design(fit.Lags, fit.First).Subtract(fit.Coefficients, rows);

        var early = new (double Mean, double Precision)[GapsBefore(fit.First)];
        for (int i = 0; i < early.Length; i++)
            early[i] = (FromPrior(i), fit.Variance / priors[i].Variance);
        Move(smoother.Solve(filter, rows, early));

        double squares = Vectors.Dot(rows, rows);
        double freedom = rows.Length - gaps.Length;
        double deviance = (freedom * Math.Log(fit.Variance)) + (squares / fit.Variance) + smoother.LogDeterminant;
        for (int i = 0; i < early.Length; i++)
        {
            deviance += Math.Log(priors[i].Variance) + (FromPrior(i) * FromPrior(i) / priors[i].Variance);
            freedom += smoother.Variance(i) * early[i].Precision;
        }

        return new(deviance, squares, freedom);
    }

    /// <summary>The expected X′e at some σ², which is σ² times the slope of log L (Fisher's identity).</summary>
    public double[] Score(GapFit fit, double variance)
    {
        double[] score = Design(fit.Lags, fit.First).ProductsWith(errors.AsSpan(fit.First));
        double[] ofLevels = smoother.CovariancesWithErrors(filter);
        foreach (var (lag, weight) in taps)
        {
            for (int j = 0; j < fit.Lags.Length; j++)
                score[Terms.Count + j] += variance * weight * ofLevels[fit.Lags[j] + lag];
        }

        return score;
    }

    /// <summary>The product of the errors with a further lag, over the rows from an index on.</summary>
    public double ProductWithLag(int lag, int first) => Vectors.Dot(errors.AsSpan(first), values.AsSpan(first - lag));

    /// <summary>
    /// The factor of the expected products: those of the completed series, and what its guesses' uncertainty adds.
    /// </summary>
    public Factor ExpectedProducts(GapFit fit, Work work)
    {
        Refresh();
        var expected = TermFactorisation.Of(Design(fit.Lags, fit.First), work);
        using var extra = Covariances(fit);
        Factorisation.InPlace(extra, work);

        // The rows of the covariances' own factor stand for them.
        var row = new double[expected.Stride];
        var noRounding = new double[expected.Size];
        for (int a = 0; a < extra.Size; a++)
        {
            Array.Clear(row);
            row[Terms.Count + a] = Math.Sqrt(extra.Pivot(a));
            var upper = extra.Row(a, extra.Size);
            Vectors.AddScaled(row.AsSpan(Terms.Count + a + 1, upper.Length), row[Terms.Count + a], upper);
            expected.AddRow(row, noRounding);
        }

        return expected;
    }

    /// <summary>How far a gap's prior mean is above its guess, in scaled units.</summary>
    private double FromPrior(int gap) => (priors[gap].Level - levels[gaps[gap]]) / Unit;

    private void Move(double[] corrections)
    {
        for (int i = 0; i < gaps.Length; i++)
        {
            levels[gaps[i]] += corrections[i] * Unit;
            foreach (var (lag, weight) in taps)
            {
                int index = gaps[i] + lag - Lost;
                if (index >= 0 && index < values.Length)
                    values[index] += weight * corrections[i];
            }
        }
    }

    /// <summary>The matrix of the covariances of the differenced lags and the target, summed over the rows.</summary>
    private Factor Covariances(GapFit fit)
    {
        double[][] ofLevels = smoother.LaggedCovariances();
        int[] lags = [.. fit.Lags, 0];
        var matrix = new Factor(0, fit.Lags.Length);
        for (int a = 0; a < lags.Length; a++)
        {
            for (int b = a; b < lags.Length; b++)
            {
                double sum = 0;
                foreach (var one in taps)
                {
                    foreach (var other in taps)
                    {
                        int i = lags[a] + one.Lag;
                        int j = lags[b] + other.Lag;
                        sum += one.Weight * other.Weight * ofLevels[Math.Abs(i - j)][Math.Min(i, j)];
                    }
                }

                matrix.Cells[(a * matrix.Stride) + b] = sum * fit.Variance;
            }
        }

        return matrix;
    }
}
