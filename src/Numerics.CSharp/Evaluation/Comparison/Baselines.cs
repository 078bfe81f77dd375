using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Evaluation;

/// <summary>The simple forecasts that a comparison puts beside the models.</summary>
internal static class Baselines
{
    private static readonly ArOptions ConstantOnly = new() { MaxOrder = 0 };

    /// <summary>
    /// The last value at each step's place in a cycle, with the intervals of a random walk at that lag. Lag 1 is the naive
    /// forecast.
    /// </summary>
    public static IReadOnlyList<ForecastStep> Repeating(double[] past, int lag, ComparisonOptions options)
    {
        // Across a gap a random walk's variance grows with the steps that it takes.
        var latest = new int[lag];
        Array.Fill(latest, -1);
        int moves = 0;
        double squares = 0;
        for (int t = 0, place = 0; t < past.Length; t++, place = place + 1 == lag ? 0 : place + 1)
        {
            if (double.IsNaN(past[t]))
                continue;
            if (latest[place] is >= 0 and int last)
            {
                squares += (past[t] - past[last]) * (past[t] - past[last]) / ((t - last) / lag);
                moves++;
            }

            latest[place] = t;
        }

        double variance = squares / moves;
        double quantile = Quantiles.Student(options.Level, moves);
        ForecastStep Step(int step)
        {
            int time = past.Length - 1 + step;
            int last = latest[time % lag];
            return ForecastStep.Around(step, past[last], Math.Sqrt((time - last) / lag * variance), quantile);
        }

        return [.. Enumerable.Range(1, options.Horizon).Select(Step)];
    }

    /// <summary>Whether a past has a value at every place of a cycle, and two at one of them.</summary>
    public static bool CanRepeat(ReadOnlySpan<double> past, int lag)
    {
        if (past.Length - past.Count(double.NaN) <= lag)
            return false;
        var seen = new bool[lag];
        for (int t = 0; t < past.Length; t++)
            seen[t % lag] |= !double.IsNaN(past[t]);
        return !seen.Contains(false);
    }

    /// <summary>The mean of the past, with white noise's intervals: order 0 with a constant.</summary>
    public static IReadOnlyList<ForecastStep> Mean(double[] past, ComparisonOptions options)
    {
        var observed = Sample.Of(new(past.Contains(double.NaN) ? Array.FindAll(past, double.IsFinite) : past), ConstantOnly);
        var fit = new Recipe(null, 0).Refit(observed, new Work(1, default));
        return Array.AsReadOnly(new NormalPredictive(new(fit, observed), options.Horizon).Steps(options.Level, default));
    }

    /// <summary>MASE's scale: the mean of |x_t − x_{t−lag}|. It is NaN where that is zero or has no terms.</summary>
    public static double Scale(double[] past, int lag)
    {
        var changes = past.Skip(lag).Zip(past, (now, then) => Math.Abs(now - then));
        double scale = changes.Where(double.IsFinite).DefaultIfEmpty().Average();
        return scale > 0 ? scale : double.NaN;
    }
}
