using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>One order's maximum-likelihood fit to a series with gaps, in scaled units.</summary>
/// <param name="Lags">The lags fitted.</param>
/// <param name="First">The index of the first target.</param>
/// <param name="Coefficients">Those of the terms, and then those of the lags.</param>
/// <param name="Variance">σ̂².</param>
/// <param name="Effective">
/// exp(−2·log L/N)/(2πe) for N observed targets. It is σ̂² where there are no gaps, and takes its place in the criteria.
/// </param>
internal sealed record GapFit(int[] Lags, int First, double[] Coefficients, double Variance, double Effective);

/// <summary>
/// Maximises the Gaussian likelihood of the observed targets, given the values before the first, by the EM algorithm.
/// Each round takes the missing values' means and covariances from a <see cref="GapSmoother"/>, and then does least squares
/// on the expected products. The unknowns are the missing levels, so a difference across a gap is not lost.
/// </summary>
internal sealed class GapLikelihood
{
    /// <summary>A change in −2·log L that is nothing beside the penalty of a lag.</summary>
    public const double ForScores = 1e-4;

    /// <summary>One that leaves the coefficients within about 1e-4 of a standard error of the maximum.</summary>
    public const double ForCoefficients = 1e-9;

    private const int MostRounds = 1000;

    // A missing value before the first target needs a prior. It is a pilot fit's distribution of that value, widened so
    // much because the same data are then used again. A vague prior would pull the lags that meet it towards zero.
    private const double PriorWidening = 4;

    private readonly Sample sample;
    private readonly Work work;
    private readonly int[] gaps;
    private readonly double[] levels;
    private readonly (double Level, double Variance)[] priors;

    // A scaled variance that the rounding of the levels could leave in their differences: (128ε of the largest)².
    private readonly double rounding;

    // Once some lags fit exactly, further ones would be fitted to rounding errors.
    private GapFit? exact;

    public GapLikelihood(Sample sample, Work work)
    {
        this.sample = sample;
        this.work = work;
        gaps = [.. Enumerable.Range(0, sample.Levels.Length).Where(index => double.IsNaN(sample.Levels[index]))];
        levels = Gaps.Carried(sample.Levels);
        Units = Units.Of(sample, sample.SeriesOf(levels));
        Terms = new Terms(sample, Units);
        rounding = Math.Pow(128 * Scaling.Epsilon * Vectors.MaxDeviation(levels, 0) / Unit, 2);

        // Scaled differences are at most about 1, so that variance is vague enough for the pilot itself.
        priors = [.. gaps.Select(index => (levels[index], 1.0))];
        var pilot = AllOrders([1], order => order)[^1];
        var smoother = SmootherOf(pilot.Lags, pilot.First);
        if (pilot.Variance > 0)
            Expect(pilot, smoother).Expected.Dispose();
        for (int i = 0; i < gaps.Length; i++)
            priors[i] = (levels[gaps[i]], Math.Max(PriorWidening * pilot.Variance * smoother.Variance(i), Scaling.Epsilon));
        HasConverged = true;
    }

    public Units Units { get; }

    public Terms Terms { get; }

    /// <summary>Whether every fit so far reached its maximum.</summary>
    public bool HasConverged { get; private set; }

    private double Unit => Units.Series.Unit;

    /// <summary>The number of targets from an index on that are not missing.</summary>
    public int Targets(int first) => sample.Series.Length - first - (gaps.Length - GapsBefore(first));

