using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>The size of a candidate's one-step errors, on the transformed scale, and how well it is known.</summary>
/// <param name="Variance">The variance, which is above zero.</param>
/// <param name="Count">N, the number of values that the autoregression was fitted to.</param>
/// <param name="Freedom">The degrees of freedom of the errors' Student distribution: even, from 2 to <see cref="MostFreedom"/>.</param>
/// <param name="IsExact">Whether the fit left only rounding, so that the variance is a floor and not an estimate.</param>
internal readonly record struct ChainNoise(double Variance, int Count, int Freedom, bool IsExact)
{
    /// <summary>Half of the variance rests on recent errors, so a longer series does not know it much better than this.</summary>
    public const int MostFreedom = 30;

    // The recent errors are about this many, or one period if that is more.
    private const int Memory = 8;

    // Errors below this share of the series' range are taken for rounding.
    private const double Exact = 1e-9;

    /// <summary>
    /// The mean of the fit's own variance and its recent squared errors. Those are not clipped, so a fresh jump widens the intervals.
    /// </summary>
    public static ChainNoise Of(FittedChain chain, AveragedBurg burg, ReadOnlySpan<double> values)
    {
        double[] squares = SquaredErrors(chain, values);
        int count = squares.Length + chain.Coefficients.Length;
        double spare = Math.Max(1, count - burg.Order - 1);
        double recent = Sums.RecentMean(squares, 1 - (1.0 / Math.Max(Memory, chain.Form.Period)));
        double variance = (burg.Variance + (recent * (count + burg.Order + 1) / spare)) / 2;

        // Discounting uses the errors unevenly, so they count as two thirds of their number.
        int freedom = Math.Clamp(2 * (int)Math.Round(spare / 3), 2, MostFreedom);
        double rounding = 16 * Scaling.Epsilon * Math.Max(1, Vectors.MaxDeviation(values, 0));
        if (Math.Sqrt(variance) > rounding + (Exact * Vectors.MaxDeviation(values, values[0])))
            return new(variance * Calibration(values.Length), count, freedom, IsExact: false);

        // No run of exact values proves that the next is exact, but a longer run is better evidence.
        double floor = Math.Max(rounding, SmallestStep(values) / values.Length);
        return new(floor * floor, count, freedom, IsExact: true);
    }

    /// <summary>The scale of each step's error.</summary>
    public double[] Scales(FittedChain chain, int horizon)
    {
        var scales = new double[horizon];
        chain.Spread(Count, scales);

        // An exact fit leaves its higher coefficients to rounding, and their ψ weights mean nothing. It spreads as a random walk.
        for (int h = 0; h < horizon; h++)
            scales[h] = Math.Sqrt(Variance * (IsExact ? h + 1 : scales[h]));
        return scales;
    }

    /// <summary>
    /// Fitted to real series: the intervals are 10% wider at 9 values, where a fit flatters itself, and 6% narrower from 200
    /// on, where the mixture's disagreement and Student's tails already add more than is needed.
    /// </summary>
    private static double Calibration(int length) => Math.Pow(60.0 / Math.Min(length, 200), 0.1);

    private static double[] SquaredErrors(FittedChain chain, ReadOnlySpan<double> values)
    {
        double[] adjusted = [.. values];
        SeasonalPattern.Add(chain.Pattern, -1, 0, adjusted);
        var targets = chain.Form.Differencing.Apply(adjusted, adjusted);
        double[] lags = [.. targets];
        chain.Band.Clip(lags);
        chain.Line.Remove(lags, 0, lags);
        chain.Line.Remove(targets, 0, targets);

        int order = chain.Coefficients.Length;
        double[] errors = [.. targets[order..]];
        for (int lag = 1; lag <= order; lag++)
            Vectors.AddScaled(errors, -chain.Coefficients[lag - 1], lags.AsSpan(order - lag));
        foreach (ref double error in errors.AsSpan())
            error *= error;
        return errors;
    }

    private static double SmallestStep(ReadOnlySpan<double> values)
    {
        double smallest = Vectors.MaxDeviation(values, values[0]);
        for (int t = 1; t < values.Length; t++)
        {
            if (values[t] != values[t - 1])
                smallest = Math.Min(smallest, Math.Abs(values[t] - values[t - 1]));
        }

        return smallest;
    }
}
