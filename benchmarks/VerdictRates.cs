namespace ArSelect.Benchmarks;

/// <summary>How often a comparison's verdicts and the warnings about few origins and few rows appear, where they should and where not.</summary>
internal static class VerdictRates
{
    private const int Runs = 1000;

    public static void Print()
    {
        Console.WriteLine(
            "| Methods | Process | n | Horizon | Better | Worse | Tie | Undecided |\n|---|---|--:|--:|--:|--:|--:|--:|"
        );
        foreach (var (n, horizon) in new[] { (144, 12), (144, 6), (144, 1), (48, 12), (24, 1), (400, 12) })
            Verdicts("average", 0.7, n, horizon);
        Verdicts("average", 0.95, 144, 12);
        foreach (var (n, horizon) in new[] { (400, 1), (400, 12), (144, 12) })
            Verdicts("naive", 0.2, n, horizon);
        Verdicts("naive", 0.7, 144, 1);

        Console.WriteLine("\n| Series | Origins dominate |\n|---|--:|");
        foreach (
            var (noise, n, spike) in new[]
            {
                (Noise.Gaussian, 30, 0),
                (Noise.Gaussian, 144, 0),
                (Noise.Laplace, 30, 0),
                (Noise.Laplace, 144, 0),
            }.Concat([(Noise.Gaussian, 144, 5), (Noise.Gaussian, 144, 10), (Noise.Gaussian, 144, 20)])
        )
        {
            double rate = Rate(run =>
            {
                double[] series = Path(0.5, n, run, noise);
                series[^20] += spike;
                return Autoregression
                    .Compare(series, [Criterion.TwoStage()])
                    .Warnings.Any(each => each.Kind == WarningKind.DominantOrigins);
            });
            Console.WriteLine($"| {noise}, n = {n}, a spike of {spike}σ | {rate:P1} |");
        }

        Console.WriteLine("\n| Series | A few rows decide |\n|---|--:|");
        FewRows("AR 0.9, n = 6", run => Path(0.9, 6, run));
        FewRows("A random walk, n = 12", run => Walk(Path(0, 12, run)));
        FewRows("Twice integrated, n = 200", run => Walk(Walk(Path(0, 200, run))));
        FewRows("AR 0.5, n = 100, ending in 1000σ", run => [.. Path(0.5, 99, run), 1000]);
        FewRows("AR 0.5, n = 100, ending in 30σ", run => [.. Path(0.5, 99, run), 30]);
        FewRows("Doubling with 10% noise, n = 20", run =>
            [.. Path(0, 20, run).Select((e, t) => Math.Pow(2, t) * Math.Exp(0.1 * e))]
        );
        FewRows("Doubling with 30% noise, n = 20", run =>
            [.. Path(0, 20, run).Select((e, t) => Math.Pow(2, t) * Math.Exp(0.3 * e))]
        );
        foreach (double first in new[] { 1e-9, 1e-3, 0.03, 0.3, 0.8 })
            FewRows($"Noise of 1e-12, then {first:G1}, then 1", run => [.. Path(0, 98, run).Select(x => 1e-12 * x), first, 1]);
    }

    private static double[] Path(double phi, int length, int run, Noise noise = Noise.Gaussian) =>
        [.. new PathGenerator([phi], [], 1, noise).Generate(length, 1, run).Values];

    private static double[] Walk(double[] steps)
    {
        double level = 0;
        return Array.ConvertAll(steps, step => level += step);
    }

    private static double Rate(Func<int, bool> happens) => Enumerable.Range(0, Runs).Count(happens) / (double)Runs;

    private static void FewRows(string name, Func<int, double[]> series) =>
        Console.WriteLine(
            $"| {name} | {Rate(run => Autoregression.Fit(series(run)).Warnings.Any(each => each.Kind == WarningKind.FewRows)):P1} |"
        );

    private static void Verdicts(string name, double phi, int n, int horizon)
    {
        ComparisonVerdict Verdict(int run)
        {
            var methods = Autoregression
                .Compare(Path(phi, n, run), [Criterion.TwoStage(), Criterion.Average], new() { Horizon = horizon })
                .Methods;
            return methods.First(method => method.Name == name).RmseVerdict(methods[0]);
        }

        var found = Enumerable.Range(0, Runs).ToLookup(Verdict);
        ComparisonVerdict[] columns =
        [
            ComparisonVerdict.Better,
            ComparisonVerdict.Worse,
            ComparisonVerdict.Tie,
            ComparisonVerdict.Undecided,
        ];
        Console.WriteLine(
            $"| `{name}` against `two-stage` | AR {phi} | {n} | {horizon} | {string.Join(" | ", columns.Select(each => $"{100.0 * found[each].Count() / Runs:F1}%"))} |"
        );
    }
}
