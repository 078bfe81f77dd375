using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// The quick way to each order's maximum likelihood: quasi-Newton steps (BFGS), each of which costs one E step and its score, and
/// no factorisation. The curvature starts as that of the completed series, whose one factor serves many nested orders, and an
/// order starts a step away from the one below. With few gaps that step nearly always ends the search.
/// </summary>
/// <param name="completion">The series.</param>
/// <param name="candidates">The lags of the highest order that will be asked for.</param>
/// <param name="work">Stops the work.</param>
internal sealed class GapSearch(Completion completion, int[] candidates, Work work) : IDisposable
{
    private const int MostSteps = 100;

    // A variance within this factor of rounding error may be that of an exact fit, which only the EM algorithm can tell.
    private const double NearExact = 1e6;

    // Poor guesses add to the curvature, so that steps stop short. It is found anew once they add this much to the squared
    // errors.
    private const double MostExcess = 1.25;

    // A step may promise to leave no errors at all. The σ² at which it is tried falls by no more than this.
    private const double MostShrinkage = 1e4;

    private readonly List<Secant> secants = [];
    private Factor? curvature;
    private double[] curvatureSquares = [];

    // The last fit that was evaluated, if the guesses are still its own.
    private Point? latest;

    /// <summary>Fits the first of the lags. Null if the steps do not settle, or the fit is nearly exact.</summary>
    /// <param name="order">How many lags to fit.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="tolerance">How far above its least the deviance may be left.</param>
    public GapFit? TryMaximise(int order, int first, double tolerance)
    {
        var (fit, lastFall) = Start(order, first);
        latest = null;
        Point? best = null;
        for (int steps = 0; steps < MostSteps && IsClear(fit); steps++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var point = Evaluate(fit);
            if (best is not null && point.Deviance > best.Deviance + tolerance)
            {
                fit = Halfway(best, point);
                continue;
            }

            if (best is not null)
                secants.Add(Secant.Between(best, point));
            if (curvatureSquares[order] > MostExcess * point.Expected.Squares)
                FindCurvature(order, first);
            best = point;
            (fit, double fall) = After(point, Step(point.Score));
            if (IsClear(fit) && IsSettled(fall, lastFall, tolerance))
            {
                latest = point;
                return fit.Reaching(point.Expected.Deviance - fall, completion.Targets(first));
            }

            lastFall = fall;
        }

        return null;
    }

    public void Dispose() => curvature?.Dispose();

    /// <summary>
    /// The fall that a step promises is counted, so only its error is left. That is the share of the curvature that is wrong,
    /// which is also the factor by which the steps shrink. Only a fall that is itself small is trusted so far.
    /// </summary>
    private static bool IsSettled(double fall, double lastFall, double tolerance) =>
        fall < tolerance || (fall < 30 * tolerance && fall * Math.Sqrt(fall / lastFall) < tolerance);

    /// <summary>The fit after a step, with the σ² that is then best, and the fall in the deviance that both promise.</summary>
    private static (GapFit Fit, double Fall) After(Point point, double[] step)
    {
        var (deviance, squares, freedom) = point.Expected;
        double gain = Vectors.Dot(step, point.Score);
        double[] moved = [.. step];
        Vectors.AddScaled(moved.AsSpan(0, point.Fit.Coefficients.Length), 1, point.Fit.Coefficients);
        var fit = point.Fit with { Coefficients = moved, Variance = Math.Max(squares - gain, squares / MostShrinkage) / freedom };
        return (fit, deviance - point.Deviance + (gain / point.BestVariance));
    }

    private static GapFit Halfway(Point best, Point worse)
    {
        var middle = new double[best.Score.Length];
        Vectors.AddScaled(middle, 0.5, best.Fit.Coefficients);
        Vectors.AddScaled(middle, 0.5, worse.Fit.Coefficients);
        return best.Fit with { Coefficients = middle, Variance = best.BestVariance };
    }

