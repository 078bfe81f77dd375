using MathNet.Numerics.Distributions;

namespace ArSelect.Benchmarks;

/// <summary>How often intervals cover and tests reject, on seeded simulated series. The tables do not depend on the machine.</summary>
internal static class ModelCoverage
{
    private const int Horizon = 10;
    private const int Series = 2000;

    // Each series is continued in this many ways, which takes most of the noise out of its coverage.
    private const int Futures = 50;
    private const int Paths = 399;

    private static readonly Func<Random, double> Gaussian = random => Normal.Sample(random, 0, 1);
    private static readonly Func<Random, double> Skewed = random => Exponential.Sample(random, 1) - 1;

    public static void Print()
    {
        Console.WriteLine(
            "| Process, n | Normal, 1 step | Bootstrap | Normal, 10 steps | Bootstrap | Misses below, above at 1 step: normal | Bootstrap | Largest s.e. |\n|---|--:|--:|--:|--:|--:|--:|--:|"
        );
        Intervals("AR 0.9, 50", 0.9, 50, Gaussian);
        Intervals("Random walk, 50", 1, 50, Gaussian);
        Intervals("White noise, 50", 0, 50, Gaussian);
        Intervals("AR 0.5, 50", 0.5, 50, Gaussian);
        Intervals("AR 0.5, 200", 0.5, 200, Gaussian);
        Intervals("AR 0.9, 50, skewed", 0.9, 50, Skewed);
        Intervals("Random walk, 50, skewed", 1, 50, Skewed);
        Intervals("AR 0.5, 50, skewed", 0.5, 50, Skewed);
        Intervals("AR 0.5, 200, skewed", 0.5, 200, Skewed);

        Console.WriteLine(
            "\n| Missing | BIC finds order 2 | φ₁ within 1.96 s.e. | Interval covers | Ljung-Box at 5%: right order | Order 1 |\n|---|--:|--:|--:|--:|--:|"
        );
        foreach (double share in (double[])[0, 0.1, 0.3])
            Gaps(share);

        Console.WriteLine("\n| Chain, n = 120 | Covers, 1 step | 10 steps | Extrapolation warned |\n|---|--:|--:|--:|");
        foreach (var estimator in Enum.GetValues<Estimator>())
            Chain(estimator);
        foreach (var estimator in Enum.GetValues<Estimator>())
            StrongRegressor(estimator);

        Console.WriteLine(
            "\n| Undated Poisson counts, mean | Unrelated series placed | 8 shared values: placed rightly | Wrongly | 20 shared: rightly |\n|---|--:|--:|--:|--:|"
        );
        foreach (double mean in (double[])[0.5, 2, 20])
            Placing(mean);
    }

    private static double[] Continued(double last, int length, double phi, Func<Random, double> noise, Random random) =>
        [.. Enumerable.Range(0, length).Select(_ => last = (phi * last) + noise(random))];

    private static double[][] Trials(Func<Random, int, double[]> trial) =>
        [
            .. Enumerable
                .Range(0, Series)
                .AsParallel()
                .AsOrdered()
                .Select(index => trial(new MathNet.Numerics.Random.MersenneTwister(index + 1), index)),
        ];

    private static string Percent(double[][] trials, int column) => $"{100 * trials.Average(trial => trial[column]):F1}";

    private static double Share(bool truth) => truth ? 1 : 0;

    private static bool Covers(ForecastStep step, double value) => step.Lower <= value && value <= step.Upper;

    private static void Intervals(string name, double phi, int length, Func<Random, double> noise)
    {
        var trials = Trials(
            (random, index) =>
            {
                double[] series = Continued(0, 200 + length, phi, noise, random)[200..];
                double[][] futures =
                [
                    .. Enumerable.Range(0, Futures).Select(_ => Continued(series[^1], Horizon, phi, noise, random)),
                ];
                var model = Autoregression.Fit(series);
                Forecast[] both = [model.Forecast(Horizon), model.Bootstrap(Horizon, paths: Paths, seed: index)];
                return
                [
                    .. from h in (int[])[0, Horizon - 1]
                    from forecast in both
                    select futures.Average(future => Share(Covers(forecast.Steps[h], future[h]))),
                    .. both.SelectMany(forecast =>
                        (double[])
                            [
                                futures.Average(future => Share(future[0] < forecast.Steps[0].Lower)),
                                futures.Average(future => Share(future[0] > forecast.Steps[0].Upper)),
                            ]
                    ),
                ];
            }
        );
        double error = Enumerable
            .Range(0, 4)
            .Max(column => MathNet.Numerics.Statistics.Statistics.StandardDeviation(trials.Select(trial => trial[column])));
        Console.WriteLine(
            $"| {name} | {string.Join(" | ", Enumerable.Range(0, 4).Select(column => Percent(trials, column)))} | {Percent(trials, 4)}, {Percent(trials, 5)} | {Percent(trials, 6)}, {Percent(trials, 7)} | {100 * error / Math.Sqrt(Series):F1} |"
        );
    }

