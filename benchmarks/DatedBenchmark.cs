using System.Diagnostics;
using System.Globalization;
using ArSelect.Automatic;

namespace ArSelect.Benchmarks;

/// <summary>Scores the automatic forecast on a folder of dated series, and times it against R's Prophet.</summary>
internal static class DatedBenchmark
{
    private const double Level = 0.8;
    private const int TenYears = 3653;

    private static readonly string[] Parts = ["scores", "horizons", "speed"];

    /// <summary>Takes the folder, and then the parts to run if not all. Returns the exit code.</summary>
    public static int Run(string[] arguments)
    {
        if (arguments is not [string folder, .. var parts] || !Directory.Exists(folder) || parts.Except(Parts).Any())
        {
            Console.Error.WriteLine($"Usage: dated FOLDER [{string.Join("] [", Parts)}], where FOLDER holds CSV files.");
            return 2;
        }

        var all = DatedCase.Read(folder);
        parts = parts.Length > 0 ? parts : Parts;
        if (parts.Contains("scores"))
            Scores(all);
        if (parts.Contains("horizons"))
            Horizons(all.Where(each => each.Past.Regressors.Count == 0));
        if (parts.Contains("speed") && Array.Find(all, each => each.Past is { Periods: [7], Count: >= TenYears }) is { } daily)
            Speed(daily);
        return 0;
    }

    private static Forecast Automatic(TimeSeries past, int horizon, int threads = 1)
    {
        var options = new AutoOptions { Regressors = past.Regressors }.For(past);
        return AutoFit.Model(past, options, horizon, Level, null, new(threads, default)).Forecast(horizon, Level);
    }

    private static void Scores(DatedCase[] all)
    {
        Console.WriteLine("\n| Set | Cases | MASE | Interval score | Coverage | Of totals | Gain, tuned half | Other |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var set in all.GroupBy(each => each.Set))
        {
            Score[] scores = [.. set.AsParallel().Select(Score.Of)];
            double Gain(bool isTuned)
            {
                var half = Array.FindAll(scores, score => score.IsTuned == isTuned);
                return 100 * (1 - (half.Sum(score => score.Mase) / half.Sum(score => score.UndatedMase)));
            }

            double totals = scores.Select(score => score.OfTotal).Where(double.IsFinite).Average();
            Console.WriteLine(
                $"| {set.Key} | {scores.Length} | {scores.Average(s => s.Mase):F3} | {scores.Average(s => s.Interval):F2} | "
                    + $"{100 * scores.Average(s => s.Coverage):F0}% | {100 * totals:F0}% | {Gain(true):F0}% | {Gain(false):F0}% |"
            );
        }
    }

    /// <summary>How far the first step and its upper limit move with the horizon that is asked for.</summary>
    private static void Horizons(IEnumerable<DatedCase> cases)
    {
        var sample = cases.GroupBy(each => each.Set).SelectMany(set => set.Take(10));
        double[] moves = [.. sample.AsParallel().Select(each => Move(horizon => Automatic(each.Past, horizon)))];
        Console.WriteLine($"\n{Moves(moves)}");
    }

    /// <summary>The greatest relative change in the first step or its upper limit, among horizons from 1 to 1,000.</summary>
    public static double Move(Func<int, Forecast> forecast)
    {
        ForecastStep[] first = [.. ((int[])[1, 12, 100, 1000]).Select(horizon => forecast(horizon).Steps[0])];
        static double Change(double from, double to) => from == to ? 0 : Math.Abs((to / from) - 1);
        return first.Max(step => Math.Max(Change(first[0].Value, step.Value), Change(first[0].Upper, step.Upper)));
    }

    public static string Moves(double[] moves) =>
        $"Of {moves.Length} first steps, {moves.Count(move => move > 1e-3)} moved by over 0.1% with the horizon, "
        + $"{moves.Count(move => move > 0.01)} by over 1%, and the furthest by {100 * moves.Max():G2}%.";

    /// <summary>Neither's start-up or reading is timed. The errors show that both did the work.</summary>
    private static void Speed(DatedCase daily)
    {
        if (Command.Try("Rscript", "-e", "library(prophet)") is null)
        {
            Console.Error.WriteLine("The timing needs R's prophet. On Debian: apt-get install r-cran-prophet");
            return;
        }

        var times = daily.Past.Times! with { Positions = daily.Past.Times!.Positions[^TenYears..] };
        var past = new TimeSeries(daily.Past.Numbers[^TenYears..]) { Times = times };
        double[] theirs = Prophet(past);
        double Mase(IEnumerable<double> values) => values.Zip(daily.Future, (a, b) => Math.Abs(a - b)).Average() / daily.Scale;
        Console.WriteLine("\n| Ten years of days | Time | Prophet's over it | MASE |\n|---|--:|--:|--:|");
        foreach (int threads in (int[])[1, Environment.ProcessorCount])
        {
            // The first passes warm the code up, and the median leaves them out.
            var passes = new double[81];
            Forecast? ours = null;
            for (int pass = 0; pass < passes.Length; pass++)
            {
                var clock = Stopwatch.StartNew();
                ours = Automatic(past, daily.Future.Length, threads);
                passes[pass] = clock.Elapsed.TotalSeconds;
            }

            double seconds = Kernels.Vectors.Median(passes);
            double mase = Mase(ours!.Steps.Select(step => step.Value));
            Console.WriteLine($"| {threads} thread(s) | {1e3 * seconds:F0} ms | {theirs[0] / seconds:F0}× | {mase:F3} |");
        }

        Console.WriteLine($"| Prophet | {1e3 * theirs[0]:F0} ms | | {Mase(theirs[1..]):F3} |");
    }

    /// <summary>Its seconds, and then its forecasts.</summary>
    private static double[] Prophet(TimeSeries past)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, past.Select((value, t) => $"{past.TimeAt(t)},{value}"));
            string output = Command.Run("Rscript", Path.Combine(AppContext.BaseDirectory, "peers", "prophet.R"), file).Output;
            return Array.ConvertAll(output.Trim().Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture));
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>Means over the observed steps of one forecast. A total with a gap in it is not scored.</summary>
    private sealed record Score(bool IsTuned, double Mase, double Interval, double Coverage, double OfTotal, double UndatedMase)
    {
        public static Score Of(DatedCase each)
        {
            var forecast = Automatic(each.Past, each.Future.Length);
            var undated = AutoForecast.Of(new TimeSeries(each.Past.Numbers), each.Future.Length, each.Past.Periods);
            double Mean(IEnumerable<ForecastStep> steps, Func<ForecastStep, double, double> loss) =>
                steps.Zip(each.Future).Where(pair => !double.IsNaN(pair.Second)).Average(pair => loss(pair.First, pair.Second));
            double Error(ForecastStep step, double actual) => Math.Abs(actual - step.Value) / each.Scale;
            static double Miss(ForecastStep step, double actual) => Math.Abs(actual - Math.Clamp(actual, step.Lower, step.Upper));
            double Width(ForecastStep step, double actual) => step.Upper - step.Lower + (2 / (1 - Level) * Miss(step, actual));
            var total = forecast.Total();
            double sum = each.Future.Sum();
            return new(
                each.IsTuned,
                Mean(forecast.Steps, Error),
                Mean(forecast.Steps, Width) / each.Scale,
                Mean(forecast.Steps, (step, actual) => Miss(step, actual) == 0 ? 1 : 0),
                double.IsNaN(sum) ? double.NaN : Convert.ToDouble(total.Lower <= sum && sum <= total.Upper),
                Mean(undated.Steps, Error)
            );
        }
    }
}