    /// <summary>Fits some lags, starting from the missing values that the last fit left.</summary>
    public GapFit Maximise(int[] lags, int first, double tolerance)
    {
        if (exact is not null && first >= exact.First && lags.AsSpan().StartsWith(exact.Lags))
            return new(lags, first, [.. exact.Coefficients, .. new double[lags.Length - exact.Lags.Length]], 0, 0);

        var smoother = SmootherOf(lags, first);
        var fit = LeastSquares(TermFactorisation.Of(DesignOf(lags, first), work), lags, first);
        int targets = Targets(first);
        double previous = double.PositiveInfinity;
        for (int round = 1; fit.Variance > 0; round++)
        {
            var (expected, deviance) = Expect(fit, smoother);
            fit = LeastSquares(expected, lags, first);
            bool settled = !(previous - deviance > tolerance);
            if (fit.Variance > 0 && (settled || round == MostRounds))
            {
                HasConverged &= settled;
                return fit with { Effective = Math.Exp((deviance / targets) - 1) };
            }

            previous = deviance;
        }

        return exact = fit;
    }

    /// <summary>Fits none of some lags, then the first, and so on, each on the targets from its own index on.</summary>
    public GapFit[] AllOrders(int[] lags, Func<int, int> firstOf) =>
        [.. Enumerable.Range(0, lags.Length + 1).Select(order => Maximise(lags[..order], firstOf(order), ForScores))];

    /// <summary>A fit as a regression, with the information that the observed values hold about it.</summary>
    public Regression RegressionOf(GapFit fit, double[]? weights)
    {
        var factor = fit.Variance > 0 ? Information(fit) : TermFactorisation.Of(DesignOf(fit.Lags, fit.First), work);
        return RegressionOf(fit, factor, weights);
    }

    /// <summary>The same with a given information.</summary>
    public Regression RegressionOf(GapFit fit, Factor factor, double[]? weights)
    {
        double[] shares = Regression.SharesOf(factor, weights);
        double freedom = Targets(fit.First) - shares.Sum();
        return new()
        {
            Units = Units,
            Lags = fit.Lags,
            Coefficients = fit.Coefficients,
            Factor = factor,
            Shares = shares,
            Rows = sample.Series.Length - fit.First,
            DegreesOfFreedom = freedom,
            Variance = fit.Variance,
            ErrorVariance = sample.Options.IsPlugIn ? fit.Variance : fit.Variance * Targets(fit.First) / freedom,
        };
    }

    /// <summary>
    /// X′y − X′X·θ, which is U′D(κ − Uθ). On the expected products it is σ² times the slope of log L (Fisher's identity).
    /// </summary>
    private static double[] Score(Factor expected, double[] coefficients)
    {
        var score = new double[coefficients.Length];
        for (int j = 0; j < score.Length; j++)
        {
            var row = expected.Row(j, score.Length);
            double pull = expected.Pivot(j) * (expected.Gain(j) - coefficients[j] - Vectors.Dot(row, coefficients.AsSpan(j + 1)));
            score[j] += pull;
            Vectors.AddScaled(score.AsSpan(j + 1), pull, row);
        }

        return score;
    }

    private int GapsBefore(int first) =>
        Array.BinarySearch(gaps, first + sample.Differencing.Lost) is var at && at < 0 ? ~at : at;

    private TermDesign DesignOf(int[] lags, int first) =>
        new(Units.Scale(sample.SeriesOf(levels)), Units, Terms, lags, first, sample.Series.Length);

    private GapSmoother SmootherOf(int[] lags, int first) =>
        new(gaps, lags.LastOrDefault() + sample.Differencing.Lost, first + sample.Differencing.Lost, levels.Length, sample.Times);

    private GapFit LeastSquares(Factor factor, int[] lags, int first)
    {
        using (factor)
        {
            Span<double> sum = [0];
            factor.ResidualSums(sum);
            double variance = sum[0] / (sample.Series.Length - first);
            variance = variance > rounding ? variance : 0;
            return new(lags, first, TermFactorisation.Coefficients(factor), variance, variance);
        }
    }

