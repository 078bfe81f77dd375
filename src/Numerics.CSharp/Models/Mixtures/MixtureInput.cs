using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>The part of a series that a mixture reads, and the unit in which it reads it.</summary>
internal static class MixtureInput
{
    // With this many values the error of the coefficients is a fraction of a percent of the noise.
    private const int Enough = 5_000;

    // Discounting leaves little weight to the seasons before these.
    private const int EnoughCycles = 8;

    /// <summary>Refuses a series that is too long, or has a gap or an infinite value.</summary>
    public static void RequireComplete(ReadOnlySpan<double> values)
    {
        Require.Between(values.Length, 0, Limits.Values, "The number of values");
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw Require.Refusal(
                    $"Value {i + 1} of the series (index {i}) is {values[i]}. Fill it in, as by interpolation, or give a "
                        + $"TimeSeries, whose gaps the automatic forecast fills. Removing a value would shift the seasons."
                );
        }
    }

    /// <summary>Any sequence as a series. Only a <see cref="TimeSeries"/> may have gaps.</summary>
    public static TimeSeries Of(IEnumerable<double> values)
    {
        var series = TimeSeries.Of(values);
        if (values is not TimeSeries)
            RequireComplete(series.Numbers);
        return series;
    }

    /// <summary>A series with its gaps filled by the seasons of some periods, unless they are filled already.</summary>
    public static TimeSeries Filled(TimeSeries series, int[] periods)
    {
        SeriesCheck.Length(series.Count);
        SeriesCheck.Finite(series.Observed, allowGaps: true);
        if (series.Count > 0 && Gaps.TrimmedLength(series.Observed) == 0)
            throw Require.Refusal($"Every value of the series is missing. Give one that has values.");
        return series.Unfilled is null ? series.Filled(periods) : series;
    }

    /// <summary>The index of the first value that is read.</summary>
    public static int First(int length, int[] periods) =>
        Math.Max(0, length - Math.Max(Enough, EnoughCycles * periods.DefaultIfEmpty().Max()));

    /// <summary>
    /// A power of two near the largest value. In that unit no square overflows or vanishes, and scaling is exact.
    /// </summary>
    public static double Unit(ReadOnlySpan<double> values) => Scaling.For(0, Vectors.MaxDeviation(values, 0)).Unit;

    public static double[] Scaled(ReadOnlySpan<double> values, double unit)
    {
        var scaled = new double[values.Length];
        Vectors.Standardise(values, 0, 1 / unit, scaled);
        return scaled;
    }
}
