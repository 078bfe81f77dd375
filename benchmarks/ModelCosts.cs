using System.Diagnostics;

namespace ArSelect.Benchmarks;

/// <summary>What each link of a model costs, as a multiple of the plain model's time in the same run.</summary>
internal static class ModelCosts
{
    private const int Length = 10_000;
    private const int MaxOrder = 100;

    public static void Print()
    {
        double[] series = [.. Workloads.Series(Length).Select(value => value + 20)];
        Regressor[] regressors =
        [
            .. Enumerable.Range(1, 5).Select(index => new Regressor($"z{index}", Workloads.Series(Length, index))),
        ];
        var plain = new ArOptions { MaxOrder = MaxOrder };
        (string Name, ArOptions Options)[] links =
        [
            ("Plain", plain),
            ("Logarithm", plain with { Transform = Transform.Log }),
            ("A difference and a seasonal one", plain with { Differences = 1, SeasonalDifference = 12 }),
            ("Dummies of period 12", plain with { Seasons = [Season.Dummies(12)] }),
            ("Dummies of period 168", plain with { Seasons = [Season.Dummies(168)] }),
            ("3 Fourier pairs", plain with { Seasons = [Season.Fourier(365.25, 3)] }),
            ("1 regressor", plain with { Regressors = regressors[..1] }),
            ("5 regressors", plain with { Regressors = regressors }),
            ("Lags 1, 2 and 12", new() { Lags = [1, 2, 12] }),
            ("Burg", plain with { Estimator = Estimator.Burg }),
            ("Yule-Walker", plain with { Estimator = Estimator.YuleWalker }),
            ("1% missing", plain with { AllowGaps = true }),
        ];

        Console.WriteLine($"| Model, n = {Length:N0}, K = {MaxOrder} | AIC | × plain | `ape` | × plain |\n|---|--:|--:|--:|--:|");
        (double Aic, double Ape)? unit = null;
        foreach (var (name, options) in links)
        {
            double[] values = options.AllowGaps ? [.. series.Select((value, t) => t % 100 == 37 ? double.NaN : value)] : series;
            double aic = Milliseconds(() => Autoregression.Select(values, Criterion.Aic, options));
            double ape = Milliseconds(() => Autoregression.Select(values, Criterion.Ape(), options));
            unit ??= (aic, ape);
            Console.WriteLine(
                $"| {name} | {aic:0.###} ms | {aic / unit.Value.Aic:N1} | {ape:0.###} ms | {ape / unit.Value.Ape:N1} |"
            );
        }

        var model = Autoregression.Fit(Workloads.Series(200));
        Console.WriteLine($"\nThe bootstrap, n = 200, 2,000 paths: {Milliseconds(() => model.Bootstrap()):G3} ms");
    }

    /// <summary>The median time of the calls in one second, after another in which they are compiled.</summary>
    public static double Milliseconds(Action call)
    {
        List<double> times = [];
        for (int round = 0; round < 2; round++)
        {
            times.Clear();
            for (var total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < 1;)
            {
                long start = Stopwatch.GetTimestamp();
                call();
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return times.Order().ElementAt(times.Count / 2);
    }
}
