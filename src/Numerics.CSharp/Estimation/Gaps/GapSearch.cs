using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// The quick way to an order's maximum likelihood: quasi-Newton steps (BFGS), each of which costs one E step and its score, and no
/// factorisation. The curvature starts as that of the completed series, whose one factor serves many nested orders, and an order
/// starts a step away from the one below. With few gaps that step nearly always ends the search.
/// </summary>
internal sealed class GapSearch(Completion completion, Work work) : IDisposable
{
    private const int MostSteps = 40;

    // An order that takes more steps than this has moved the guesses so far that the curvature is found anew.
    private const int UsualSteps = 4;

    // A variance within this factor of rounding error may be that of an exact fit, which only the EM algorithm can tell.
    private const double NearExact = 1e6;

    private Factor? curvature;

    // The last fit that was evaluated, if the guesses are still its own.
    private Point? latest;

    /// <summary>Fits the first of some lags. Null if the steps do not settle, or the fit is nearly exact.</summary>
    /// <param name="candidates">The lags of the highest order that will be asked for.</param>
    /// <param name="order">How many of them to fit.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="tolerance">How far above its least the deviance may be left.</param>
    public GapFit? TryMaximise(int[] candidates, int order, int first, double tolerance)
    {
        var below = latest;
        latest = null;
        int[] lags = candidates[..order];
        bool follows = below?.Fit.Lags.Length == order - 1 && curvature!.Order >= order;
        var (fit, lastFall) = follows ? Extended(below!, lags, first) : (LeastSquares(candidates, order, first), 0);
        List<Secant> secants = [];
        for (Point? before = null; IsClear(fit) && secants.Count < MostSteps; )
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var point = Evaluate(fit);
            if (before is not null)
                secants.Add(Secant.Between(before, point));
            double[] step = Step(point, secants);
            var (next, fall) = After(point, step);
            if (IsClear(next) && IsSettled(fall, lastFall, tolerance))
            {
                latest = secants.Count < UsualSteps ? point : null;
                return next.Reaching(point.Expected.Deviance - fall, completion.Targets(first));
            }

            if (point.Expected.Deviance > before?.Expected.Deviance)
                return null;
            (before, fit, lastFall) = (point, next, fall);
        }

        return null;
    }

    public void Dispose() => curvature?.Dispose();

    /// <summary>
    /// The fall that a step promises is counted, so only its error is left. That is the share of the curvature that is wrong, which
    /// is also the factor by which the steps shrink.
    /// </summary>
    private static bool IsSettled(double fall, double lastFall, double tolerance) =>
        fall < tolerance || (fall < 10 * tolerance && fall * Math.Sqrt(fall / lastFall) < tolerance / 2);

    /// <summary>The fit after a step, with the σ² that is then best, and the fall in the deviance that both promise.</summary>
    private static (GapFit Fit, double Fall) After(Point point, double[] step)
    {
        var (_, squares, freedom) = point.Expected;
        double gain = Vectors.Dot(step, point.Score);
        double ratio = point.BestVariance / point.Fit.Variance;
        double[] moved = [.. point.Fit.Coefficients, .. new double[step.Length - point.Fit.Coefficients.Length]];
        Vectors.AddScaled(moved, 1, step);
        var fit = point.Fit with { Coefficients = moved, Variance = (squares - gain) / freedom };
        return (fit, (gain / point.BestVariance) + (freedom * (ratio - 1 - Math.Log(ratio))));
    }

    private bool IsClear(GapFit fit) =>
        fit.Variance > NearExact * (completion.Rounding + completion.Units.Series.LargestRoundingVariance(completion.Length))
        && curvature!.UniqueOrder >= fit.Lags.Length;

    /// <summary>Least squares on the completed series, from a new factor that has room for twice the lags.</summary>
    private GapFit LeastSquares(int[] candidates, int order, int first)
    {
        int[] ahead = candidates[..Math.Min(Math.Max(2 * order, Lanes.Most), candidates.Length)];
        var design = completion.Design(ahead, Math.Max(first, ahead.LastOrDefault()));
        curvature?.Dispose();
        curvature = TermFactorisation.Of(design, work);
        using var own = curvature.Copy(order);
        return new(candidates[..order], first, TermFactorisation.Coefficients(own), own.Pivot(own.Size - 1) / design.Rows);
    }

    /// <summary>The step from the order below, whose score lacks only the new lag. That lag's covariances are left out.</summary>
    private (GapFit Fit, double Fall) Extended(Point below, int[] lags, int first)
    {
        var wider = below with { Score = [.. below.Score, completion.ProductWithLag(lags[^1], first)] };
        var (fit, fall) = After(wider, Step(wider, []));
        return (fit with { Lags = lags, First = first }, fall);
    }

    private Point Evaluate(GapFit fit)
    {
        var expected = completion.Expect(fit);
        return new(fit, expected, completion.Score(fit, expected.Squares / expected.Freedom));
    }

    /// <summary>The inverse curvature, as the secants have corrected it, times the score (Nocedal 1980).</summary>
    private double[] Step(Point point, List<Secant> secants)
    {
        double[] step = [.. point.Score];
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
        public double BestVariance => Expected.Squares / Expected.Freedom;
    }

    /// <summary>A step, the fall of the score along it, and the inverse of their product; zero if that shows no maximum.</summary>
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