    /// <summary>AR(2) with φ = 0.6 and −0.25, and n = 300.</summary>
    private static void Gaps(double share)
    {
        var options = new ArOptions { AllowGaps = true, MaxOrder = 6 };
        var trials = Trials(
            (random, index) =>
            {
                double[] whole = [.. new PathGenerator([0.6, -0.25], []).Generate(301, 1, index).Values];
                double[] series = [.. whole[..^1].Select(value => random.NextDouble() < share ? double.NaN : value)];
                var chosen = Autoregression.Fit(series, Criterion.Bic, options);
                var right = Autoregression.Fit(series, 2, options);
                var errors = right.Diagnose();
                return
                [
                    Share(chosen.Order == 2),
                    Share(Math.Abs(right.Coefficients[0] - 0.6) <= 1.96 * errors.CoefficientStandardErrors[0]),
                    Share(Covers(chosen.Forecast(1).Steps[0], whole[^1])),
                    Share(errors.LjungBox!.PValue < 0.05),
                    Share(Autoregression.Fit(series, 1, options).Diagnose().LjungBox!.PValue < 0.05),
                ];
            }
        );
        Console.WriteLine(
            $"| {100 * share:F0}% | {string.Join(" | ", Enumerable.Range(0, 5).Select(column => Percent(trials, column)))} |"
        );
    }

    /// <summary>The series is AR 0.8 noise plus twice a regressor that is AR 0.9: hard for least squares, whose lags carry the effect on.</summary>
    private static void StrongRegressor(Estimator estimator)
    {
        const int Length = 120;
        var trials = Trials(
            (random, _) =>
            {
                double[] price = Continued(0, Length + Horizon, 0.9, Gaussian, random);
                double[] values =
                [
                    .. Continued(0, price.Length, 0.8, Gaussian, random).Zip(price, (noise, z) => noise + (2 * z)),
                ];
                return Judged(values, new() { Regressors = [new("price", price)], Estimator = estimator });
            }
        );
        Console.WriteLine(
            $"| {estimator}, strong regressor | {string.Join(" | ", Enumerable.Range(0, 3).Select(column => Percent(trials, column)))} |"
        );
    }

    /// <summary>Whether a fit to all but the last values covers the first and the last of those, and warns of extrapolation.</summary>
    private static double[] Judged(double[] values, ArOptions options)
    {
        var model = Autoregression.Fit(values[..^Horizon], options: options);
        var steps = model.Forecast(Horizon).Steps;
        return
        [
            Share(Covers(steps[0], values[^Horizon])),
            Share(Covers(steps[^1], values[^1])),
            Share(model.Warnings.Any(warning => warning.Kind == WarningKind.Extrapolation)),
        ];
    }

    /// <summary>Whether a model of 120 values finds the place in time of 40 new ones from the values that they share.</summary>
    private static void Placing(double mean)
    {
        var trials = Trials(
            (random, _) =>
            {
                double[] counts = [.. Enumerable.Range(0, 200).Select(_ => (double)Poisson.Sample(random, mean))];
                var model = Autoregression.Fit(counts[..120], 0, new() { Trend = Trend.Linear, Seasons = [Season.Dummies(12)] });
                (bool Placed, bool Right) From(int start)
                {
                    var applied = model.Apply(counts[start..(start + 40)]);
                    bool placed = applied.Warnings.All(warning => warning.Kind != WarningKind.AssumedStart);
                    return (
                        placed,
                        placed
                            && applied.Forecast(1).Steps[0]
                                == model.Apply(counts[start..(start + 40)], start: start).Forecast(1).Steps[0]
                    );
                }

                return
                [
                    Share(From(150).Placed),
                    Share(From(112).Right),
                    Share(From(112) is (true, false)),
                    Share(From(100).Right),
                ];
            }
        );
        Console.WriteLine($"| {mean} | {string.Join(" | ", Enumerable.Range(0, 4).Select(column => Percent(trials, column)))} |");
    }

    /// <summary>The logarithm is a season, a regressor's effect and a random walk whose steps are AR 0.5.</summary>
    private static void Chain(Estimator estimator)
    {
        const int Length = 120;
        var trials = Trials(
            (random, _) =>
            {
                double[] price = Continued(0, Length + Horizon, 0.5, Gaussian, random);
                double level = 0;
                double[] values =
                [
                    .. Continued(0, price.Length, 0.5, Gaussian, random)
                        .Select((step, t) => Math.Exp(0.02 * ((level += step) + (t % 12) - (0.5 * price[t])))),
                ];
                var options = new ArOptions
                {
                    Transform = Transform.Log,
                    Differences = 1,
                    Seasons = [Season.Dummies(12)],
                    Regressors = [new("price", price)],
                    Estimator = estimator,
                };
                return Judged(values, options);
            }
        );
        Console.WriteLine(
            $"| {estimator} | {string.Join(" | ", Enumerable.Range(0, 3).Select(column => Percent(trials, column)))} |"
        );
    }
}
