using System.Diagnostics;
using System.Globalization;
using ArSelect.Kernels;

namespace ArSelect.Benchmarks;

/// <summary>Scores the automatic forecast on a folder of competition series, and times it against R's <c>ets</c>.</summary>
internal static class CompetitionBenchmark
{
    private const string Timed = "tourism monthly";

    // ets takes about half a second a series, so it is timed on a share of them.
    private const int Every = 6;

    private static readonly string[] Parts = ["scores", "simulations", "speed", "stale", "horizons", "multistep"];

    /// <summary>Takes the folder, and then the parts to run if not all. Returns the exit code.</summary>
    public static int Run(string[] arguments)
    {
        if (arguments is not [string folder, .. var parts] || !Directory.Exists(folder) || parts.Except(Parts).Any())
        {
            Console.Error.WriteLine(
                $"Usage: competition FOLDER [{string.Join("] [", Parts)}], where FOLDER holds CSV files of series."
            );
            return 2;
        }

        var all = CompetitionSeries.Read(folder);
        parts = parts.Length > 0 ? parts : Parts;
        if (parts.Contains("scores"))
            Scores(all);
        if (parts.Contains("simulations"))
            CompetitionSimulations.Print();
        if (parts.Contains("speed"))
            Speed([.. all.Where(series => series.Group == Timed).Where((_, i) => i % Every == 0)]);
        if (parts.Contains("stale"))
            Stale(all);
        if (parts.Contains("horizons"))
            Console.WriteLine($"\n{DatedBenchmark.Moves([.. all.AsParallel().Select(Move)])}");
        if (parts.Contains("multistep"))
            MultistepCompetition.Print(all);
        return 0;
    }

    private static AutoForecast Automatic(CompetitionSeries series, int[]? periods) =>
        AutoForecast.Fit(series.Past, series.Future.Length, periods, 0.95, null, new Work(1, default));

    private static double Move(CompetitionSeries series) =>
        DatedBenchmark.Move(horizon => AutoForecast.Of(series.Past, horizon, series.Periods).Result);

    private static void Scores(CompetitionSeries[] all)
    {
        Console.WriteLine(
            "\n| Group | Series | Naive MASE | MASE | MSIS | Coverage | At 80% | sMAPE | Undated MASE | Hinted |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|"
        );
        List<string> halves = [];
        foreach (var group in all.GroupBy(series => series.Group))
        {
            AutoForecast[] forecasts = [.. group.Select(series => Automatic(series, series.Periods))];
            CompetitionScore[] scores =
            [
                .. group.Zip(forecasts, (series, forecast) => CompetitionScore.Of(series, forecast.Steps)),
            ];
            double narrow = group
                .Zip(forecasts, (series, forecast) => CompetitionScore.Of(series, forecast.StepsAt(0.8)).Coverage)
                .Average();
            var mean = CompetitionScore.Mean(scores);
            double naive = group.Average(series => CompetitionScore.Of(series, Naive(series)).Mase);
            double undated = group.Average(series => CompetitionScore.Of(series, Automatic(series, null).Steps).Mase);
            double hinted = group.Average(series =>
                SeriesPattern.Of(series.Past, series.Periods) is { Trends: false, Periods: [] } ? 0 : 100
            );
            Console.WriteLine(
                $"| {group.Key} | {scores.Length} | {naive:F3} | {mean} | {100 * narrow:F1}% | {mean.Smape:F2} | {undated:F3} | {hinted:F0}% |"
            );
            if (scores.Length > 1)
                halves.Add(
                    $"| {group.Key} | {Half(scores, 0)} | {Half(scores, 1)} | {scores.Where((_, i) => i % 4 == 0).Average(s => s.Mase):F3} |"
                );
        }

        Console.WriteLine(
            "\n| Group | Series 1, 3, …: MASE | MSIS | Coverage | Series 2, 4, …: MASE | MSIS | Coverage | Series 1, 5, …: MASE |\n|---|--:|--:|--:|--:|--:|--:|--:|"
        );
        halves.ForEach(Console.WriteLine);
    }

