using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// Classical seasonal adjustment, shrunk where the evidence is weak. Cell j of a pattern is for the times j, j + m, ….
/// </summary>
internal sealed class SeasonalPattern : Link
{
    // Seasons change slowly, so each cycle counts this fraction of the next: half as much after five or six cycles.
    private const double Discount = 0.88;

    private readonly int length;

    public SeasonalPattern(int period)
        : base($"pattern:{period}", $"seasonal adjustment at period {period}", LinkStage.Levels)
    {
        Require.Between(period, 2, Limits.Horizon, "The period of a seasonal pattern");
        length = period;
    }

    internal override int EstimateCount => length;

    // The cells add up to zero.
    internal override int Parameters => length - 1;

    // The moving average uses up a cycle, and the noise shows only if some season is left twice.
    internal override int LeastLength => (2 * length) + 1;

    internal override int? Period => length;

    internal override string TimeDependence => "seasons";

    /// <summary>
    /// The recent means, by season, of what a centred moving average leaves, times max(0, 1 − 1/F), where F is the
    /// one-way analysis-of-variance ratio of the seasons.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Of(ReadOnlySpan<double> values, int period)
    {
        var pattern = new double[period];
        int half = period / 2;
        int count = values.Length - (2 * half);
        if (count <= period)
            return pattern;

        double[] rest = Buffers.Rent(count);
        RemoveMovingAverage(values, period, rest.AsSpan(0, count));
        double between = 0;
        for (int first = 0; first < period; first++)
        {
            double sum = 0;
            double recent = 0;
            double weight = 0;
            int cycles = 0;
            for (int t = first; t < count; t += period, cycles++)
            {
                sum += rest[t];
                recent = (recent * Discount) + rest[t];
                weight = (weight * Discount) + 1;
            }

            between += sum * sum / cycles;
            pattern[(first + half) % period] = recent / weight;
        }

        double mean = Vectors.Mean(rest.AsSpan(0, count));
        double noise = Math.Max(0, Vectors.Dot(rest.AsSpan(0, count), rest) - between) / (count - period);
        double signal = (between - (count * mean * mean)) / (period - 1);
        Buffers.Return(rest);
        Vectors.Standardise(pattern, Vectors.Mean(pattern), signal > noise ? 1 - (noise / signal) : 0, pattern);
        return pattern;
    }

    /// <summary>Adds a multiple of a pattern, which may be empty, to values of which the first is at the given time.</summary>
    public static void Add(ReadOnlySpan<double> pattern, double multiple, long time, Span<double> values)
    {
        if (pattern.IsEmpty)
            return;
        for (int season = (int)(((time % pattern.Length) + pattern.Length) % pattern.Length); !values.IsEmpty; season = 0)
        {
            int length = Math.Min(pattern.Length - season, values.Length);
            Vectors.AddScaled(values[..length], multiple, pattern[season..]);
            values = values[length..];
        }
    }

    internal override Link WithPeriod(int period) => new SeasonalPattern(period);

    internal override double[] Estimate(ReadOnlySpan<double> past) => Of(past, length);

    internal override void Remove(double[] estimates, long time, Span<double> values) => Add(estimates, -1, time, values);

    internal override void Restore(double[] estimates, long time, Span<double> values) => Add(estimates, 1, time, values);

    // An even period takes m + 1 values, the outer two at half weight. The sum is of values less the first, to keep its digits.
    [MethodImpl(Lanes.Hot)]
    private static void RemoveMovingAverage(ReadOnlySpan<double> values, int period, Span<double> rest)
    {
        double origin = values[0];
        double share = 1.0 / period;
        double ends = period % 2 == 0 ? 0.5 : 0;
        double sum = 0;
        foreach (double value in values[..period])
            sum += value - origin;
        for (int t = 0; t < rest.Length; t++)
        {
            double change = t + period < values.Length ? values[t + period] - values[t] : 0;
            rest[t] = values[t + (period / 2)] - origin - ((sum + (ends * change)) * share);
            sum += change;
        }
    }
}