    /// <summary>The first fit to try, and the fall that it promises, if that is known.</summary>
    private (GapFit Fit, double Fall) Start(int order, int first)
    {
        secants.Clear();
        int[] lags = candidates[..order];
        if (latest is null || latest.Fit.Lags.Length != order - 1)
        {
            using var own = FindCurvature(order, first).Copy(order);
            return (
                new(lags, first, TermFactorisation.Coefficients(own), curvatureSquares[order] / (completion.Length - first)),
                0
            );
        }

        // The score of the order below lacks only the new lag, whose covariances can be left out of a first step.
        if (order >= curvatureSquares.Length)
            FindCurvature(order, first);
        var wider = latest with { Score = [.. latest.Score, completion.ProductWithLag(lags[^1], first)] };
        var (fit, fall) = After(wider, Step(wider.Score));
        return (fit with { Lags = lags, First = first }, fall);
    }

    /// <summary>Factors the series as it is now completed, with room for twice the lags.</summary>
    private Factor FindCurvature(int order, int first)
    {
        int[] ahead = candidates[..Math.Min(Math.Max(2 * order, Lanes.Most), candidates.Length)];
        secants.Clear();
        curvature?.Dispose();
        curvature = TermFactorisation.Of(completion.Design(ahead, Math.Max(first, ahead.LastOrDefault())), work);
        curvatureSquares = new double[ahead.Length + 1];
        curvature.ResidualSums(curvatureSquares);
        return curvature;
    }

    private bool IsClear(GapFit fit) =>
        fit.Variance > NearExact * (completion.Rounding + completion.Units.Series.LargestRoundingVariance(completion.Length))
        && curvature!.UniqueOrder >= fit.Lags.Length;

    private Point Evaluate(GapFit fit)
    {
        var expected = completion.Expect(fit);
        return new(fit, expected, completion.Score(fit, expected.BestVariance));
    }

    /// <summary>The inverse curvature, as the secants have corrected it, times the score (Nocedal 1980).</summary>
    private double[] Step(double[] score)
    {
        double[] step = [.. score];
        Span<double> weights = stackalloc double[secants.Count];
        for (int i = secants.Count - 1; i >= 0; i--)
        {
            weights[i] = secants[i].Inverse * Vectors.Dot(secants[i].Step, step);
            Vectors.AddScaled(step, -weights[i], secants[i].Change);
        }

        curvature!.Residualise(step);
        for (int j = 0; j < step.Length; j++)
            step[j] = curvature.Pivot(j) > 0 ? step[j] / curvature.Pivot(j) : 0;
        curvature.Solve(step);
        for (int i = 0; i < secants.Count; i++)
            Vectors.AddScaled(step, weights[i] - (secants[i].Inverse * Vectors.Dot(secants[i].Change, step)), secants[i].Step);
        return step;
    }

    /// <summary>A fit that has been evaluated, with its score at the σ² that is best for its coefficients.</summary>
    private sealed record Point(GapFit Fit, Expectation Expected, double[] Score)
    {
        public double BestVariance => Expected.BestVariance;

        /// <summary>The deviance at that σ².</summary>
        public double Deviance =>
            Expected.Deviance - (Expected.Freedom * ((BestVariance / Fit.Variance) - 1 - Math.Log(BestVariance / Fit.Variance)));
    }

    /// <summary>
    /// A step, the fall of the score along it, and the inverse of their product; zero if that shows no maximum.
    /// </summary>
    private sealed record Secant(double[] Step, double[] Change, double Inverse)
    {
        public static Secant Between(Point from, Point to)
        {
            double[] step = [.. to.Fit.Coefficients];
            double[] change = [.. from.Score];
            Vectors.AddScaled(step, -1, from.Fit.Coefficients);
            Vectors.AddScaled(change, -1, to.Score);
            double product = Vectors.Dot(step, change);
            return new(step, change, product > 0 ? 1 / product : 0);
        }
    }
}
