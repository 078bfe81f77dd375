using ArSelect.Automatic;
using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Benchmarks;

/// <summary>
/// How often the automatic forecast names a special day or a shock, where there is none and where there is one. The series have a
/// week, a year and a trend, all in proportion to the level. Effects are in standard deviations of the noise.
/// </summary>
internal static class FindingRates
{
    private const int Runs = 200;
    private const double Deviation = 0.05;

    private static readonly Shape Weeks = new("5 years of weeks", 7, 261);
    private static readonly Shape[] Dated = [new("2 years of days", 1, 730), new("6 years of days", 1, 2191), Weeks];
    private static readonly Shape[] Seasonal =
    [
        new("6 years of months", 0, 72),
        new("20 years of months", 0, 240),
        Weeks,
        new("3 years of days", 1, 1096),
    ];

    private static readonly (string Name, Maker Make)[] Noises =
    [
        ("Normal", Normal),
        ("AR 0.8", Persistent),
        ("Random walk", draws => Walk(Normal(draws))),
        ("Student's t, 3 degrees", Student),
        ("Random walk of those", draws => Walk(Student(draws))),
        ("Skewed", draws => Array.ConvertAll(Normal(draws), value => (Math.Exp(0.7 * value) - 1.28) / 1.02)),
        ("Spread that swings fourfold", Swinging),
    ];

    /// <summary>Makes each value's noise, of about variance 1, from four normal draws.</summary>
    private delegate double[] Maker(double[][] draws);

    public static void SpecialDays()
    {
        var table = new Table(Dated, model => model.SpecialDays.Length > 0);
        table.Header("Told of a special day, with none");
        foreach (var (name, make) in Noises)
            table.Row(name, make, (_, _) => 0);
        table.Header("Told of the day, in normal noise");
        foreach (var day in new DateTime[] { new(2001, 12, 25), new(2001, 3, 19) })
        {
            bool Holds(Shape shape, DateTime date) =>
                (new DateTime(date.Year, day.Month, day.Day) - date).Days is >= 0 and int ahead && ahead < shape.Step;
            foreach (int size in (int[])[2, 4, 8])
                table.Row($"{day:d MMMM} down by {size}", Normal, (shape, date) => Holds(shape, date) ? -size : 0);
        }
    }

    public static void Shocks()
    {
        var table = new Table(Seasonal, model => model.Fit.Frame.Shocks.Length > 0);
        table.Header("Told of a shock, with none");
        foreach (var (name, make) in Noises)
            table.Row(name, make, (_, _) => 0);
        table.Row("A lasting fall of 20", Persistent, (shape, date) => MonthsInto(shape, date) >= 0 ? -20 : 0);
        table.Row("A fall of 20 every summer", Persistent, (_, date) => date.Month is >= 6 and <= 8 ? -20 : 0);
        table.Header("Told of the shock, in AR 0.8");
        foreach (int size in (int[])[4, 8, 16])
            table.Row(
                $"Four months down by {size}", Persistent, (shape, date) => MonthsInto(shape, date) is >= 0 and < 4 ? -size : 0
            );
        table.Row("Down by 40, and back over a year", Persistent, (shape, date) =>
            MonthsInto(shape, date) is >= 0 and < 12 and var months ? -40 * (1 - (months / 12)) : 0
        );
    }

    /// <summary>The months since a shock began, 18 before the series' end.</summary>
    private static double MonthsInto(Shape shape, DateTime date) => (date - shape.Dates[^1].AddMonths(-18)).TotalDays / 30.4;

    private static double[] Normal(double[][] draws) => Array.ConvertAll(draws, four => four[0]);

    private static double[] Student(double[][] draws) =>
        Array.ConvertAll(draws, four => four[0] / Math.Sqrt(Vectors.Dot(four.AsSpan(1), four.AsSpan(1))));

    /// <summary>Its cycle is of 365 values.</summary>
    private static double[] Swinging(double[][] draws) =>
        [.. Normal(draws).Select((value, t) => value * (1 + (0.6 * Math.Cos(t / 58.13))))];

    private static double[] Persistent(double[][] draws) => Filtered(Normal(draws), scale: 0.6, phi: 0.8);

    private static double[] Walk(double[] shocks) => Filtered(shocks, scale: 1.0 / 3, phi: 1);

    private static double[] Filtered(double[] shocks, double scale, double phi)
    {
        Vectors.Standardise(shocks, 0, scale, shocks);
        LagFilter.Continue([phi], shocks);
        return shocks;
    }

    private static MixtureModel Fitted(Shape shape, Maker make, Func<Shape, DateTime, double> effect, int run)
    {
        var draws = new double[4 * shape.Count];
        new RandomStream(seed: 22, run).Fill(draws, Noise.Gaussian);
        double[] noise = make([.. draws.Chunk(4)]);
        double Value(DateTime date, int t)
        {
            double week = shape.Step == 1 && date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? -0.3 : 0;
            double year = 0.2 * Math.Sin(Math.Tau * date.DayOfYear / 365.25);
            return 100 * Math.Exp(week + year + (0.2 * t / shape.Count) + (Deviation * (noise[t] + effect(shape, date))));
        }

        var series = new TimeSeries(shape.Dates.Select(Value), shape.Dates);
        return AutoFit.Model(series, new AutoOptions().For(series), 1, 0.95, null, new(1, default));
    }

    /// <summary>Prints, for each shape, the share of runs whose model passes a test.</summary>
    private sealed record Table(Shape[] Shapes, Func<MixtureModel, bool> Test)
    {
        public void Header(string title)
        {
            Console.WriteLine($"\n| {title} | {string.Join(" | ", Shapes.Select(shape => shape.Name))} |");
            Console.WriteLine($"|---|{string.Concat(Shapes.Select(_ => "--:|"))}");
        }

        public void Row(string name, Maker make, Func<Shape, DateTime, double> effect)
        {
            int Passed(Shape shape) =>
                Enumerable.Range(0, Runs).AsParallel().Count(run => Test(Fitted(shape, make, effect, run)));
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", Shapes.Select(shape => $"{100.0 * Passed(shape) / Runs:0.#}%"))} |"
            );
        }
    }

    /// <summary>So many values, a number of days apart or, for 0, a month.</summary>
    private sealed record Shape(string Name, int Step, int Count)
    {
        private static readonly DateTime First = new(2010, 1, 1);

        public DateTime[] Dates { get; } =
            [.. Enumerable.Range(0, Count).Select(t => Step > 0 ? First.AddDays(t * Step) : First.AddMonths(t))];
    }
}
