using ArSelect.Kernels;

namespace ArSelect.Evaluation;

/// <summary>What can be told from one number for each of some consecutive origins, whose forecasts overlap.</summary>
/// <param name="Origins">The number of origins.</param>
/// <param name="Horizon">How many steps each forecasts.</param>
/// <param name="Scored">How many of them have an observed value among their targets.</param>
internal readonly record struct OriginSeries(int Origins, int Horizon, int Scored)
{
    // Losses are skewed, and with fewer origins Student's t is too far from the truth.
    private const int FewestOrigins = 10;

    // A difference that may exceed this share of the smaller error is not called a tie.
    private const double TieMargin = 0.1;

    // The upper quartile of squared normal errors is 1.32σ², so this many times it is an error of 5.7σ.
    private const double FarOut = 25;

    // With one degree of freedom a difference must be 12.7 standard errors, and with five 2.6.
    private const int WantedFreedom = 5;

    /// <summary>
    /// The number of cosine components in a standard error, and so its degrees of freedom: the 0.4·T^⅔ slowest (Lazarus,
    /// Lewis, Stock and Watson 2018), as far as the overlap of the forecasts leaves them undamped. If those are too few,
    /// faster ones join them, down to a period of two horizons.
    /// </summary>
    public int DegreesOfFreedom =>
        Math.Max(
            Math.Min((int)(0.4 * Math.Pow(Origins, 2.0 / 3)), Math.Max(Undamped, Math.Min(WantedFreedom, Origins / Horizon))),
            1
        );

    /// <summary>How many standard errors either side make a 95% interval.</summary>
    public double CriticalValue => Quantiles.Student(0.95, DegreesOfFreedom);

    /// <summary>The fewest origins that get a verdict.</summary>
    public int Needed => Math.Max(FewestOrigins, 2 * Horizon);

    /// <summary>The number of components whose period spans eight horizons.</summary>
    private int Undamped => Math.Max(Origins / (4 * Horizon), 1);

    /// <summary>
    /// The indices of the origins whose squared errors are far beyond the rest, if together they are most of the sum.
    /// </summary>
    public static int[] Dominant(double[] squares)
    {
        double bound = FarOut * squares.Order().ElementAt((3 * squares.Length / 4) - (squares.Length > 1 ? 1 : 0));
        int[] far = [.. Enumerable.Range(0, squares.Length).Where(i => squares[i] > bound)];
        return squares.Length >= FewestOrigins && far.Sum(i => squares[i]) >= squares.Sum() / 2 ? far : [];
    }

    /// <summary>
    /// The standard error of the terms' mean, by the equal-weighted cosine estimator: the mean square of their slowest
    /// components.
    /// </summary>
    public double ErrorOfMean(double[] terms)
    {
        int count = terms.Length;
        double Component(int j) => terms.Select((term, t) => term * Math.Cos(Math.PI * j * (t + 0.5) / count)).Sum() / count;
        double[] damping = [.. Enumerable.Range(1, DegreesOfFreedom).Select(Damping)];
        return Math.Sqrt(2 * damping.Select((gain, i) => Math.Pow(Component(i + 1) / gain, 2)).Average());
    }

    /// <param name="difference">One method's error less another's.</param>
    /// <param name="smaller">The smaller of the two errors.</param>
    /// <param name="isDominated">Whether a few origins dominate either.</param>
    public ComparisonVerdict Judge(Estimate difference, double smaller, bool isDominated)
    {
        double reach = CriticalValue * difference.StandardError;
        if (Scored < Needed || !double.IsFinite(reach))
            return ComparisonVerdict.Undecided;

        // Equal forecasts by two routes differ in their last digits, and may do so steadily.
        if (Math.Abs(difference.Value) > reach + (1e-9 * smaller))
            return difference.Value < 0 ? ComparisonVerdict.Better : ComparisonVerdict.Worse;
        return !isDominated && Math.Abs(difference.Value) + reach <= TieMargin * smaller
            ? ComparisonVerdict.Tie
            : ComparisonVerdict.Undecided;
    }

    /// <summary>What a moving average over the horizon, the most that overlap can do, leaves of a component.</summary>
    private double Damping(int component)
    {
        double half = Math.PI * component / (2.0 * Origins);
        return component <= Undamped ? 1 : Math.Sin(Horizon * half) / (Horizon * Math.Sin(half));
    }
}