    /// <summary>
    /// Each model is applied after half of its series' future. Real series have no known truth, so the warning is judged by how
    /// the forecasts of the other half then fare.
    /// </summary>
    private static void Stale(CompetitionSeries[] all)
    {
        var results = all.Select(series =>
        {
            int half = series.Future.Length / 2;
            var rest = series with { Past = [.. series.Past, .. series.Future[..half]], Future = series.Future[half..] };
            var applied = FittedModel.Of(Automatic(series, series.Periods)).Apply(rest.Past);
            var score = CompetitionScore.Of(rest, applied.Forecast(rest.Future.Length).Steps);
            return (IsStale: StaleRates.IsStale(applied), Score: score);
        });
        Console.WriteLine("\n| Said to be stale | Series | MASE | MSIS | Coverage |\n|---|--:|--:|--:|--:|");
        foreach (var group in results.GroupBy(result => result.IsStale, result => result.Score))
            Console.WriteLine($"| {(group.Key ? "Yes" : "No")} | {group.Count()} | {CompetitionScore.Mean(group)} |");
    }

    private static CompetitionScore Half(CompetitionScore[] scores, int first) =>
        CompetitionScore.Mean(scores.Where((_, i) => i % 2 == first));

    private static IEnumerable<ForecastStep> Naive(CompetitionSeries series) =>
        series.Future.Select((_, h) => ForecastStep.Around(h + 1, series.Past[^(series.Lag - (h % series.Lag))], 0, 0));

    /// <summary>Both run on one thread, and neither's start-up or reading is timed. The scores show that both did the work.</summary>
    private static void Speed(CompetitionSeries[] sample)
    {
        if (sample.Length == 0 || Command.Try("Rscript", "-e", "library(forecast)") is null)
        {
            Console.Error.WriteLine(
                $"The timing needs the group '{Timed}' and R's forecast. On Debian: apt-get install r-cran-forecast"
            );
            return;
        }

        // The first passes warm the code up, and the median leaves them out.
        var passes = new double[151];
        AutoForecast[] ours = [];
        for (int pass = 0; pass < passes.Length; pass++)
        {
            var clock = Stopwatch.StartNew();
            ours = Array.ConvertAll(sample, series => Automatic(series, series.Periods));
            passes[pass] = clock.Elapsed.TotalSeconds / sample.Length;
        }

        double seconds = passes.Order().ElementAt(passes.Length / 2);
        var (theirSeconds, theirs) = Ets(sample);
        var ourScore = CompetitionScore.Mean(sample.Zip(ours, (series, forecast) => CompetitionScore.Of(series, forecast.Steps)));
        Console.WriteLine(
            $"\n| {sample.Length} series of {Timed} | Time a series | Ratio | MASE | MSIS | Coverage |\n|---|--:|--:|--:|--:|--:|"
        );
        Console.WriteLine($"| Automatic | {seconds * 1e3:G3} ms | | {ourScore} |");
        Console.WriteLine($"| R `ets` | {theirSeconds * 1e3:F0} ms | {theirSeconds / seconds:N0}× | {theirs} |");
    }

    private static (double Seconds, CompetitionScore Score) Ets(CompetitionSeries[] sample)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(
                file,
                sample.Select(series => $"{series.Periods[0]} {series.Future.Length} {string.Join(' ', series.Past)}")
            );
            double[][] rows = Array.ConvertAll(
                Command.Run("Rscript", Path.Combine(AppContext.BaseDirectory, "peers", "ets.R"), file).Output.Trim().Split('\n'),
                line => Array.ConvertAll(line.Trim().Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture))
            );
            var scores = sample.Select(
                (series, i) =>
                    CompetitionScore.Of(
                        series,
                        rows[i + 1]
                            .Chunk(3)
                            .Select((cells, h) => new ForecastStep(h + 1, cells[0], double.NaN, cells[1], cells[2]))
                    )
            );
            return (rows[0][0] / sample.Length, CompetitionScore.Mean(scores));
        }
        finally
        {
            File.Delete(file);
        }
    }
}
