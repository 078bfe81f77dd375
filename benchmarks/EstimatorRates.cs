using System.Diagnostics;

namespace ArSelect.Benchmarks;

/// <summary>How often least squares with a regressor is told to try Burg, where that is wrong and where it is right.</summary>
internal static class EstimatorRates
{
    private const int Runs = 1000;
    private const int Horizon = 12;
    private const int BurnIn = 50;
    private const double Phi = 0.7;

    // So many fitted values follow a step.
    private const int AfterStep = 11;

    private enum Driver
    {
        Smooth,
        Noisy,
        Step,
    }

    public static void Print()
    {
        Console.WriteLine("| Regressor | Effect | n | Carried on: warned | MAE | Half: warned | MAE | At once: warned | MAE |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (double effect in new[] { 0, 0.1, 0.2, 0.4, 1 })
            Row(Driver.Smooth, effect, 120);
        Row(Driver.Smooth, 0.4, 40);
        Row(Driver.Smooth, 0.2, 600);
        foreach (double effect in new[] { 0.2, 0.4, 1 })
            Row(Driver.Noisy, effect, 120);
        foreach (double effect in new[] { 1, 2, 4 })
            Row(Driver.Step, effect, 120);

        Console.WriteLine("\n| n | The fit | The check |\n|--:|--:|--:|");
        foreach (int n in new[] { 120, 100_000 })
            Cost(n);
    }

    /// <summary>
    /// AR(1) noise plus a regressor's effect, of which some share is carried on by the lag as least squares assumes. The
    /// regressor's own shocks have the noise's variance, and a step is of 1.
    /// </summary>
    private static (double[] Series, ArOptions Options) Draw(Driver driver, double effect, double carried, int n, int run)
    {
        int length = BurnIn + n + Horizon;
        double[] Path(double phi, int seed) => [.. new PathGenerator([phi], []).Generate(length, seed, run).Values];
        double[] regressor = driver switch
        {
            Driver.Smooth => Path(0.9, 2),
            Driver.Noisy => Path(0, 2),
            _ => [.. Enumerable.Range(0, length).Select(t => t < BurnIn + n - AfterStep ? 0.0 : 1)],
        };
        double[] series = Path(Phi, 1);
        double accumulated = 0;
        for (int t = 0; t < length; t++)
        {
            accumulated = (Phi * accumulated) + regressor[t];
            series[t] += effect * ((carried * accumulated) + ((1 - carried) * regressor[t]));
        }

        return (series[BurnIn..], new() { Regressors = [new("z", regressor[BurnIn..])] });
    }

    private static bool IsWarned(ArModel model) => model.Warnings.Any(warning => warning.Kind == WarningKind.BetterEstimator);

    private static void Row(Driver driver, double effect, int n) =>
        Console.WriteLine(
            $"| {driver} | {effect} | {n} | {Cells(driver, effect, 1, n)} | {Cells(driver, effect, 0.5, n)} | "
                + $"{Cells(driver, effect, 0, n)} |"
        );

    /// <summary>The percentage warned, and the MAE of least squares over that of Burg.</summary>
    private static string Cells(Driver driver, double effect, double carried, int n)
    {
        int warned = 0;
        double own = 0;
        double other = 0;
        for (int run = 0; run < Runs; run++)
        {
            var (series, options) = Draw(driver, effect, carried, n, run);
            double Error(ArModel model) =>
                model.Forecast(Horizon).Steps.Zip(series[n..], (at, x) => Math.Abs(x - at.Value)).Sum();
            var fitted = Autoregression.Fit(series[..n], options: options);
            warned += IsWarned(fitted) ? 1 : 0;
            own += Error(fitted);
            other += Error(Autoregression.Fit(series[..n], options: options with { Estimator = Estimator.Burg }));
        }

        return $"{100.0 * warned / Runs:F1} | {own / other:F2}";
    }

    /// <summary>The least of several times. The check runs when a model's warnings are first read.</summary>
    private static void Cost(int n)
    {
        var (series, options) = Draw(Driver.Smooth, 1, 0, n, 0);
        double fit = double.PositiveInfinity;
        double check = double.PositiveInfinity;
        for (int run = 0; run < 20; run++)
        {
            var watch = Stopwatch.StartNew();
            var model = Autoregression.Fit(series[..n], options: options);
            fit = Math.Min(fit, watch.Elapsed.TotalMilliseconds);
            watch.Restart();
            _ = model.Warnings;
            check = Math.Min(check, watch.Elapsed.TotalMilliseconds);
        }

        Console.WriteLine($"| {n} | {fit:G3} ms | {check:G3} ms |");
    }
}
