using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// Maximises the Gaussian likelihood of the observed targets, given the values before the first. A <see cref="GapSearch"/> is
/// tried first. Where it fails, the EM algorithm is slow but sure: each round is least squares on the expected products.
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

    // The pilot has one lag. On a nearly exact series its prior is far too wide, and the likelihood then peaks wherever the lags
    // that meet an early gap are zero. So a longer pilot takes its place if it divides the variance by this.
    private const double MuchBetter = 100;

    // With fewer values for each lag, a pilot could gain so much by chance.
    private const int ValuesPerPilotLag = 3;

    // Longer pilots are tried only if least squares gains this factor. The first pilot's poor guesses keep it from gaining more.
    private const double Promising = 4;

    private readonly Sample sample;
    private readonly Work work;
    private readonly Completion completion;

    // Once some lags fit exactly, further ones would be fitted to rounding errors.
    private readonly GapFit? exactPilot;
    private GapFit? exact;

    public GapLikelihood(Sample sample, Work work)
    {
        this.sample = sample;
        this.work = work;
        completion = new Completion(sample);
        var pilot = AllOrders([1], order => order)[^1];
        FixPriors(pilot);
        exactPilot = exact;
        SharpenPriors(pilot);
        HasConverged = true;
    }

    public Units Units => completion.Units;

    public Terms Terms => completion.Terms;

    /// <summary>Whether every fit so far reached its maximum.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>The number of targets from an index on that are not missing.</summary>
    public int Targets(int first) => completion.Targets(first);

    /// <summary>Fits some lags.</summary>
    public GapFit Maximise(int[] lags, int first, double tolerance)
    {
        using var search = FreshSearch(lags);
        return Maximise(search, lags, first, tolerance);
    }

    /// <summary>Fits none of some lags, then the first, and so on, each on the targets from its own index on.</summary>
    public GapFit[] AllOrders(int[] lags, Func<int, int> firstOf)
    {
        using var search = FreshSearch(lags);
        var fits = new GapFit[lags.Length + 1];
        for (int order = 0; order < fits.Length; order++)
            fits[order] = Maximise(search, lags[..order], firstOf(order), ForScores);
        return fits;
    }

    /// <summary>A fit as a regression, with the information that the observed values hold about it.</summary>
    public Regression RegressionOf(GapFit fit, double[]? weights)
    {
        var factor = fit.Variance > 0 ? Information(fit) : TermFactorisation.Of(completion.Design(fit.Lags, fit.First), work);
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

    private void FixPriors(GapFit pilot)
    {
        if (pilot.Variance > 0)
            completion.Expect(pilot);
        completion.FixPriors(PriorWidening * pilot.Variance);
    }

    /// <summary>
    /// Raises the pilot's order one lag at a time, and renews the priors as soon as it fits much better. The lag that brings such
    /// a gain is large, so it tells of even the first values; the next may be near zero, and would lose them again.
    /// </summary>
    private void SharpenPriors(GapFit first)
    {
        var options = sample.Options;
        int? asked = options.Lags.Count > 0 ? options.Lags.Max() : options.MaxOrder;
        int highest = asked ?? options.DefaultMaxOrderFor(sample.Observed, sample.Gaps);
        int[] lags = Regression.UpTo(Math.Clamp((sample.Observed - Terms.Count) / ValuesPerPilotLag, 0, highest));
        if (lags.Length < 2 || first.Variance == 0 || completion.GapsBefore(highest) == 0)
            return;
        using var factor = TermFactorisation.Of(completion.Design(lags, lags.Length), work);
        var sums = new double[lags.Length + 1];
        factor.ResidualSums(sums);
        if (Promising * sums[^1] > sums[1])
            return;
        using var search = FreshSearch(lags);
        double toBeat = first.Variance / MuchBetter;
        for (int order = 1; order <= lags.Length; order++)
        {
            var fit = Maximise(search, lags[..order], order, ForScores);
            if (fit.Variance > 0 && fit.Variance < toBeat)
            {
                FixPriors(fit);
                toBeat = fit.Variance / PriorWidening;
            }
        }
    }

    /// <summary>Each search starts from the pilot's guesses, so that no result depends on what was asked for before it.</summary>
    private GapSearch FreshSearch(int[] lags)
    {
        completion.Restart();
        exact = exactPilot;
        return new(completion, lags, work);
    }

    private GapFit Maximise(GapSearch search, int[] lags, int first, double tolerance)
    {
        if (exact is not null && first >= exact.First && lags.AsSpan().StartsWith(exact.Lags))
            return new(lags, first, [.. exact.Coefficients, .. new double[lags.Length - exact.Lags.Length]], 0);
        return search.TryMaximise(lags.Length, first, tolerance) ?? ByEm(lags, first, tolerance);
    }

    private GapFit ByEm(int[] lags, int first, double tolerance)
    {
        completion.Refresh();
        var fit = LeastSquares(TermFactorisation.Of(completion.Design(lags, first), work), lags, first);
        double previous = double.PositiveInfinity;
        for (int round = 1; fit.Variance > 0; round++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double deviance = completion.Expect(fit).Deviance;
            fit = LeastSquares(completion.ExpectedProducts(fit, work), lags, first);
            bool settled = !(previous - deviance > tolerance);
            if (fit.Variance > 0 && (settled || round == MostRounds))
            {
                HasConverged &= settled;
                return fit.Reaching(deviance, Targets(first));
            }

            previous = deviance;
        }

        return exact = fit;
    }

    private GapFit LeastSquares(Factor factor, int[] lags, int first)
    {
        using (factor)
        {
            Span<double> sum = [0];
            factor.ResidualSums(sum);
            double variance = sum[0] / (sample.Series.Length - first);
            return new(lags, first, TermFactorisation.Coefficients(factor), variance > completion.Rounding ? variance : 0);
        }
    }

    /// <summary>
    /// The score at the σ² that is best for a fit's coefficients. With gaps, the two are not estimated independently.
    /// </summary>
    private double[] ScoreAt(GapFit fit) => completion.Score(fit, completion.Expect(fit).BestVariance);

    /// <summary>
    /// σ² times the observed information, from differences of the score. The expected products alone would count the
    /// missing values as seen; they serve only where the likelihood has no strict maximum.
    /// </summary>
    /// <remarks>
    /// The differences are taken between the gains of the expected products U′DU, whose columns are orthogonal. Between the
    /// coefficients themselves, a lag that is nearly a trend would magnify their error far beyond what is left of it. If the
    /// gains' information is V′EV, that of the coefficients is (VU)′E(VU).
    /// </remarks>
    private Factor Information(GapFit fit)
    {
        // In standard errors: the score is linear over this step, and changes by far more than its rounding.
        const double Step = 1e-3;
        double[] score = ScoreAt(fit);
        var complete = completion.ExpectedProducts(fit, work);
        complete.Residualise(score);
        var observed = new Factor(Terms.Count, fit.Lags.Length);
        int[] columns = [.. Enumerable.Range(0, score.Length).Where(j => complete.Pivot(j) > 0)];
        foreach (int j in columns)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double step = Step * Math.Sqrt(fit.Variance / complete.Pivot(j));
            var moved = new double[score.Length];
            moved[j] = step;
            complete.Solve(moved);
            Vectors.AddScaled(moved, 1, fit.Coefficients);
            double[] movedScore = ScoreAt(fit with { Coefficients = moved });
            complete.Residualise(movedScore);
            foreach (int i in columns)
                observed.Cells[(Math.Min(i, j) * observed.Stride) + Math.Max(i, j)] +=
                    (score[i] - movedScore[i]) / step / (i == j ? 1 : 2);
        }

        Factorisation.InPlace(observed, work);
        if (!Array.TrueForAll(columns, j => observed.Pivot(j) > 0))
            return complete;
        using (complete)
        {
            foreach (int i in columns)
            {
                // From the right, so that each cell of V is read before U's rows add to it.
                var row = observed.Row(i, score.Length);
                for (int j = score.Length - 1; j > i; j--)
                    Vectors.AddScaled(row[(j - i)..], row[j - i - 1], complete.Row(j, score.Length));
                Vectors.AddScaled(row, 1, complete.Row(i, score.Length));
            }
        }

        return observed;
    }
}
