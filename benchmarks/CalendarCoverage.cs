using System.Text;
using ArSelect.Data;

namespace ArSelect.Benchmarks;

/// <summary>What absent rows cost a seasonal forecast, and how often a saved model takes the wrong clock.</summary>
internal static class CalendarCoverage
{
    private const int Runs = 1000;
    private const int Months = 120;

    public static void Print()
    {
        Console.WriteLine("\n| Rows absent | Dummies: RMSE | Covers | Automatic: RMSE | Covers |\n|---|--:|--:|--:|--:|");
        foreach (double share in (double[])[0, 0.03, 0.1, 0.2, 0.4])
        {
            string byHand = Scores(share, series => Autoregression.Fit(series, options: Dummies(12)).Forecast(12).Steps);
            Console.WriteLine(
                $"| {100 * share}% | {byHand} | {Scores(share, series => AutoForecast.Of(series, 12, [12]).Steps)} |"
            );
        }

        Console.WriteLine("\n| The season follows | Written in | Amplitude 20 | 5 | 2 |\n|---|---|--:|--:|--:|");
        foreach (bool followsClock in (bool[])[true, false])
        {
            foreach (int offset in (int[])[-4, 0])
            {
                var cells = ((double[])[20, 5, 2]).Select(amplitude => WrongClock(followsClock, offset, amplitude));
                string written = offset == 0 ? "UTC" : "Local time";
                Console.WriteLine($"| {(followsClock ? "The clock" : "The sun")} | {written} | {string.Join(" | ", cells)} |");
            }
        }

        foreach (int days in (int[])[0, 1])
        {
            var cells = ((double[])[20, 5, 2]).Select(amplitude => WrongDay(days, amplitude));
            Console.WriteLine($"| {(days == 0 ? "That" : "The next")} day | 12:00 in UTC | {string.Join(" | ", cells)} |");
        }
    }

    private static ArOptions Dummies(int period) => new() { Seasons = [Season.Dummies(period)] };

    private static string Scores(double share, Func<TimeSeries, IReadOnlyList<ForecastStep>> forecast)
    {
        (double Error, bool IsCovered)[] Outcomes(int run)
        {
            var random = new Random(run);
            double[] values = StaleRates.Seasonal(Months + 12, run, 0.5, (_, shock) => shock);
            int[] kept = [.. Enumerable.Range(0, Months).Where(t => t == Months - 1 || random.NextDouble() >= share)];
            var series = new TimeSeries(kept.Select(t => values[t]), kept.Select(t => new DateTime(2010, 1, 1).AddMonths(t)));
            return [.. forecast(series).Zip(values[Months..], (step, y) => (y - step.Value, step.Lower <= y && y <= step.Upper))];
        }

        var all = Enumerable.Range(0, Runs).AsParallel().SelectMany(Outcomes).ToArray();
        double rmse = Math.Sqrt(all.Average(each => each.Error * each.Error));
        return $"{rmse:F2} | {100.0 * all.Count(each => each.IsCovered) / all.Length:F1}";
    }

    /// <summary>A model of two winter weeks at UTC−5 is applied to two days of summer, when the place is at UTC−4.</summary>
    private static string WrongClock(bool followsClock, int written, double amplitude)
    {
        bool IsWrong(int run)
        {
            IReadOnlyList<double> Read(DateTime start, int count, int offset, int season, int seed)
            {
                var rows = StaleRates
                    .Path(count, seed, 0.5, (_, shock) => shock)
                    .Select(
                        (value, t) =>
                        {
                            var time = new DateTimeOffset(start.AddHours(t), default).ToOffset(TimeSpan.FromHours(offset));
                            return $"{time:O},{value + (amplitude * Math.Sin(Math.Tau * (time.UtcDateTime.Hour + season) / 24))}";
                        }
                    );
                return SeriesOf(rows);
            }

            int truth = followsClock ? -4 : -5;
            var model = Autoregression.Fit(Read(new(2024, 1, 8), 336, -5, -5, run), options: Dummies(24));
            var times = model.Apply(Read(new(2024, 6, 3), 48, written, truth, Runs + run)).Model.Series.Times!;
            return times.Zone!.OffsetAt(times.Positions[^1]) != truth * TimeSpan.MillisecondsPerHour;
        }

        return $"{100.0 * Enumerable.Range(0, Runs).AsParallel().Count(IsWrong) / Runs:0.#}";
    }

    /// <summary>A model of a year of dates meets four weeks that are written as noon of that day or the day before.</summary>
    private static string WrongDay(int daysEarly, double amplitude)
    {
        IReadOnlyList<double> Read(DateTime start, int count, int seed, Func<DateTime, string> write) =>
            SeriesOf(
                StaleRates
                    .Path(count, seed, 0.5, (_, shock) => shock)
                    .Select((value, t) => $"{write(start.AddDays(t))},{value + (amplitude * Math.Sin(Math.Tau * t / 7))}")
            );
        bool IsWrong(int run)
        {
            var model = Autoregression.Fit(Read(new(2023, 1, 2), 364, run, day => $"{day:yyyy-MM-dd}"), options: Dummies(7));
            var newer = Read(new(2024, 6, 3), 28, Runs + run, day => $"{day.AddDays(-daysEarly):yyyy-MM-dd}T12:00Z");
            return !model.Apply(newer).Model.Series.TimeAt(0)!.StartsWith("2024-06-03", StringComparison.Ordinal);
        }

        return $"{100.0 * Enumerable.Range(0, Runs).AsParallel().Count(IsWrong) / Runs:0.#}";
    }

    private static IReadOnlyList<double> SeriesOf(IEnumerable<string> rows) =>
        SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', rows)))).Series[0].Values;
}