    /// <summary>
    /// Moves the missing values to their means under a fit. Returns the factor of the expected products, and −2·log L less N·log
    /// 2π.
    /// </summary>
    private (Factor Expected, double Deviance) Expect(GapFit fit, GapSmoother smoother)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        double[] filter = [1, .. sample.Differencing.Expand(Regression.ByLag(fit.Lags, fit.Coefficients)).Select(a => -a)];
        int early = GapsBefore(fit.First);
        double[] corrections = smoother.Solve(
            filter,
            DesignOf(fit.Lags, fit.First).Residuals(fit.Coefficients),
            [.. priors.Take(early).Select((prior, i) => ((prior.Level - levels[gaps[i]]) / Unit, fit.Variance / prior.Variance))]
        );
        for (int i = 0; i < gaps.Length; i++)
            levels[gaps[i]] += corrections[i] * Unit;

        var design = DesignOf(fit.Lags, fit.First);
        double[] errors = design.Residuals(fit.Coefficients);
        double deviance =
            ((design.Rows - gaps.Length) * Math.Log(fit.Variance))
            + (Vectors.Dot(errors, errors) / fit.Variance)
            + smoother.LogDeterminant;
        for (int i = 0; i < early; i++)
            deviance +=
                Math.Log(priors[i].Variance) + (Math.Pow((priors[i].Level - levels[gaps[i]]) / Unit, 2) / priors[i].Variance);

        var expected = TermFactorisation.Of(design, work);
        AddCovariances(expected, fit, smoother.LaggedCovariances(filter.Length - 1));
        return (expected, deviance);
    }

    /// <summary>
    /// Adds what the missing values' uncertainty gives to the products of the differenced lags, as the rows of its own factor.
    /// </summary>
    private void AddCovariances(Factor expected, GapFit fit, double[][] ofLevels)
    {
        int[] lags = [.. fit.Lags, 0];
        (int Lag, double Weight)[] taps =
        [
            (0, 1),
            .. sample.Differencing.Expand([]).Select((a, j) => (Lag: j + 1, Weight: -a)).Where(tap => tap.Weight != 0),
        ];
        using var extra = new Factor(0, fit.Lags.Length);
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

                extra.Cells[(a * extra.Stride) + b] = sum * fit.Variance;
            }
        }

        Factorisation.InPlace(extra, work);
        var row = new double[expected.Stride];
        var noRounding = new double[expected.Size];
        for (int a = 0; a < lags.Length; a++)
        {
            Array.Clear(row);
            row[Terms.Count + a] = Math.Sqrt(extra.Pivot(a));
            Vectors.AddScaled(
                row.AsSpan(Terms.Count + a + 1, lags.Length - a - 1),
                row[Terms.Count + a],
                extra.Row(a, lags.Length)
            );
            expected.AddRow(row, noRounding);
        }
    }

    /// <summary>
    /// σ² times the observed information, from differences of the score. The expected products alone would count the
    /// missing values as seen; they serve only where the likelihood has no strict maximum.
    /// </summary>
    private Factor Information(GapFit fit)
    {
        // In standard errors: the score is linear over this step, and changes by far more than its rounding.
        const double Step = 1e-3;
        var smoother = SmootherOf(fit.Lags, fit.First);
        var complete = Expect(fit, smoother).Expected;
        double[] score = Score(complete, fit.Coefficients);
        var observed = new Factor(Terms.Count, fit.Lags.Length);
        int[] columns = [.. Enumerable.Range(0, score.Length).Where(j => complete.Pivot(j) > 0)];
        foreach (int j in columns)
        {
            double step = Step * Math.Sqrt(fit.Variance / complete.Pivot(j));
            double[] moved = [.. fit.Coefficients];
            moved[j] += step;
            using var expected = Expect(fit with { Coefficients = moved }, smoother).Expected;
            double[] movedScore = Score(expected, moved);
            for (int i = 0; i < score.Length; i++)
                observed.Cells[(Math.Min(i, j) * observed.Stride) + Math.Max(i, j)] +=
                    (score[i] - movedScore[i]) / step / (i == j ? 1 : 2);
        }

        Factorisation.InPlace(observed, work);
        return Array.TrueForAll(columns, j => observed.Pivot(j) > 0) ? observed : complete;
    }
}
