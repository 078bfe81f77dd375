using ArSelect.Kernels;

namespace ArSelect.Automatic;

/// <summary>Checks what the automatic forecast is given, and picks the part of a series that it reads.</summary>
internal static class AutoInput
{
    /// <summary>The fewest values that can be forecast: five to fit to, and one to try the candidates on.</summary>
    public const int Shortest = 6;

    // With this many values the error of the coefficients is a fraction of a percent of the noise.
    private const int Enough = 5_000;

    // Discounting leaves little weight to the seasons before these.
    private const int EnoughCycles = 8;

    public static double[] Values(IEnumerable<double> series)
    {
        ArgumentNullException.ThrowIfNull(series);

        // One value past the limit is enough to be refused, and ends an endless sequence.
        double[] values = series as double[] ?? [.. series.Take(Limits.Values + 1)];
        Require.Between(values.Length, 0, Limits.Values, "The number of values");
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw Require.Refusal(
                    $"Value {i + 1} of the series (index {i}) is {values[i]}. Fill it in, as by interpolation: the automatic forecast takes no gaps, and removing a value would shift the seasons."
                );
        }

        return values;
    }

    /// <summary>The periods above 1, in rising order and without repeats; null if they are not known.</summary>
    public static int[]? Periods(IEnumerable<int>? periods)
    {
        if (periods is null)
            return null;
        int[] all = [.. periods];
        foreach (int period in all)
            Require.Between(period, 1, Limits.Horizon, "A period");
        return [.. all.Where(period => period > 1).Distinct().Order()];
    }

    /// <summary>The index of the first value that is read.</summary>
    public static int First(int length, int[] periods) =>
        Math.Max(0, length - Math.Max(Enough, EnoughCycles * periods.DefaultIfEmpty().Max()));

    /// <summary>A power of two near the largest value. In that unit no square overflows or vanishes, and scaling is exact.</summary>
    public static double Unit(ReadOnlySpan<double> values) => Scaling.For(0, Vectors.MaxDeviation(values, 0)).Unit;

    public static double[] Scaled(ReadOnlySpan<double> values, double unit)
    {
        var scaled = new double[values.Length];
        Vectors.Standardise(values, 0, 1 / unit, scaled);
        return scaled;
    }

    public static bool IsConstant(ReadOnlySpan<double> values) => Vectors.MaxDeviation(values, values[0]) == 0;

    /// <summary>The transforms worth trying, the strongest last.</summary>
    public static Transform[] Transforms(ReadOnlySpan<double> values)
    {
        // Over a range of a thousandth, every transform is a straight line.
        if (!Transform.Sqrt.Accepts(values) || Vectors.MaxDeviation(values, values[0]) < 1e-3 * values[0])
            return [Transform.None];
        return Transform.Log.Accepts(values) ? [Transform.None, Transform.Sqrt, Transform.Log] : [Transform.None, Transform.Sqrt];
    }
}
