namespace ArSelect;

/// <summary>How one method forecast, over all origins and steps.</summary>
public sealed class ForecastAccuracy
{
    // Each origin's mean loss over its steps.
    private readonly double[] squares,
        absolutes;

    internal ForecastAccuracy(string name, IReadOnlyList<IReadOnlyList<ForecastStep>> forecasts, ReadOnlySpan<double> future)
    {
        int origins = forecasts.Count,
            horizon = forecasts[0].Count,
            covered = 0;
        (Name, Forecasts, squares, absolutes) = (name, forecasts, new double[origins], new double[origins]);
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
                    error = double.IsNaN(step.Value) ? double.PositiveInfinity : actual - step.Value;
                squares[i] += error * error / perOrigin;
                absolutes[i] += Math.Abs(error) / perOrigin;
                byStep[h] += error * error / targets[h];
                covered += step.Lower <= actual && actual <= step.Upper ? 1 : 0;
            }
        }

        (Rmse, Mae, Coverage) = (Math.Sqrt(squares.Average()), absolutes.Average(), covered / targets.Sum());
        RmseByStep = Array.AsReadOnly(byStep.Select((square, h) => targets[h] > 0 ? Math.Sqrt(square) : double.NaN).ToArray());
    }

    /// <summary>The criterion's name, one such as <c>lags 1,2,12</c>, <c>naive</c> or <c>mean</c>.</summary>
    public string Name { get; }

    /// <summary>The root mean squared error; +∞ if a forecast overflowed.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>The share of values that fell inside their intervals.</summary>
    public double Coverage { get; }

    /// <summary>The root mean squared error of each step ahead, from step 1.</summary>
    public IReadOnlyList<double> RmseByStep { get; }

    /// <summary>The forecasts made at each origin.</summary>
    public IReadOnlyList<IReadOnlyList<ForecastStep>> Forecasts { get; }

    /// <summary>This method's RMSE less that of another in the same comparison. Within about two standard errors of zero is a tie.</summary>
    public Estimate RmseDifference(ForecastAccuracy other)
    {
        RequirePaired(other);

        // The delta method: an origin moves √mean by its own loss over twice that root.
        static double Influence(double square, double rmse) => rmse == 0 ? 0 : square / (2 * rmse);
        return new(
            Rmse - other.Rmse,
            ErrorOfMean([.. squares.Zip(other.squares, (a, b) => Influence(a, Rmse) - Influence(b, other.Rmse))])
        );
    }

    /// <summary>This method's MAE less that of another in the same comparison.</summary>
    public Estimate MaeDifference(ForecastAccuracy other)
    {
        RequirePaired(other);
        return new(Mae - other.Mae, ErrorOfMean([.. absolutes.Zip(other.absolutes, (a, b) => a - b)]));
    }

    private void RequirePaired(ForecastAccuracy other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.squares.Length != squares.Length || other.RmseByStep.Count != RmseByStep.Count)
            throw Require.Refusal($"The two methods have different origins or horizons. Take both from the same comparison.");
    }

    /// <summary>
    /// The standard error of the mean of correlated terms, by the equal-weighted cosine estimator: the mean square of their
    /// 0.4·T^⅔ slowest cosine components (Lazarus, Lewis, Stock and Watson 2018). Origins within a horizon of each other
    /// share errors, so a component's period must also span eight horizons.
    /// </summary>
    private double ErrorOfMean(double[] terms)
    {
        int count = terms.Length,
            components = Math.Max((int)Math.Min(0.4 * Math.Pow(count, 2.0 / 3), count / (4.0 * RmseByStep.Count)), 1);
        double Component(int j) => terms.Select((term, t) => term * Math.Cos(Math.PI * j * (t + 0.5) / count)).Sum() / count;
        return Math.Sqrt(2 * Enumerable.Range(1, components).Average(j => Math.Pow(Component(j), 2)));
    }
}
