namespace ArSelect.Benchmarks;

/// <summary>How often a model that is applied to new values is said to be stale, when it is sound and when it is not.</summary>
internal static class StaleRates
{
    private const int Runs = 1000;

    private static readonly ArOptions Dummies = new() { Seasons = [Season.Dummies(12)] };

    // The noise is that of the new values, as a function of standard normal noise.
    private static readonly (string Name, Func<double, double> Noise, double Shift)[] Changes =
    [
        ("None", noise => noise, 0),
        ("Level + 1", noise => noise, 1),
        ("Level + 3", noise => noise, 3),
        ("Level + 25", noise => noise, 25),
        ("Noise × 1.5", noise => 1.5 * noise, 0),
        ("Noise × 3", noise => 3 * noise, 0),
    ];

    public static void Print()
    {
        Console.WriteLine("| Change | Dummies: 3 new values | 12 | 36 | Automatic: 3 | 12 | 36 |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, noise, shift) in Changes)
        {
            double[] Series(int run) => Seasonal(156, run, 0.5, (t, shock) => t < 120 ? shock : noise(shock), shift);
            Row(name, Series, 120, Dummies, [12]);
        }

        Console.WriteLine("\n| Sound model | By hand: 3 new values | 12 | 36 | Automatic: 3 | 12 | 36 |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        Row("Seasonal, n = 36", run => Seasonal(72, run, 0.5, (_, shock) => shock), 36, Dummies, [12]);
        Row("Seasonal, heavy tails", run => Seasonal(156, run, 0.5, (_, shock) => shock * Math.Abs(shock)), 120, Dummies, [12]);
        Row("AR 0.95, n = 120", run => Path(156, run, 0.95, (_, shock) => shock), 120, new(), []);
        Row("Random walk, n = 120", run => Path(156, run, 1, (_, shock) => shock), 120, new() { Differences = 1 }, []);
        Row("White noise, n = 20", run => Path(56, run, 0, (_, shock) => shock), 20, new(), []);
    }

    /// <summary>An AR(1) whose shocks are a function of the time and of standard normal noise.</summary>
    internal static double[] Path(int length, int run, double phi, Func<int, double, double> shock)
    {
        const int BurnIn = 100;
        double level = 0;
        var noise = new PathGenerator([], []).Generate(BurnIn + length, 19, run).Values;
        return noise.Select((draw, t) => 100 + (level = (phi * level) + shock(t - BurnIn, draw))).ToArray()[BurnIn..];
    }

    /// <summary>The same with a season of period 12, and with a shift from value 121 on.</summary>
    internal static double[] Seasonal(int length, int run, double phi, Func<int, double, double> shock, double shift = 0) =>
        [
            .. Path(length, run, phi, shock)
                .Select((value, t) => value + (5 * Math.Sin(Math.Tau * t / 12)) + (t < 120 ? 0 : shift)),
        ];

    private static void Row(string name, Func<int, double[]> series, int fitted, ArOptions options, int[] periods)
    {
        int[] counts = [3, 12, 36];
        var runs = Batch.Run(Enumerable.Range(0, Runs), run =>
        {
            double[] values = series(run);
            FittedModel[] models =
            [
                FittedModel.Of(Autoregression.Fit(values[..fitted], options: options)),
                FittedModel.Of(AutoForecast.Of(values[..fitted], 12, periods)),
            ];
            return models.SelectMany(model => counts.Select(count => IsStale(model.Apply(values[..(fitted + count)])))).ToArray();
        });
        var rates = Enumerable.Range(0, 2 * counts.Length).Select(cell => 100.0 * runs.Count(run => run.Result![cell]) / Runs);
        Console.WriteLine($"| {name} | {string.Join(" | ", rates.Select(rate => $"{rate:0.#}"))} |");
    }

    internal static bool IsStale(FittedModel model) => model.Warnings.Any(warning => warning.Kind == WarningKind.StaleModel);
}
