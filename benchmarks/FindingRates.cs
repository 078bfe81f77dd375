using ArSelect.Automatic;
using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Benchmarks;

/// <summary>How often the automatic forecast names a special day or a shock, where there is none and where there is one.</summary>
internal static class FindingRates
{
    private const int Runs = 300;
    private const double Deviation = 0.05;

    // Each makes noise of about variance 1 from normal draws.
    private static readonly (string Name, Func<double[], double[], double[]> Make)[] Noises =
    [
        ("Normal", (normal, _) => normal),
        ("AR 0.8", (normal, _) => Filtered(normal, 0.8)),
        ("Random walk", (normal, _) => Filtered(Array.ConvertAll(normal, value => value / 3), 1)),
        ("Student's t, 3 degrees", (normal, other) => Student(normal, other)),
        ("Random walk of t, 3 degrees", (normal, other) => Filtered(Array.ConvertAll(Student(normal, other), value => value / 3), 1)),
        ("Skewed", (normal, _) => Array.ConvertAll(normal, value => (Math.Exp(0.7 * value) - 1.28) / 1.02)),
        ("Spread four times larger in winter", (normal, _) => [.. normal.Select((value, t) => value * (1 + (0.6 * Math.Cos(t / 58.13))))]),
    ];

    private static readonly Shape[] Dated = [new("2 years of days", 1, 730), new("6 years of days", 1, 2191), new("5 years of weeks", 7, 261)];
    private static readonly Shape[] Seasonal = [new("6 years of months", 0, 72), new("20 years of months", 0, 240), Dated[2], new("3 years of days", 1, 1096)];

    public static void SpecialDays()
    {
        Header("Told of a special day, with none", Dated);
        foreach (var (name, make) in Noises)
            Row(name, Dated, shape => Share(shape, make, _ => 0, model => model.SpecialDays.Length > 0));
        Header("Told of the day, in normal noise", Dated);
        foreach (var (month, day) in new[] { (12, 25), (3, 19) })
        {
            foreach (double size in new[] { 2, 4, 8, 16 })
            {
                double Effect(Shape shape, DateTime date) =>
                    (new DateTime(date.Year, month, day) - date).Days is >= 0 and int ahead && ahead < shape.Step ? -size : 0;
                Row($"{new DateTime(2001, month, day):d MMMM}, {size} standard deviations", Dated, shape =>
                    Share(shape, Noises[0].Make, date => Effect(shape, date), model => model.SpecialDays.Length > 0)
                );
            }
        }
    }

    public static void Shocks()
    {
        static bool HasShock(MixtureModel model) => model.Fit.Frame.Shocks.Length > 0;
        Header("Told of a shock, with none", Seasonal);
        foreach (var (name, make) in Noises[..^1])
            Row(name, Seasonal, shape => Share(shape, make, _ => 0, HasShock));
        Row("A lasting fall of 20", Seasonal, shape => Share(shape, Noises[1].Make, date => MonthsInto(shape, date) >= 0 ? -20 : 0, HasShock));
        Row("A fall of 20 every summer", Seasonal, shape => Share(shape, Noises[1].Make, date => date.Month is >= 6 and <= 8 ? -20 : 0, HasShock));
        Header("Told of the shock, in AR 0.8", Seasonal);
        foreach (double size in new[] { 4, 8, 16 })
        {
            Row($"Four months down by {size}", Seasonal, shape =>
                Share(shape, Noises[1].Make, date => MonthsInto(shape, date) is >= 0 and < 4 ? -size : 0, HasShock)
            );
        }

        Row("Down by 40, and back over a year", Seasonal, shape =>
            Share(shape, Noises[1].Make, date => MonthsInto(shape, date) is >= 0 and < 12 and var at ? -40 * (1 - (at / 12)) : 0, HasShock)
        );
    }

    /// <summary>The months since a shock began, 18 before the series' end.</summary>
    private static double MonthsInto(Shape shape, DateTime date) => (date - shape.Dates[^1].AddMonths(-18)).TotalDays / 30.4;

    private static double[] Filtered(double[] shocks, double phi)
    {
        double[] path = Array.ConvertAll(shocks, shock => phi < 1 ? shock * Math.Sqrt(1 - (phi * phi)) : shock);
        LagFilter.Continue([phi], path);
        return path;
    }

    private static double[] Student(double[] normal, double[] other) =>
        [.. normal.Zip(other.Chunk(3), (value, three) => value / Math.Sqrt(Vectors.Dot(three, three)))];

    /// <summary>The share of runs that pass a test. The series have a week, a year and a trend, all in proportion to the level.</summary>
    private static double Share(Shape shape, Func<double[], double[], double[]> make, Func<DateTime, double> effect, Func<MixtureModel, bool> test)
    {
        bool Passes(int run)
        {
            var random = new RandomStream(seed: 21, run);
            var draws = new double[4 * shape.Count];
            random.Fill(draws, Noise.Gaussian);
            double[] noise = make(draws[..shape.Count], draws[shape.Count..]);
            double Value(DateTime date, int t)
            {
                double week = shape.Step == 1 && date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? -0.3 : 0;
                double year = 0.2 * Math.Sin(2 * Math.PI * date.DayOfYear / 365.25);
                return 100 * Math.Exp(week + year + (0.2 * t / shape.Count) + (Deviation * (noise[t] + effect(date))));
            }

            var series = new TimeSeries(shape.Dates.Select(Value), shape.Dates);
            return test(AutoFit.Model(series, new AutoOptions().For(series), 1, 0.95, null, new(1, default)));
        }

        return Enumerable.Range(0, Runs).AsParallel().Count(Passes) / (double)Runs;
    }

    private static void Header(string title, Shape[] shapes) =>
        Console.WriteLine($"\n| {title} | {string.Join(" | ", shapes.Select(shape => shape.Name))} |\n|---|{string.Concat(shapes.Select(_ => "--:|"))}");

    private static void Row(string name, Shape[] shapes, Func<Shape, double> share) =>
        Console.WriteLine($"| {name} | {string.Join(" | ", shapes.Select(shape => $"{100 * share(shape):0.#}%"))} |");

    /// <summary>So many values, a number of days apart or, for 0, a month.</summary>
    private sealed record Shape(string Name, int Step, int Count)
    {
        private static readonly DateTime First = new(2010, 1, 1);

        public DateTime[] Dates { get; } = [.. Enumerable.Range(0, Count).Select(t => Step > 0 ? First.AddDays(t * Step) : First.AddMonths(t))];
    }
}
