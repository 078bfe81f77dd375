using ArSelect.Kernels;
using ArSelect.Models;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ArSelect.Automatic;

/// <summary>
/// Fits the width and the tails of a mixture's intervals to the errors that it would have made. Those hold what no formula does:
/// the error of the effects, heavy tails, and how much the candidates' disagreement adds. Each target is scored by the normal
/// quantile of its place in the mixture, so the scores are standard normal if the intervals are right.
/// </summary>
/// <param name="contest">What the candidates were judged on.</param>
/// <param name="trials">Their forecasts.</param>
/// <param name="weighed">The candidates with their weights, in the same order.</param>
internal sealed class Calibration(Contest contest, Trial[] trials, Candidate[] weighed)
{
    // The width is left alone unless there are more than so many independent forecasts, and half believed at one more.
    private const double FewestForecasts = 4;
    private const double HalfBelief = 1;

    // The weights and the variances have seen the targets, which makes the scores smaller by about this factor.
    private const double Flattery = 1.03;

    // So many steps from each origin are enough to tell it, and candidates with less weight than follows do not matter.
    private const int StepsScored = 8;
    private const double Lightest = 1e-3;

    // No score counts as larger than this, and no errors call for less than the share of the width that follows.
    private const double Wildest = 4;
    private const double Narrowest = 0.3;

    // Degrees of freedom, with the root mean square of the scores over their mean size from which each is taken. For normal
    // scores that ratio is 1.25, give or take 0.03.
    private static readonly (int Freedom, double Ratio)[] Tails = [(4, 1.45), (6, 1.39), (10, 1.33)];

    /// <summary>The bands, and the candidates with the degrees of freedom that the first band calls for.</summary>
    public (Band[] Bands, Candidate[] Candidates) Calibrated()
    {
        var origins = contest.Origins;
        bool isSmooth = Array.TrueForAll(weighed, each => each.Weight < 0.01 || each is { Discount: null, Noise.IsExact: false });
        int own = weighed.MaxBy(candidate => candidate.Weight)!.Noise.Freedom;
        int freedom = EvenStudent.MostFreedom;
        double logWidening = 0;
        var bands = new Band[origins.Horizons.Length];
        for (int band = 0; band < bands.Length; band++)
        {
            double independent = Math.Min(origins.Independent(band), origins.Lengths.Length);
            if (isSmooth && independent > FewestForecasts && Sizes(band) is [_, _, ..] sizes)
            {
                logWidening += Correction(Array.ConvertAll(sizes, each => each.Average()), logWidening, independent);
                if (band == 0)
                    freedom = FreedomOf([.. sizes.SelectMany(each => each)], own, Math.Exp(logWidening));
            }

            // Heavier tails leave the errors' mean size as it is.
            bands[band] = new(origins.Horizons[band], Math.Exp(logWidening) * MeanSize(own) / MeanSize(Math.Min(own, freedom)));
        }

        CandidateNoise Tailed(CandidateNoise noise) => noise with { Freedom = Math.Min(noise.Freedom, freedom) };
        return (bands, Array.ConvertAll(weighed, candidate => candidate with { Noise = Tailed(candidate.Noise) }));
    }

    /// <summary>
    /// Heavy tails make the middle of the intervals too wide and their ends right. So the tails are made heavier only as far as
    /// that gives back to the 95% interval what narrowing took from it.
    /// </summary>
    private static int FreedomOf(double[] sizes, int own, double widening)
    {
        double ratio = Math.Sqrt(Vectors.Dot(sizes, sizes) / sizes.Length) / Vectors.Mean(sizes);
        static double Reach(int freedom) => EvenStudent.Quantile(0.95, freedom) / MeanSize(freedom);
        var fitting = Tails.Where(tail => ratio > tail.Ratio && widening * Reach(tail.Freedom) <= Reach(own));
        return fitting.Select(tail => tail.Freedom).FirstOrDefault(EvenStudent.MostFreedom);
    }

    /// <summary>E|t| = √(ν/π)·Γ((ν − 1)/2)/Γ(ν/2).</summary>
    private static double MeanSize(int freedom) =>
        Math.Sqrt(freedom / Math.PI) * SpecialFunctions.Gamma((freedom - 1) / 2.0) / SpecialFunctions.Gamma(freedom / 2.0);

    /// <summary>
    /// How far the logarithm of the width moves from that of the band before. It stops one standard error short of what the
    /// scores call for, so that intervals which are right are mostly left alone.
    /// </summary>
    /// <param name="means">The mean size of each origin's scores.</param>
    /// <param name="logWidening">The logarithm so far.</param>
    /// <param name="independent">How many of the origins are independent.</param>
    private static double Correction(double[] means, double logWidening, double independent)
    {
        double mean = Vectors.Mean(means);
        double called = Math.Log(Math.Max(Flattery * mean / Math.Sqrt(2 / Math.PI), Narrowest)) - logWidening;
        double variance = means.Sum(each => (each - mean) * (each - mean)) / (means.Length - 1);
        double error = mean > 0 ? Math.Sqrt(variance / independent) / mean : 0;
        double belief = (independent - FewestForecasts) / (independent - FewestForecasts + HalfBelief);
        return belief * Math.CopySign(Math.Max(Math.Abs(called) - error, 0), called);
    }

    /// <summary>For each origin that has targets, the sizes of their scores.</summary>
    private double[][] Sizes(int band)
    {
        var (values, targets, origins) = contest;
        int horizon = origins.Horizons[band];
        bool IsMixed(int j) => weighed[j].Weights[band] > Lightest && weighed[j].Discount is null;
        int[] mixed = [.. Enumerable.Range(0, trials.Length).Where(IsMixed)];
        double total = mixed.Sum(j => weighed[j].Weights[band]);
        double[][] scales = Array.ConvertAll(mixed, j => weighed[j].Noise.Scales(weighed[j].Chain, horizon));
        double Size(int origin, int h)
        {
            double target = targets[origins.Lengths[origin] + h];
            double below = 0;
            for (int k = 0; k < mixed.Length; k++)
            {
                var (candidate, trial) = (weighed[mixed[k]], trials[mixed[k]]);
                double error = candidate.Transform.ApplyOrLeast(target) - trial.Forecasts[origin][h];
                double t = error / (scales[k][h] * trial.Volatilities[origin]);
                below += candidate.Weights[band] / total * EvenStudent.At(t, candidate.Noise.Freedom).Probability;
            }

            return Math.Min(Math.Abs(Normal.InvCDF(0, 1, Math.Clamp(below, 0, 1))), Wildest);
        }

        // A target on a bound would be there however wide the intervals were.
        bool IsInside(double target) => target > values.Range.Low && target < values.Range.High;
        int stride = Math.Max(horizon / StepsScored, 1);
        double[] OfOrigin(int length, int origin) =>
            [
                .. Enumerable
                    .Range(0, Math.Min(horizon, contest.StepsFrom(length)))
                    .Where(h => h % stride == origin % stride && IsInside(targets[length + h]))
                    .Select(h => Size(origin, h))
                    .Where(double.IsFinite),
            ];
        return [.. origins.Lengths.Select(OfOrigin).Where(sizes => sizes.Length > 0)];
    }
}
