namespace ArSelect.Benchmarks;

/// <summary>How often the 95% intervals of a model with links cover, on processes that the links suit.</summary>
internal static class LinkCoverage
{
    private const int Runs = 2000;
    private const int Horizon = 12;

    public static void Print()
    {
        Console.WriteLine("| Link | Process | n = 48: 1 step | 12 steps | n = 240: 1 step | 12 steps |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|");
        var walk = new ArOptions { Differences = 1, Trend = Trend.None };
        Row("pattern:12", new(), "A season and AR 0.5", (n, run) => StaleRates.Seasonal(n, run, 0.5, (_, shock) => shock));
        Row("recent-mean", walk, "A random walk with drift", (n, run) => StaleRates.Path(n, run, 1, (_, shock) => 0.5 + shock));
        Row("clip", walk, "A random walk", (n, run) => StaleRates.Path(n, run, 1, (_, shock) => shock));
        Row("clip", walk, "The same, its largest 5% of steps tripled", (n, run) =>
            StaleRates.Path(n, run, 1, (_, shock) => Math.Abs(shock) > 1.96 ? 3 * shock : shock)
        );
    }

    private static void Row(string link, ArOptions options, string process, Func<int, int, double[]> series)
    {
        options = options with { Links = [Link.Parse(link)] };
        List<string> cells = [];
        foreach (int n in (int[])[48, 240])
        {
            var runs = Batch.Run(Enumerable.Range(0, Runs), run =>
            {
                double[] values = series(n + Horizon, run);
                var steps = Autoregression.Fit(values[..n], options: options).Forecast(Horizon).Steps;
                return steps.Zip(values[n..], (step, value) => step.Lower <= value && value <= step.Upper).ToArray();
            });
            foreach (int h in (int[])[0, Horizon - 1])
                cells.Add($"{100.0 * runs.Count(run => run.Result![h]) / Runs:F1}");
        }

        Console.WriteLine($"| `{link}` | {process} | {string.Join(" | ", cells)} |");
    }
}
