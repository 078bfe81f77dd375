using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>Checks what the automatic forecast is given, and finds the transforms that suit it.</summary>
internal static class AutoInput
{
    /// <summary>The fewest values that can be forecast: five to fit to, and one to try the candidates on.</summary>
    public const int Shortest = 6;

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

    /// <summary>Refuses values that leave nothing to fit.</summary>
    public static void RequireVariation(ReadOnlySpan<double> read)
    {
        if (SeriesCheck.IsConstant(read))
            throw Require.Refusal(
                $"The last {read.Length:N0} values of the series are all {read[0]}, so nothing shows how far it may move. Take "
                    + $"{read[0]} as the forecast, or give a history in which it varies."
            );
        if (double.IsSubnormal(Vectors.MaxDeviation(read, 0)))
            throw Require.Refusal(
                $"Every value of the series is below 1e-307 in size, where doubles lose their digits. Multiply it by a power of "
                    + $"ten."
            );
    }

    /// <summary>The transforms worth trying, the strongest last.</summary>
    public static Transform[] Transforms(ReadOnlySpan<double> values)
    {
        // Over a range of a thousandth, every transform is a straight line.
        if (!Transform.Sqrt.Accepts(values) || Vectors.MaxDeviation(values, values[0]) < 1e-3 * values[0])
            return [Transform.None];
        return Transform.Log.Accepts(values) ? [Transform.None, Transform.Sqrt, Transform.Log] : [Transform.None, Transform.Sqrt];
    }
}
