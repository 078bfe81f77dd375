using System.Collections.Concurrent;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// The prediction errors of a model that has no cheap update from one stage to the next: one with gaps, whose fit is a search, or
/// with links, which must be estimated anew. It is refitted only when the past has grown by a twentieth, and the values between
/// are predicted with the last fit. Since each error rests on the past alone, the origins of a comparison share them.
/// </summary>
internal sealed class RefittedErrors(Sample whole)
{
    private const int Growth = 20;

    private readonly ConcurrentDictionary<(int First, int Stage), Lazy<double[][]>> found = [];
    private readonly ConcurrentDictionary<int, Preparation> preparations = [];

    /// <summary>Every order's squared errors, summed from a criterion's first stage to the end of a sample.</summary>
    /// <param name="criterion">Says where the sums start.</param>
    /// <param name="sample">The whole series, or a first part of it.</param>
    /// <param name="lags">The lags of the highest order.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="unit">The unit in which the errors are squared.</param>
    /// <param name="work">How to run.</param>
    public ErrorSums Sums(Criterion criterion, Sample sample, int[] lags, int first, double unit, Work work)
    {
        int length = sample.Series.Length;
        int lastTarget = Array.FindLastIndex(sample.Levels, double.IsFinite) - sample.Differencing.Lost;
        int from = Math.Max(Math.Min(criterion.FirstStage(length)!.Value, lastTarget), EarliestStage(lags, first, length));
        double SumOfSquares(double[] errors) => errors.Where(double.IsFinite).Sum(error => error / unit * (error / unit));
        return new(from, Array.ConvertAll(Between(from, length, lags, first, work), SumOfSquares));
    }

    /// <summary>
    /// For each order, its standardised errors at some stages; NaN at a gap. Refits are counted from the earliest stage.
    /// </summary>
    public double[][] Between(int from, int end, int[] lags, int first, Work work)
    {
        var refits = Refits(from, end, lags, first);
        var pieces = new double[refits.Count][][];
        work.For(
            pieces.Length,
            i =>
                pieces[i] = found
                    .GetOrAdd((first, refits[i]), new Lazy<double[][]>(() => After(refits[i], lags, first, work.Serial)))
                    .Value
        );
        return
        [
            .. Enumerable
                .Range(0, lags.Length + 1)
                .Select(order => pieces.SelectMany(piece => piece[order]).Take((from - refits[0])..(end - refits[0])).ToArray()),
        ];
    }

    /// <summary>The stages at which the fits are made that serve from one stage up to another.</summary>
    public List<int> Refits(int from, int end, int[] lags, int first)
    {
        List<int> refits = [];
        for (int stage = EarliestStage(lags, first, end); stage < end; stage = NextRefit(stage))
        {
            if (NextRefit(stage) > from)
                refits.Add(stage);
        }

        return refits;
    }

    /// <summary>The links as the past of a stage gives them.</summary>
    public Preparation LinksAt(int stage) =>
        preparations.GetOrAdd(stage, _ => whole.Prefix(stage + whole.Differencing.Lost).Preparation);

    private static int NextRefit(int stage) => stage + Math.Max(stage / Growth, 1);

    /// <summary>The first stage at which the past has enough values for some lags, with targets from an index on.</summary>
    private int EarliestStage(int[] lags, int first, int end)
    {
        int needed = Math.Max(first + lags.Length + whole.Options.AllTerms + 1, 3);
        if (whole.Options.Links.Count > 0)
            needed = Math.Max(needed, whole.Options.LeastLength());
        int lost = whole.Differencing.Lost;
        return Math.Min(Gaps.LengthHolding(whole.Levels, lost + needed) - lost, end - 1);
    }

    /// <summary>Each order's errors from a stage to the next refit.</summary>
    private double[][] After(int stage, int[] lags, int first, Work work)
    {
        int lost = whole.Differencing.Lost;
        var past = whole.Prefix(stage + lost, LinksAt(stage));
        var known = whole.Prefix(Math.Min(NextRefit(stage) + lost, whole.Levels.Length), past.Preparation);
        double[] ErrorsOf(Regression fit) =>
            Array.ConvertAll(new Equation(fit, known).Residuals(stage), error => error * fit.Units.Series.Unit);

        if (past.Gaps == 0 && past.Options.Links.Count > 0)
        {
            var options = past.Options with { MaxOrder = first };
            using var evidence = StoredEvidence.OfPrepared(past with { Options = options }, [], work);
            return [.. Enumerable.Range(0, lags.Length + 1).Select(order => ErrorsOf(evidence.Fit(order, null)))];
        }

        var likelihood = new GapLikelihood(past, work);
        return Array.ConvertAll(likelihood.AllOrders(lags, _ => first), fit =>
        {
            using var noInformation = new Factor(likelihood.Terms.Count, fit.Lags.Length);
            return ErrorsOf(likelihood.RegressionOf(fit, noInformation, null));
        });
    }
}
