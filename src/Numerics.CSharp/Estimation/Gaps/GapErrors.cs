using System.Collections.Concurrent;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// The prediction errors of a series with gaps. A fit is a search, so it is repeated only when the past has grown by a
/// twentieth, and the values between are predicted with the last one. Since each error rests on the past alone, the
/// origins of a comparison share them.
/// </summary>
internal sealed class GapErrors(Sample whole)
{
    private const int Growth = 20;

    private readonly ConcurrentDictionary<(int First, int Stage), Lazy<double[][]>> found = [];

    /// <summary>The first stage at which the past has enough values for some lags, with targets from an index on.</summary>
    public int EarliestStage(int[] lags, int first, int terms)
    {
        int lost = whole.Differencing.Lost;
        int length = 0;
        for (int seen = 0; seen < lost + Math.Max(first + lags.Length + terms + 1, 3) && length < whole.Levels.Length; length++)
            seen += double.IsNaN(whole.Levels[length]) ? 0 : 1;
        return length - lost;
    }

    /// <summary>For each order, its standardised errors at some stages; NaN at a gap. Refits are counted from the earliest stage.</summary>
    public double[][] Between(int earliest, int from, int end, int[] lags, int first, Work work)
    {
        List<int> refits = [];
        for (int stage = earliest; stage < end; stage = NextRefit(stage))
        {
            if (NextRefit(stage) > from)
                refits.Add(stage);
        }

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

    private static int NextRefit(int stage) => stage + Math.Max(stage / Growth, 1);

    private double[][] After(int stage, int[] lags, int first, Work work)
    {
        int lost = whole.Differencing.Lost;
        var past = new GapLikelihood(whole.Prefix(stage + lost), work);
        var known = whole.Prefix(Math.Min(NextRefit(stage) + lost, whole.Levels.Length));
        return Array.ConvertAll(
            past.AllOrders(lags, _ => first),
            fit =>
            {
                using var noInformation = new Factor(past.Terms.Count, fit.Lags.Length);
                double[] errors = new Equation(past.RegressionOf(fit, noInformation, null), known).Residuals(stage);
                return Array.ConvertAll(errors, error => error * past.Units.Series.Unit);
            }
        );
    }
}
