namespace ArSelect.Tests.Automatic;

/// <summary>The mean of a score over simulated runs, and its standard error.</summary>
/// <remarks>
/// In the tests of skill and coverage, a comment such as "1.055 ± 0.001" gives the score's mean over ten other seeds, and the
/// standard error of one test. Each bound is at least four standard errors from that mean, so chance alone should not fail it.
/// A bound on skill is one-sided, so a better recipe passes. It also allows at least a tenth more than the present loss to the
/// oracle, so that a recipe may give up a little on one family to gain on others.
/// </remarks>
internal readonly record struct MeanScore(double Mean, double StandardError)
{
    private const int Seed = 1;

    /// <summary>The results of independent runs, which are the same every time.</summary>
    public static T[] Repeat<T>(int runs, Func<Random, T> run)
    {
        var random = new Random(Seed);
        return [.. Enumerable.Range(0, runs).Select(_ => run(random))];
    }

    /// <summary>The share of runs in which something holds.</summary>
    public static MeanScore Share(int runs, Func<Random, bool> holds) => Of(Repeat(runs, random => holds(random) ? 1.0 : 0));

    public static MeanScore Of(double[] scores)
    {
        double mean = scores.Average();
        double variance = scores.Sum(score => (score - mean) * (score - mean)) / (scores.Length - 1);
        return new(mean, Math.Sqrt(variance / scores.Length));
    }

    public void IsAtMost(double bound) => Assert.True(Mean <= bound, $"{this} should be at most {bound}.");

    public void IsAtLeast(double bound) => Assert.True(Mean >= bound, $"{this} should be at least {bound}.");

    public void IsNear(double nominal, double tolerance) =>
        Assert.True(Math.Abs(Mean - nominal) <= tolerance, $"{this} should be within {tolerance} of {nominal}.");

    public override string ToString() => $"{Mean:F4} ± {StandardError:F4}";
}
