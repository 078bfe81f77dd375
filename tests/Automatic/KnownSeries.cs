using MathNet.Numerics.Distributions;

namespace ArSelect.Tests.Automatic;

/// <summary>A simulated series, with the true distribution of each value that follows it. Its noise has variance 1.</summary>
internal sealed record KnownSeries(double[] Past, TrueValue[] Future)
{
    public static KnownSeries WhiteNoise(Random random, int length, int horizon) => Autoregressive(random, length, horizon, []);

    public static KnownSeries RandomWalk(Random random, int length, int horizon) => Autoregressive(random, length, horizon, [1]);

    /// <summary>x(t) = Σφ(j)·x(t − j) + noise. The first 100 values are dropped, to forget the start at zero.</summary>
    public static KnownSeries Autoregressive(Random random, int length, int horizon, double[] phi)
    {
        int end = 100 + length;
        double[] path = Filtered(Samples.Of(end + horizon, t => t < end ? Draw(random) : 0), phi);
        double[] psi = Filtered(Samples.Of(horizon, h => h == 0 ? 1 : 0), phi);
        double[] variances = Array.ConvertAll(psi, weight => weight * weight).Integrated();
        return new(path[100..end], [.. variances.Select((variance, h) => new TrueValue(path[end + h], Math.Sqrt(variance)))]);
    }

    public static double Draw(Random random) => Normal.Sample(random, 0, 1);

    /// <summary>Adds a function of the time, which is 0 at the first value. The oracle knows it in the future too.</summary>
    public KnownSeries Plus(Func<int, double> term) =>
        new(
            [.. Past.Select((value, t) => value + term(t))],
            [.. Future.Select((value, h) => value with { Centre = value.Centre + term(Past.Length + h) })]
        );

    /// <summary>Multiplies by a positive function of the time.</summary>
    public KnownSeries Times(Func<int, double> factor) =>
        new(
            [.. Past.Select((value, t) => value * factor(t))],
            [
                .. Future.Select((value, h) =>
                    new TrueValue(value.Centre * factor(Past.Length + h), value.Deviation * factor(Past.Length + h))
                ),
            ]
        );

    /// <summary>Adds a random pattern that takes a random step in each cycle. Size and step are standard deviations.</summary>
    public KnownSeries WithSeason(Random random, int period, double size, double step = 0)
    {
        var season = new double[Past.Length + Future.Length];
        for (int t = 0; t < season.Length; t++)
            season[t] = t < period ? size * Draw(random) : season[t - period] + (step * Draw(random));
        return Plus(t => season[t]);
    }

    /// <summary>Raises some values of the later half, but not the last, which nothing could tell from a new level.</summary>
    public KnownSeries WithSpikes(Random random, int count, double height)
    {
        double[] spiked = [.. Past];
        for (int i = 0; i < count; i++)
            spiked[random.Next(Past.Length / 2, Past.Length - 1)] += height;
        return this with { Past = spiked };
    }

    /// <summary>Takes this series for the logarithms of another. It comes after every other change.</summary>
    public KnownSeries Exponentiated() =>
        new(Array.ConvertAll(Past, Math.Exp), Array.ConvertAll(Future, value => value with { IsLog = true }));

    private static double[] Filtered(double[] values, double[] phi)
    {
        for (int t = 0; t < values.Length; t++)
        {
            for (int lag = 1; lag <= Math.Min(t, phi.Length); lag++)
                values[t] += phi[lag - 1] * values[t - lag];
        }

        return values;
    }
}
