namespace ArSelect.Benchmarks;

/// <summary>How well an estimated Box-Cox λ finds the true one, and what not knowing it costs the forecasts.</summary>
internal static class LambdaRecovery
{
    private const int Runs = 1000;
    private const int Horizon = 12;

    private static readonly ArOptions Seasonal = new() { Trend = Trend.Linear, Seasons = [Season.Dummies(12)] };

    public static void Print()
    {
        Console.WriteLine("| Series | n | λ | Median estimate | Middle 90% | MAE over the true λ's | Coverage | If λ is known |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (double lambda in new[] { -0.5, 0, 0.5, 1 })
            Row("Grows fourfold, with a season", 144, lambda, Seasonal, run => Growing(144, run));
        foreach (double lambda in new[] { 0, 1 })
            Row("The same", 48, lambda, Seasonal, run => Growing(48, run));
        Row("The same, 10% missing", 144, 0.5, Seasonal with { AllowGaps = true }, run => Holed(Growing(144, run), run));
        Row("AR 0.7, varying by about 30%", 144, 0, new(), run => [.. Path(0.7, 144, run).Select(x => 0.15 * x)]);
        Row("AR 0.7, varying by about 3%", 144, 0, new(), run => [.. Path(0.7, 144, run).Select(x => 0.015 * x)]);
    }

    private static double[] Path(double phi, int length, int run) =>
        [.. new PathGenerator([phi], []).Generate(length + Horizon, 1, run).Values];

    private static double[] Growing(int length, int run) =>
        [.. Path(0.5, length, run).Select((x, t) => ((double)t / length) + (0.06 * Math.Sin(Math.PI * t / 6)) + (0.025 * x))];

    private static double[] Holed(double[] values, int run)
    {
        var random = new Random(run);
        bool IsMissing(int t) => t > 0 && t < values.Length - Horizon && random.Next(10) == 0;
        return [.. values.Select((value, t) => IsMissing(t) ? double.NaN : value)];
    }

    /// <summary>A row for series that are given after the transform, on a scale where 0 stands for 100 and 1 for 400.</summary>
    private static void Row(string name, int n, double lambda, ArOptions options, Func<int, double[]> transformed)
    {
        var truth = Transform.BoxCox(lambda);
        var (low, high) = (truth.Apply(100), truth.Apply(400));
        var estimates = new double[Runs];
        Score estimated = new(),
            known = new();
        for (int run = 0; run < Runs; run++)
        {
            double[] series = Array.ConvertAll(transformed(run), x => truth.Undo(low + (x * (high - low))));
            var model = Autoregression.Fit(series[..n], Criterion.Bic, options with { Transform = Transform.EstimatedBoxCox });
            estimates[run] = model.Options.Transform.Lambda!.Value;
            estimated.Add(model, series[n..]);
            known.Add(Autoregression.Fit(series[..n], Criterion.Bic, options with { Transform = truth }), series[n..]);
        }

        Array.Sort(estimates);
        Console.WriteLine(
            $"| {name} | {n} | {lambda} | {estimates[Runs / 2]:F2} | {estimates[Runs / 20]:F2} to {estimates[^(Runs / 20)]:F2} | "
                + $"{estimated.Error / known.Error:F2} | {estimated.Coverage:F1} | {known.Coverage:F1} |"
        );
    }

    private sealed class Score
    {
        public double Error { get; private set; }

        /// <summary>That of 95% intervals, in percent, once every run is added.</summary>
        public double Coverage { get; private set; }

        public void Add(ArModel model, double[] future)
        {
            foreach (var (step, actual) in model.Forecast(Horizon).Steps.Zip(future))
            {
                Error += Math.Abs(actual - step.Value);
                Coverage += step.Lower <= actual && actual <= step.Upper ? 100.0 / (Runs * Horizon) : 0;
            }
        }
    }
}
