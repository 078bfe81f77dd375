using System.Globalization;
using System.Text.Json.Nodes;

namespace ArSelect.Tests;

/// <summary>Series and reference files for the tests.</summary>
internal static class Samples
{
    public static double[] Sunspots => Named("sunspots");

    public static double[] Nile => Named("nile");

    public static Criterion[] Choosing =>
        [
            .. "two-stage ape ape:full ape:0.5 ape:log^-1 aic aicc hq bic fpe ic:3 shibata bridge"
                .Split(' ')
                .Select(Criterion.Parse),
        ];

    public static Criterion[] All => [.. Choosing, Criterion.Average];

    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Data", name);

    public static JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!;

    public static double[] Named(string name) =>
        [.. File.ReadLines(PathOf(name + ".csv")).Skip(1).Select(line => Number(line.Split(',')[1]))];

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static double[] Doubles(this JsonNode? array) => [.. array!.AsArray().Select(item => (double?)item ?? double.NaN)];

    public static double[] Arma(int length, long seed, double[]? ar = null, double[]? ma = null) =>
        [.. new PathGenerator(ar ?? [], ma ?? []).Generate(length, seed).Values];

    public static double[] Of(int length, Func<int, double> formula) => [.. Enumerable.Range(0, length).Select(formula)];

    public static double[] Integrated(this double[] steps)
    {
        double sum = 0;
        return Array.ConvertAll(steps, step => sum += step);
    }

    public static OnlineSelector Streamed(this IEnumerable<double> series, ArOptions options, int firstStage = 1)
    {
        var selector = new OnlineSelector(options, firstStage);
        foreach (double value in series)
            selector.Add(value);
        return selector;
    }
}
