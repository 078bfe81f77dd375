using System.Collections.ObjectModel;

namespace ArSelect.Models;

/// <summary>The distribution of the bootstrap's paths.</summary>
/// <param name="means">The point forecasts, after the transform.</param>
/// <param name="paths">The paths, after the transform.</param>
/// <param name="transform">The chain's transform.</param>
/// <param name="seed">The seed that drew the paths.</param>
internal sealed class BootstrapPredictive(double[] means, double[][] paths, Transform transform, long seed)
    : ChainPredictive(transform)
{
    public long Seed => seed;

    public override IReadOnlyList<IReadOnlyList<double>> Paths =>
        field ??= Array.AsReadOnly(Array.ConvertAll<double[], IReadOnlyList<double>>(paths, InOwnUnits));

    protected override ForecastStep[] TransformedSteps(double level)
    {
        Bootstrap.Validate(paths.Length, means.Length, level);
        var steps = new ForecastStep[means.Length];
        for (int h = 0; h < steps.Length; h++)
            steps[h] = ForecastStep.Among(h + 1, means[h], Array.ConvertAll(paths, path => path[h]), level);
        return steps;
    }

    private ReadOnlyCollection<double> InOwnUnits(double[] path) =>
        Array.AsReadOnly(Transform == Transform.None ? path : Array.ConvertAll(path, Transform.Undo));
}
