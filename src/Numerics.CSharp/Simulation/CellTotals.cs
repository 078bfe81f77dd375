namespace ArSelect.Simulation;

/// <summary>
/// What a cell's replications add up to. A predictor's loss is (forecast − conditional mean)²/σ². The predictors are the
/// baseline, the criteria, and those of fixed order; each has three sums: of its loss, its square, and its product with the
/// baseline's.
/// </summary>
/// <param name="Sums">The three sums of each predictor.</param>
/// <param name="Counts">For each criterion, how often it chose each predictor of fixed order.</param>
internal sealed record CellTotals(ExactSum[] Sums, long[] Counts)
{
    public const int SumsEach = 3;

    public static CellTotals Empty(int criteria, int fixedPredictors) =>
        new(new ExactSum[SumsEach * (1 + criteria + fixedPredictors)], new long[criteria * fixedPredictors]);

    public void Add(CellTotals other)
    {
        for (int i = 0; i < Sums.Length; i++)
            Sums[i] += other.Sums[i];
        for (int i = 0; i < Counts.Length; i++)
            Counts[i] += other.Counts[i];
    }

    /// <summary>A predictor's mean loss, in the given unit.</summary>
    public Estimate Loss(int predictor, int replications, double unit)
    {
        double sum = Sum(predictor, 0),
            mean = sum / replications;
        return new(mean * unit, ErrorOfMean(Sum(predictor, 1) - (mean * sum), replications) * unit);
    }

    /// <summary>
    /// The baseline's mean loss a over a predictor's b. To first order its error is that of the mean of a − ratio·b, over b.
    /// </summary>
    public Estimate Efficiency(int predictor, int replications)
    {
        double ratio = Sum(0, 0) / Sum(predictor, 0);
        double squares = Sum(0, 1) - (2 * ratio * Sum(predictor, 2)) + (ratio * ratio * Sum(predictor, 1));
        return new(ratio, ErrorOfMean(squares, replications) * replications / Sum(predictor, 0));
    }

    private static double ErrorOfMean(double centredSquares, int count) =>
        Math.Sqrt(Math.Max(centredSquares, 0) / (count - 1) / count);

    private double Sum(int predictor, int which) => Sums[(SumsEach * predictor) + which].ToDouble();
}
