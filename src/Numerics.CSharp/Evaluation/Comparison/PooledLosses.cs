namespace ArSelect.Evaluation;

/// <summary>One method's errors in a batch, scaled as in MASE and averaged across the series at each origin.</summary>
internal sealed class PooledLosses
{
    /// <param name="name">The method, which every comparison has.</param>
    /// <param name="comparisons">Those of the series.</param>
    /// <param name="origins">How their origins line up.</param>
    public PooledLosses(string name, Comparison[] comparisons, SharedOrigins origins)
    {
        var methods = Array.ConvertAll(comparisons, each => each.Methods.First(method => method.Name == name));
        var squares = new double[origins.Groups.Length];
        var absolutes = new double[squares.Length];
        var byStep = new double[comparisons[0].Horizon];
        var targetsByStep = new double[byStep.Length];
        SquaresBySeries = new double[comparisons.Length];
        double covered = 0;
        for (int at = 0; at < squares.Length; at++)
        {
            foreach (var (series, origin) in origins.Groups[at])
            {
                var targets = comparisons[series].Targets(origin);
                double weight = 1.0 / origins.Groups[at].Length / (targets.Length - targets.Count(double.NaN));
                for (int h = 0; h < targets.Length; h++)
                {
                    if (double.IsNaN(targets[h]))
                        continue;
                    var step = methods[series].Forecasts[origin][h];
                    double error = ForecastAccuracy.ErrorOf(step, targets[h]) / methods[series].Scale;
                    squares[at] += weight * error * error;
                    absolutes[at] += weight * Math.Abs(error);
                    SquaresBySeries[series] += weight * error * error;
                    byStep[h] += weight * error * error;
                    targetsByStep[h] += weight;
                    covered += step.Lower <= targets[h] && targets[h] <= step.Upper ? weight : 0;
                }
            }
        }

        double[] rmseByStep = [.. byStep.Zip(targetsByStep, (sum, weight) => Math.Sqrt(sum / weight))];
        Accuracy = new(name, origins.Design, squares, absolutes, rmseByStep, covered / squares.Length);
    }

    public ForecastAccuracy Accuracy { get; }

    /// <summary>What each series adds to the sum of the origins' squared errors.</summary>
    public double[] SquaresBySeries { get; }
}
