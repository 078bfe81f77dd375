using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace ArSelect.Benchmarks;

/// <summary>
/// How often the overall verdict of a batch names a winner, where there is none and where there is one. It sets the naive
/// forecast against the mean on AR(1) series, since the ratio of their errors is known exactly, and φ sets it.
/// </summary>
internal static class BatchVerdictRates
{
    private const int Runs = 1000;
    private const int Series = 8;
    private const int Length = 96;
    private const int Origins = 40;

    private static readonly ArOptions Cheapest = new() { MaxOrder = 0 };

    public static void Print()
    {
        Console.WriteLine("| True difference | Correlation | Horizon | Better | Worse | Tie | MASE: a winner | t-test |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
        foreach (int horizon in new[] { 1, 6 })
        {
            foreach (double correlation in new[] { 0, 0.7, 1 })
                Row(1, correlation, horizon);
        }

        Row(1, 1, 1, stagger: 3);
        foreach (double ratio in new[] { 1.03, 1.1, 1.25 })
        {
            foreach (double correlation in new[] { 0, 0.7, 1 })
                Row(ratio, correlation, 1);
        }

        Row(1.1, 0, 6);
    }

    /// <summary>The naive forecast's expected RMSE over the mean's, across the origins and steps.</summary>
    private static double Ratio(double phi, int horizon)
    {
        double naive = 0;
        double mean = 0;
        for (int n = Length - horizon - Origins + 1; n <= Length - horizon; n++)
        {
            double varianceOfMean = (n + (2 * Enumerable.Range(1, n - 1).Sum(k => (n - k) * Math.Pow(phi, k)))) / n / n;
            for (int h = 1; h <= horizon; h++)
            {
                naive += 2 * (1 - Math.Pow(phi, h));
                mean += 1 + varianceOfMean - (2 * Enumerable.Range(h, n).Sum(k => Math.Pow(phi, k)) / n);
            }
        }

        return Math.Sqrt(naive / mean);
    }

    /// <param name="ratio">The naive forecast's true RMSE over the mean's.</param>
    /// <param name="correlation">That of any two series' shocks.</param>
    /// <param name="horizon">How many steps each origin forecasts.</param>
    /// <param name="stagger">How many days after the one before it each series ends.</param>
    private static void Row(double ratio, double correlation, int horizon, int stagger = 0)
    {
        double phi = Brent.FindRoot(each => Ratio(each, horizon) - ratio, 0, 0.99);
        var generator = new PathGenerator([phi], []);
        double Mixed(double own, double shared) => (Math.Sqrt(1 - correlation) * own) + (Math.Sqrt(correlation) * shared);
        List<ComparisonVerdict> verdicts = [];
        int byMase = 0;
        int byTest = 0;
        for (int run = 0; run < Runs; run++)
        {
            var shared = generator.Generate(Length + (Series * stagger), 1, run).Values;
            Comparison Compared(int index)
            {
                var own = generator.Generate(Length, 2 + index, run).Values;
                var mixed = own.Zip(shared.Skip(index * stagger), Mixed);
                var days = Enumerable.Range(index * stagger, Length).Select(day => DateTime.UnixEpoch.AddDays(day));
                var options = new ComparisonOptions { Horizon = horizon, Origins = Origins, Candidates = Cheapest };
                return Autoregression.Compare(new TimeSeries(mixed, days), [Criterion.Aic], options);
            }

            Comparison[] each = [.. Enumerable.Range(0, Series).Select(Compared)];
            var overall = OverallComparison.Of(each).Methods;
            verdicts.Add(overall[^2].RmseVerdict(overall[^1]));
            byMase += overall[^2].MaeVerdict(overall[^1]) is ComparisonVerdict.Better or ComparisonVerdict.Worse ? 1 : 0;
            byTest += DifferAsIfIndependent(each) ? 1 : 0;
        }

        string Percent(int count) => $"{100.0 * count / Runs:F1}";
        string Of(ComparisonVerdict verdict) => Percent(verdicts.Count(each => each == verdict));
        Console.WriteLine(
            $"| {100 * (ratio - 1):F0}% | {correlation}{(stagger > 0 ? $", ends {stagger} apart" : "")} | {horizon} | "
                + $"{Of(ComparisonVerdict.Better)} | {Of(ComparisonVerdict.Worse)} | {Of(ComparisonVerdict.Tie)} | "
                + $"{Percent(byMase)} | {Percent(byTest)} |"
        );
    }

    /// <summary>The usual paired t-test, which takes each series' MASE as one independent observation.</summary>
    private static bool DifferAsIfIndependent(Comparison[] each)
    {
        var (mean, deviation) = each.Select(one => one.Methods[^2].Mase - one.Methods[^1].Mase).MeanStandardDeviation();
        return Math.Abs(mean) > StudentT.InvCDF(0, 1, Series - 1, 0.975) * deviation / Math.Sqrt(Series);
    }
}
