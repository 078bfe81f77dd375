using ArSelect.Kernels;
using ArSelect.Series;
using ArSelect.Theory;
using BenchmarkDotNet.Attributes;

namespace ArSelect.Benchmarks;

/// <summary>The library's calls that are timed. A case is "WORK n K".</summary>
public class Workloads
{
    internal static readonly Criterion Ape = Criterion.Parse("ape:log^-1");

    private Func<object?> work = () => null;

    /// <summary>Every case.</summary>
    public static IEnumerable<string> Cases =>
        [
            .. from size in (string[])["1000 31", "10000 100", "1000000 1000"]
            from name in (string[])["products", "aic", "ape"]
            select $"{name} {size}",
            .. from size in (string[])["100000 100", "1000000 100", "10000000 100", "1000000 250"]
            from name in (string[])["aic", "ape"]
            select $"{name} {size}",
            "burg 10000 100",
            "yule-walker 10000 100",
            "walk 1000000 1000",
            "batch 500 22",
            "stream 100000 20",
            "table1 0 0",
            .. from size in (string[])["180 13", "1000 31"]
            from name in (string[])["study-ic", "study-own-ic", "study-ape", "study-own-ape"]
            select $"{name} {size}",
        ];

    /// <summary>The case being timed.</summary>
    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    /// <summary>Makes the case's data.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        string[] parts = Case.Split(' ');
        int n = int.Parse(parts[1], null),
            maxOrder = int.Parse(parts[2], null);
        double[] series = Series(Math.Max(n, 1));
        var options = new ArOptions { MaxOrder = maxOrder };
        work = parts[0] switch
        {
            "aic" => () => Autoregression.Select(series, Criterion.Aic, options),
            "ape" => () => Autoregression.Select(series, Ape, options),
            "burg" => Aic(series, options with { Estimator = Estimator.Burg, Convention = Convention.R }),
            "yule-walker" => Aic(series, options with { Estimator = Estimator.YuleWalker, Convention = Convention.R }),
            "products" => Products(series, maxOrder),
            "walk" => Walk(series, options),
            "batch" => Batch(n, options),
            "stream" => Stream(series, options),
            "study-ic" => StudyOf(Criterion.Ic(3), n),
            "study-own-ic" => StudyOf(
                Criterion.FromScore("ic", (fits, k) => Math.Log(fits.ResidualVariance(k)) + (3.0 * k / fits.Length)),
                n
            ),
            "study-ape" => StudyOf(Criterion.Ape(0.5), n),
            "study-own-ape" => StudyOf(Criterion.FromScore("ape", (fits, k) => fits.AccumulatedError(k, fits.Length / 2)), n),
            _ => () => new Study(Table1.Processes, Table1.SampleSizes, Table1.Criteria) { Convention = Convention.R }.Run(),
        };
    }

    /// <summary>Does the case's work once.</summary>
    [Benchmark]
    public object? Run() => work();

    /// <summary>The series that we and the peers are given: ARMA(1, 1) with φ = 0.5 and θ = 0.8.</summary>
    internal static double[] Series(int length, int index = 0) =>
        [.. new PathGenerator([0.5], [0.8]).Generate(length, 1, index).Values];

    private static Func<object?> Aic(double[] series, ArOptions options) =>
        () => Autoregression.Select(series, Criterion.Aic, options);

    /// <summary>The limit for any exact method: one pass of lagged products.</summary>
    private static Func<object?> Products(double[] series, int maxOrder)
    {
        var design = new Kernels.Design(
            new ScaledSeries(series, 1, SeriesCheck.Scale(series, 1)),
            maxOrder,
            maxOrder,
            series.Length
        );
        return () => LaggedProducts.Of(design, extended: false, default);
    }

    /// <summary>A random walk is ill-conditioned enough to need double-double.</summary>
    private static Func<object?> Walk(double[] steps, ArOptions options)
    {
        double level = 0;
        double[] walk = Array.ConvertAll(steps, step => level += step);
        return () => Autoregression.Select(walk, Criterion.Aic, options);
    }

    private static Func<object?> StudyOf(Criterion criterion, int length) =>
        () => new Study([Process.Arma([0.5], [0.8])], [length], [criterion]).Run();

    private static Func<object?> Batch(int length, ArOptions options)
    {
        double[][] batch = [.. Enumerable.Range(0, 10_000).Select(index => Series(length, index))];
        return () =>
            Autoregression.SelectEach(
                batch,
                [Criterion.TwoStage(), Criterion.Ape(), Criterion.Aic, Criterion.Aicc, Criterion.Hq, Criterion.Bic],
                options
            );
    }

    private static Func<object?> Stream(double[] series, ArOptions options)
    {
        var selector = new OnlineSelector(options);
        return () =>
        {
            foreach (double value in series)
                selector.Add(value);
            return selector;
        };
    }
}
