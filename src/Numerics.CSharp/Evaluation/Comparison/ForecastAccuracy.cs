using ArSelect.Evaluation;

namespace ArSelect;

/// <summary>How one method forecast, over all origins and steps.</summary>
public sealed class ForecastAccuracy
{
    // Each origin's mean loss over its steps.
    private readonly double[] squares;
    private readonly double[] absolutes;

    /// <param name="name">The method.</param>
    /// <param name="forecasts">Those of each origin.</param>
    /// <param name="series">The whole series.</param>
    /// <param name="first">The number of values that the first origin saw.</param>
    /// <param name="scale">What MASE divides by.</param>
    internal ForecastAccuracy(
        string name,
        IReadOnlyList<IReadOnlyList<ForecastStep>> forecasts,
        double[] series,
        int first,
        double scale
    )
    {
        int origins = forecasts.Count;
        int horizon = forecasts[0].Count;
        int covered = 0;
        var future = series.AsSpan(first);
        Name = name;
        Forecasts = forecasts;
        Scale = scale;
        bool HasTarget(int origin) => series.AsSpan(first + origin, horizon).Count(double.NaN) < horizon;
        int[] scored = [.. Enumerable.Range(0, origins).Where(HasTarget)];
        Design = new(origins, horizon, scored.Length);
        squares = new double[origins];
        absolutes = new double[origins];
        var byStep = new double[horizon];

        // A gap is no target, and every value that is there counts alike.
        var targets = new double[horizon];
        for (int h = 0; h < horizon; h++)
            targets[h] = origins - future.Slice(h, origins).Count(double.NaN);
        double perOrigin = targets.Sum() / origins;
        for (int i = 0; i < origins; i++)
        {
            for (int h = 0; h < horizon; h++)
            {
                if (double.IsNaN(future[i + h]))
                    continue;
                var step = forecasts[i][h];
                double actual = future[i + h],
                    error = ErrorOf(step, actual);
                squares[i] += error * error / perOrigin;
                absolutes[i] += Math.Abs(error) / perOrigin;
                byStep[h] += error * error / targets[h];
                covered += step.Lower <= actual && actual <= step.Upper ? 1 : 0;
            }
        }

        Rmse = Math.Sqrt(squares.Average());
        Mae = absolutes.Average();
        Mase = Mae / scale;
        Coverage = covered / targets.Sum();
        int[] dominant = OriginSeries.Dominant(Array.ConvertAll(scored, i => squares[i]));
        DominantOrigins = Array.AsReadOnly(Array.ConvertAll(dominant, i => first + scored[i]));
        RmseByStep = Array.AsReadOnly(byStep.Select((square, h) => targets[h] > 0 ? Math.Sqrt(square) : double.NaN).ToArray());
    }

    /// <summary>From losses that are scaled already, one of each kind for each origin.</summary>
    internal ForecastAccuracy(
        string name,
        OriginSeries design,
        double[] squares,
        double[] absolutes,
        double[] rmseByStep,
        double coverage
    )
    {
        this.squares = squares;
        this.absolutes = absolutes;
        Name = name;
        Forecasts = [];
        Scale = 1;
        Design = design;
        Rmse = Math.Sqrt(squares.Average());
        Mase = Mae = absolutes.Average();
        Coverage = coverage;
        DominantOrigins = Array.AsReadOnly(Array.ConvertAll(OriginSeries.Dominant(squares), i => i + 1));
        RmseByStep = Array.AsReadOnly(rmseByStep);
    }

    /// <summary>
    /// The criterion's name, one such as <c>lags 1,2,12</c>, <c>auto</c>, <c>naive</c>, <c>mean</c> or <c>seasonal-naive</c>.
    /// </summary>
    public string Name { get; }

    /// <summary>The root mean squared error; +∞ if a forecast overflowed.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>
    /// The MAE over the mean of |x_t − x_{t−m}| before the first origin, where m is the period or 1. NaN if that mean is zero.
    /// </summary>
    public double Mase { get; }

    /// <summary>
    /// The origins, each as the number of values that it saw, whose errors are far beyond the others' and make up most of
    /// the squared error. Usually there are none.
    /// </summary>
    public IReadOnlyList<int> DominantOrigins { get; }

    /// <summary>The share of values that fell inside their intervals.</summary>
    public double Coverage { get; }

    /// <summary>The root mean squared error of each step ahead, from step 1.</summary>
    public IReadOnlyList<double> RmseByStep { get; }

    /// <summary>The forecasts made at each origin.</summary>
    public IReadOnlyList<IReadOnlyList<ForecastStep>> Forecasts { get; }

    internal OriginSeries Design { get; }

    /// <summary>What MASE divides by.</summary>
    internal double Scale { get; }

    /// <summary>This method's RMSE less that of another in the same comparison. <see cref="RmseVerdict"/> judges it.</summary>
    public Estimate RmseDifference(ForecastAccuracy other)
    {
        RequirePaired(other);

        // The delta method: an origin moves √mean by its own loss over twice that root.
        static double Influence(double square, double rmse) => rmse == 0 ? 0 : square / (2 * rmse);
        return new(
            Rmse - other.Rmse,
            Design.ErrorOfMean([.. squares.Zip(other.squares, (a, b) => Influence(a, Rmse) - Influence(b, other.Rmse))])
        );
    }

    /// <summary>This method's MAE less that of another in the same comparison.</summary>
    public Estimate MaeDifference(ForecastAccuracy other)
    {
        RequirePaired(other);
        return new(Mae - other.Mae, Design.ErrorOfMean([.. absolutes.Zip(other.absolutes, (a, b) => a - b)]));
    }

    /// <summary>
    /// How this method's RMSE compares with that of another in the same comparison, by Student's t at the 5% level.
    /// </summary>
    public ComparisonVerdict RmseVerdict(ForecastAccuracy other) =>
        Design.Judge(RmseDifference(other), Math.Min(Rmse, other.Rmse), IsEitherDominated(other));

    /// <summary>
    /// How this method's MAE compares with that of another in the same comparison, by Student's t at the 5% level.
    /// </summary>
    public ComparisonVerdict MaeVerdict(ForecastAccuracy other) =>
        Design.Judge(MaeDifference(other), Math.Min(Mae, other.Mae), IsEitherDominated(other));

    /// <summary>The error of a forecast; +∞ if it overflowed.</summary>
    internal static double ErrorOf(ForecastStep step, double actual) =>
        double.IsNaN(step.Value) ? double.PositiveInfinity : actual - step.Value;

    private bool IsEitherDominated(ForecastAccuracy other) => DominantOrigins.Count + other.DominantOrigins.Count > 0;

    private void RequirePaired(ForecastAccuracy other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.squares.Length != squares.Length || other.RmseByStep.Count != RmseByStep.Count)
            throw Require.Refusal($"The two methods have different origins or horizons. Take both from the same comparison.");
    }
}
