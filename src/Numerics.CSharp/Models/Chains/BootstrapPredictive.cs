using System.Collections.ObjectModel;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>The distribution of the bootstrap's paths.</summary>
/// <param name="means">The point forecasts, after the transform.</param>
/// <param name="paths">The paths, after the transform.</param>
/// <param name="options">The chain's options.</param>
/// <param name="seed">The seed that drew the paths.</param>
internal sealed class BootstrapPredictive(double[] means, double[][] paths, ArOptions options, long seed)
    : ChainPredictive(options)
{
    public long Seed => seed;

    public override IReadOnlyList<IReadOnlyList<double>> Paths =>
        field ??= Array.AsReadOnly(Array.ConvertAll<double[], IReadOnlyList<double>>(paths, InOwnUnits));

    public override double[] Means() =>
        IsMedian ? [.. Enumerable.Range(0, means.Length).Select(h => paths.Average(path => BroughtBack(path[h])))] : means;

    /// <summary>The paths are those that the bootstrap drew, in turn, whatever the seed.</summary>
    public override double[] Path(long seed, int index) => Array.ConvertAll(paths[index % paths.Length], BroughtBack);

    protected override double[] TransformedMedians() =>
        [.. Enumerable.Range(0, means.Length).Select(h => Vectors.Median(Array.ConvertAll(paths, path => path[h])))];

    protected override ForecastStep[] TransformedSteps(double level)
    {
        Bootstrap.Validate(paths.Length, means.Length, level);
        var steps = new ForecastStep[means.Length];
        for (int h = 0; h < steps.Length; h++)
            steps[h] = ForecastStep.Among(h + 1, means[h], Array.ConvertAll(paths, path => path[h]), level);
        return steps;
    }

    private ReadOnlyCollection<double> InOwnUnits(double[] path) =>
        Array.AsReadOnly(IsMedian ? Array.ConvertAll(path, BroughtBack) : path);
}
