using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>Estimates the size of a candidate's one-step errors.</summary>
internal sealed class NoiseEstimate
{
    // The recent errors are about this many, or one period if that is more.
    private const int Memory = 8;

    // Errors below this share of the series' range are taken for rounding.
    private const double Exact = 1e-9;

    // However many parameters the effects have, they are not taken to have used more than this share of the values.
    private const double MostLoad = 0.8;

    private readonly Chain chain;
    private readonly AveragedBurg burg;
    private readonly double[] values;
    private readonly double discount;

    // The squared one-step errors of the last values.
    private readonly double[] all;

    /// <param name="chain">The fitted chain.</param>
    /// <param name="burg">Its autoregression.</param>
    /// <param name="period">The period; 1 for none.</param>
    /// <param name="basis">What it was fitted to.</param>
    public NoiseEstimate(Chain chain, AveragedBurg burg, int period, Basis basis)
    {
        this.chain = chain;
        this.burg = burg;
        values = basis.Values;
        discount = 1 - (1.0 / Math.Max(Memory, period));
        all = basis.Errors(chain, values.Length - chain.Reach);
        foreach (ref double error in all.AsSpan())
            error *= error;
    }

    /// <summary>For each of some earlier lengths, the longest first, the standard deviation then over that at the end.</summary>
    public double[] Volatilities(int[] lengths)
    {
        var variances = new double[lengths.Length + 1];
        double sum = 0;
        double weight = 0;
        for (int i = lengths.Length, t = 0; i >= 0; i--)
        {
            for (int end = (i > 0 ? lengths[i - 1] : values.Length) - chain.Reach; t < end; t++)
                (sum, weight) = ((sum * discount) + all[t], (weight * discount) + 1);
            variances[i] = burg.Variance + (weight > 0 ? sum / weight : burg.Variance) + 1e-300;
        }

        return Array.ConvertAll(variances[1..], variance => Math.Sqrt(variance / variances[0]));
    }

    /// <summary>
    /// The mean of the fit's own variance and its recent squared errors. Those are not clipped, so a fresh jump widens the
    /// intervals.
    /// </summary>
    /// <param name="targets">The values, with NaN where they were filled.</param>
    /// <param name="load">The parameters that effects have fitted, over the number of values.</param>
    public CandidateNoise Noise(double[] targets, double load)
    {
        // Filled values are too smooth, so the fit's variance is raised as the real errors exceed them all.
        double[] squares = OfObserved(all, targets);
        double raising = squares == all || Vectors.Mean(all) == 0 ? 1 : Vectors.Mean(squares) / Vectors.Mean(all);
        int count = squares.Length + chain.Phi.Length;
        double spare = Math.Max(1, count - burg.Order - 1);
        double recent = Vectors.RecentMean(squares, discount);
        double variance = ((raising * burg.Variance) + (recent * (count + burg.Order + 1) / spare)) / 2;

        // The residuals lack the effects' parameters, and a forecast has their error too, as in the final prediction error.
        variance *= (1 + load) / (1 - Math.Min(load, MostLoad));

        // The errors have unequal weights, so the degrees of freedom are two thirds of their number, rounded to an even one.
        // They are capped, since half of the variance rests on a few recent errors however long the series is.
        int freedom = Math.Clamp(2 * (int)Math.Round(spare / 3), 2, EvenStudent.MostFreedom);
        double rounding = 16 * Scaling.Epsilon * Math.Max(1, Vectors.MaxDeviation(values, 0));
        if (Math.Sqrt(variance) > rounding + (Exact * Vectors.MaxDeviation(values, values[0])))
            return new(variance * Calibration(values.Length), count, freedom, IsExact: false);

        // No run of exact values proves that the next is exact, but a longer run is better evidence.
        double floor = Math.Max(rounding, SmallestStep(values) / values.Length);
        return new(floor * floor, count, freedom, IsExact: true);
    }

    /// <summary>
    /// Fitted to real series: the intervals are 10% wider at 9 values, where a fit flatters itself, and 6% narrower from 200
    /// on, where the mixture's disagreement and Student's tails already add more than is needed.
    /// </summary>
    private static double Calibration(int length) => Math.Pow(60.0 / Math.Min(length, 200), 0.1);

    /// <summary>
    /// The errors, which are of the last values, at those that were observed and follow one that was; if any do.
    /// </summary>
    private static double[] OfObserved(double[] errors, double[] targets)
    {
        if (!targets.Contains(double.NaN))
            return errors;
        int first = targets.Length - errors.Length;
        bool IsObserved(int t) => t < 0 || !double.IsNaN(targets[t]);
        double[] real = [.. errors.Where((_, i) => IsObserved(first + i) && IsObserved(first + i - 1))];
        return real.Length > 0 ? real : errors;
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
