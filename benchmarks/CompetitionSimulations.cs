namespace ArSelect.Benchmarks;

/// <summary>What the competitions cannot show: the automatic forecast and the tests for a pattern on series of a known kind.</summary>
internal static class CompetitionSimulations
{
    private const int Horizon = 6;
    private const int Runs = 1_000;

    private static readonly (string Name, double[] Ar, double[] Ma)[] Stationary =
    [
        ("White noise", [], []),
        ("AR 0.5", [0.5], []),
        ("AR 0.9", [0.9], []),
        ("AR 0.95", [0.95], []),
        ("AR −0.6", [-0.6], []),
        ("MA 0.8", [], [0.8]),
        ("MA −0.8", [], [-0.8]),
        ("ARMA 0.7, 0.4", [0.7], [0.4]),
        ("Cyclic AR 1.3, −0.7", [1.3, -0.7], []),
        ("Sharply cyclic AR 1.65, −0.9", [1.65, -0.9], []),
    ];

    public static void Print()
    {
        Console.WriteLine(
            "\n| Process | MSE over two-stage's, n = 100 | n = 500 | Coverage, n = 100 | n = 500 |\n|---|--:|--:|--:|--:|"
        );
        List<double> ratios = [];
        foreach (var (name, ar, ma) in Stationary)
        {
            var small = AgainstTwoStage(new(ar, ma), 100);
            var large = AgainstTwoStage(new(ar, ma), 500);
            ratios.AddRange(small.Ratio, large.Ratio);
            Console.WriteLine($"| {name} | {small.Ratio:F3} | {large.Ratio:F3} | {small.Coverage:F1}% | {large.Coverage:F1}% |");
        }

        Console.WriteLine($"\nThe mean ratio is {ratios.Average():F3}.");
        Console.WriteLine(
            "\n| Percent called a trend / any period / the period 12 when asked | n = 24 | n = 48 | n = 120 | n = 500 |\n|---|--:|--:|--:|--:|"
        );
        foreach (var (name, ar, ma) in Stationary)
            Verdicts(name, ar, ma, (_, noise) => noise);
        Verdicts("Skewed noise, exp(x)", [], [], (_, noise) => Math.Exp(noise));
        Verdicts("Intermittent, 84% zeros", [], [], (_, noise) => noise > 1 ? Math.Ceiling(3 * (noise - 1)) : 0);
        Verdicts("Random walk", [], [], (_, noise) => noise, summed: true);
        Verdicts("Random walk, drift 0.5", [], [], (_, noise) => noise + 0.5, summed: true);
        Verdicts("White noise + 0.1t", [], [], (t, noise) => noise + (0.1 * t));
        Verdicts("AR 0.5 + sine of period 12, height 1", [0.5], [], (t, noise) => noise + Math.Sin(Math.Tau * t / 12));
        Verdicts("AR 0.5 + sine of period 12, height 3", [0.5], [], (t, noise) => noise + (3 * Math.Sin(Math.Tau * t / 12)));
        Verdicts("AR 0.5 + 4 at every 12th value", [0.5], [], (t, noise) => noise + (t % 12 == 5 ? 4 : 0));
    }

    /// <summary>Every other path is lifted above zero, where the transforms are candidates too. No period is given.</summary>
    private static (double Ratio, double Coverage) AgainstTwoStage(PathGenerator generator, int length)
    {
        double ours = 0;
        double theirs = 0;
        int covered = 0;
        for (int run = 0; run < Runs; run++)
        {
            double[] path = [.. generator.Generate(length + Horizon, length, run).Values.Select(value => value + (run % 2 * 50))];
            var automatic = AutoForecast.Fit(path[..length], Horizon, null, 0.95, null, new(1, default)).Steps;
            var plain = Autoregression.Fit(path[..length]).Forecast(Horizon).Steps;
            foreach (var (h, actual) in path[length..].Index())
            {
                ours += Math.Pow(automatic[h].Value - actual, 2);
                theirs += Math.Pow(plain[h].Value - actual, 2);
                covered += automatic[h].Lower <= actual && actual <= automatic[h].Upper ? 1 : 0;
            }
        }

        return (ours / theirs, 100.0 * covered / Runs / Horizon);
    }

    private static void Verdicts(string name, double[] ar, double[] ma, Func<int, double, double> value, bool summed = false)
    {
        var generator = new PathGenerator(ar, ma);
        Console.Write($"| {name} |");
        foreach (int length in (int[])[24, 48, 120, 500])
        {
            int trends = 0;
            int found = 0;
            int confirmed = 0;
            for (int run = 0; run < Runs; run++)
            {
                double[] series = [.. generator.Generate(length, length, run).Values.Select((noise, t) => value(t, noise))];
                for (int t = 1; summed && t < length; t++)
                    series[t] += series[t - 1];
                var pattern = SeriesPattern.Of(series);
                trends += pattern.Trends ? 1 : 0;
                found += Math.Min(1, pattern.Periods.Count);
                confirmed += SeriesPattern.Of(series, [12]).Periods.Count;
            }

            Console.Write($" {100.0 * trends / Runs:0.#} / {100.0 * found / Runs:0.#} / {100.0 * confirmed / Runs:0.#} |");
        }

        Console.WriteLine();
    }
}
