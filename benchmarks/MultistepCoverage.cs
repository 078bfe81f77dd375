namespace ArSelect.Benchmarks;

/// <summary>How often the 95% intervals of each method cover at n = 200: the least and the most over steps 1 to 12.</summary>
internal static class MultistepCoverage
{
    private const int Runs = 10_000;
    private const int Length = 200;
    private const int Horizon = 12;

    public static void Print()
    {
        Console.WriteLine(
            "\n| Process | Direct, order 2 | Direct | `ape` | Plug-in | Direct, the total |\n|---|--:|--:|--:|--:|--:|"
        );
        Row("White noise", new(), run => Path([], [], run));
        Row("AR 0.5", new(), run => Path([0.5], [], run));
        Row("AR 0.9", new(), run => Path([0.9], [], run));
        Row("AR 0.97", new(), run => Path([0.97], [], run));
        Row("AR 1.4, −0.7", new(), run => Path([1.4, -0.7], [], run));
        Row("AR 0.9, −0.81", new(), run => Path([0.9, -0.81], [], run));
        Row("AR 0.5, MA 0.8", new(), run => Path([0.5], [0.8], run));
        Row("AR 0.95, MA −0.7", new(), run => Path([0.95], [-0.7], run));
        Row("The same, `--max-order 2`", new() { MaxOrder = 2 }, run => Path([0.95], [-0.7], run));
        Row("AR 1.6, −0.9, MA −0.8, `--max-order 2`", new() { MaxOrder = 2 }, run => Path([1.6, -0.9], [-0.8], run));
        Row("Summed AR 0.5, `--difference 1`", new() { Differences = 1 }, run => Summed(Path([0.5], [], run)));
        Row("Summed MA −0.6, `--difference 1`", new() { Differences = 1 }, run => Summed(Path([], [-0.6], run)));
        Row("AR 0.7 on a line, with dummies", new() { Trend = Trend.Linear, Seasons = [Season.Dummies(12)] }, run =>
            [.. Path([0.7], [], run).Select((value, t) => value + (0.1 * t) + (t % 12))]
        );
    }

    private static double[] Path(double[] ar, double[] ma, int run) =>
        [.. new PathGenerator(ar, ma).Generate(Length + Horizon, 1, run).Values];

    public static double[] Summed(double[] steps)
    {
        double level = 0;
        return Array.ConvertAll(steps, step => level += step);
    }

    private static void Row(string process, ArOptions options, Func<int, double[]> series)
    {
        var runs = Batch.Run(Enumerable.Range(0, Runs), run =>
        {
            double[] values = series(run);
            var (past, future) = (values[..Length], values[Length..]);
            var usual = Autoregression.Fit(past, options: options);
            ArModel[] models =
            [
                Autoregression.Fit(past, 2, options).WithMultistep(Multistep.Direct, Horizon),
                usual.WithMultistep(Multistep.Direct, Horizon),
                Autoregression.Fit(past, Criterion.Ape(), options).WithMultistep(Multistep.Ape, Horizon),
                usual,
            ];
            var forecasts = Array.ConvertAll(models, model => model.Forecast(Horizon));
            bool[] Covered(Forecast forecast) =>
                [.. forecast.Steps.Zip(future, (step, value) => step.Lower <= value && value <= step.Upper)];

            // A total is drawn from paths, so it is tried on a tenth of the runs.
            bool[] total =
                run % 10 == 0 && forecasts[1].Total() is var sum ? [sum.Lower <= future.Sum() && future.Sum() <= sum.Upper] : [];
            return (bool[][])[.. forecasts.Select(Covered), total];
        });
        string Range(int model)
        {
            double[] shares =
            [
                .. Enumerable.Range(0, Horizon).Select(h => 100.0 * runs.Count(run => run.Result![model][h]) / Runs),
            ];
            return $"{shares.Min():F1}-{shares.Max():F1}";
        }

        double ofTotal = runs.SelectMany(run => run.Result![^1]).Average(isCovered => isCovered ? 100 : 0);
        Console.WriteLine($"| {process} | {string.Join(" | ", Enumerable.Range(0, 4).Select(Range))} | {ofTotal:F1} |");
    }
}
