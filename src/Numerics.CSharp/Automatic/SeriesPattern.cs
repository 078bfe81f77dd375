using ArSelect.Automatic;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect;

/// <summary>
/// Whether a series plainly trends or repeats. If it does, the automatic forecast is likely to beat an autoregression of
/// its levels. The tests are strict: a faint trend or season is not reported.
/// </summary>
/// <example>
/// <code>
/// var pattern = SeriesPattern.Of(sales);
/// Console.WriteLine($"Trends: {pattern.Trends}. Periods: {string.Join(", ", pattern.Periods)}");
/// </code>
/// </example>
public sealed class SeriesPattern
{
    // The t ratio of the mean difference. A long random walk without drift passes it about 3 times in 1,000.
    private const double PlainDrift = 3;

    // The t ratio of a line's slope. Near a unit root it is far more spread than Student's, hence the height.
    private const double PlainSlope = 7;

    // The ratios of fewer values than this mean little.
    private const int Shortest = 10;

    private SeriesPattern(bool trends, int[] periods)
    {
        Trends = trends;
        Periods = Array.AsReadOnly(periods);
    }

    /// <summary>Whether the series plainly rises or falls.</summary>
    public bool Trends { get; }

    /// <summary>The periods at which it plainly repeats, in rising order.</summary>
    public IReadOnlyList<int> Periods { get; }

    /// <summary>
    /// Tests a series, or the last 5,000 values or eight periods of it. A constant or very short one has no pattern.
    /// </summary>
    /// <param name="series">The series, oldest value first, without gaps.</param>
    /// <param name="periods">
    /// The periods to test. If null, every period up to 400 that the series holds three times is tried.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public static SeriesPattern Of(
        IEnumerable<double> series,
        IEnumerable<int>? periods = null,
        CancellationToken cancellation = default
    )
    {
        var values = TimeSeries.ValuesOf(series);
        MixtureInput.RequireComplete(values);
        return Of(values, AutoInput.Periods(periods), cancellation);
    }

    internal static SeriesPattern Of(ReadOnlySpan<double> series, int[]? periods, CancellationToken cancellation)
    {
        series = series[MixtureInput.First(series.Length, periods ?? [])..];
        if (series.Length < Shortest || SeriesCheck.IsConstant(series))
            return new(false, []);

        // Square roots steady a spread that grows with the level, and unlike logarithms make no outliers of values near zero.
        double[] values = MixtureInput.Scaled(series, MixtureInput.Unit(series));
        if (Transform.Sqrt.Accepts(values))
            Transform.Sqrt.Apply(values, values);
        var repetition = new Repetition(values);
        int[] plain = periods is null ? repetition.Search(cancellation) : repetition.Among(periods);
        if (plain.Length > 0)
            SeasonalPattern.Add(SeasonalPattern.Of(values, plain[^1]), -1, 0, values);
        return new(IsMonotone(series) || Drifts(values) || Slopes(values), plain);
    }

    /// <summary>
    /// A smooth curve has no noise for the t ratios to go by. A random walk keeps one direction this long once in 1,000 times.
    /// </summary>
    private static bool IsMonotone(ReadOnlySpan<double> values)
    {
        int direction = values[1].CompareTo(values[0]);
        int t = 2;
        while (t < values.Length && values[t].CompareTo(values[t - 1]) == direction)
            t++;
        return t == values.Length && t >= 12;
    }

    private static bool Drifts(ReadOnlySpan<double> values)
    {
        double[] changes = new Differencing(1).Of(values);
        double mean = Vectors.Mean(changes);
        new Line(mean, 0).Remove(changes, 0, changes);
        return Math.Abs(mean) > PlainDrift * Math.Sqrt(LongRunVariance(changes) / changes.Length);
    }

    private static bool Slopes(ReadOnlySpan<double> values)
    {
        double n = values.Length;
        var line = Line.Through(values);
        var rest = new double[values.Length];
        line.Remove(values, 0, rest);
        return Math.Abs(line.Slope) > PlainSlope * Math.Sqrt(LongRunVariance(rest) * 12 / (n * ((n * n) - 1)));
    }

    /// <summary>
    /// σ²(1 + ρ)/(1 − ρ), as of an AR(1). The correlation ρ is raised by about its bias, (2 + 4ρ)/n; it gets no credit for
    /// being negative, and is kept 1/n from 1. The last term is the rounding of the scaled values.
    /// </summary>
    private static double LongRunVariance(ReadOnlySpan<double> deviations)
    {
        int n = deviations.Length;
        Span<double> reflection = stackalloc double[1];
        Span<double> variances = stackalloc double[2];
        Burg.Fit(deviations, reflection, variances);
        double rho = Math.Clamp(reflection[0] + ((2 + (4 * reflection[0])) / n), 0, 1 - (1.0 / n));
        return (variances[0] * (1 + rho) / (1 - rho)) + 1e-28;
    }
}
