namespace ArSelect.Benchmarks;

/// <summary>
/// The direct forecast of a step that is long for its series: its error, its interval, and the warning about it.
/// </summary>
internal static class MultistepStrain
{
    private const int Runs = 4000;

    public static void Print()
    {
        Console.WriteLine("\n| Process | n | h | RMSE over plug-in's | Coverage | Warned | RMSE ratio if warned | If not |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        var walk = new ArOptions { Differences = 1 };
        Row("AR 0.9", [0.9], new(), 200, 12);
        Row("AR 0.9", [0.9], new(), 100, 36);
        Row("AR 0.9", [0.9], new(), 60, 36);
        Row("White noise", [], new(), 60, 45);
        Row("Random walk", [], walk, 100, 36);
        Row("Random walk", [], walk, 60, 22);
        Row("Random walk", [], walk, 60, 44);
        Row("Random walk, with dummies", [], walk with { Seasons = [Season.Dummies(12)] }, 60, 18);
    }

    private static void Row(string process, double[] ar, ArOptions options, int n, int horizon)
    {
        Outcome[] runs = [.. Batch.Run(Enumerable.Range(0, Runs), Try).Select(item => item.Result!)];
        static string Ratio(Outcome[] some) =>
            some.Length < 40 ? "" : $"{Math.Sqrt(some.Sum(run => run.Direct) / some.Sum(run => run.PlugIn)):F2}";
        Outcome[] warned = Array.FindAll(runs, run => run.IsWarned);
        Console.WriteLine(
            $"| {process} | {n} | {horizon} | {Ratio(runs)} | {100.0 * runs.Count(run => run.IsCovered) / Runs:F1}% | "
                + $"{100.0 * warned.Length / Runs:F0}% | {Ratio(warned)} | {Ratio(Array.FindAll(runs, run => !run.IsWarned))} |"
        );

        Outcome Try(int run)
        {
            double[] values = [.. new PathGenerator(ar, []).Generate(n + horizon, 1, run).Values];
            values = options.Differences > 0 ? MultistepCoverage.Summed(values) : values;
            var usual = Autoregression.Fit(values[..n], options: options);
            var forecast = usual.WithMultistep(Multistep.Direct, horizon).Forecast(horizon);
            var (last, actual) = (forecast.Steps[^1], values[^1]);
            return new(
                Math.Pow(last.Value - actual, 2),
                Math.Pow(usual.Forecast(horizon).Steps[^1].Value - actual, 2),
                last.Lower <= actual && actual <= last.Upper,
                forecast.Warnings.Any(warning => warning.Kind == WarningKind.Extrapolation)
            );
        }
    }

    /// <summary>The squared errors of the last step, and what the direct forecast said.</summary>
    private sealed record Outcome(double Direct, double PlugIn, bool IsCovered, bool IsWarned);
}
