using MathNet.Numerics;

namespace ArSelect.Automatic;

/// <summary>Where and how far ahead the candidates are tried. The horizon asked for decides only how many bands.</summary>
/// <param name="Lengths">The length of each origin's past, the longest first.</param>
/// <param name="Span">The number of values after the earliest past that could serve.</param>
/// <param name="Horizons">The horizon of each band, the shortest first.</param>
internal sealed record Origins(int[] Lengths, int Span, int[] Horizons)
{
    private const int Most = 16;

    // Each band reaches this many times as far as the one before.
    private const int Growth = 4;

    // Higher powers gain nothing in the forecasts, and trust one candidate's intervals too far.
    private const double Trust = 1.25;

    /// <summary>How many steps are forecast from each origin, as far as the series goes.</summary>
    public int Horizon => Horizons[^1];

    /// <summary>Origins in the later half of a series, each with a least length of past where the series allows.</summary>
    /// <param name="length">The number of values.</param>
    /// <param name="periods">Their periods, in rising order; 1 for none.</param>
    /// <param name="leastPast">That length.</param>
    /// <param name="horizon">The horizon that the bands must reach, if the series is long enough to tell of it.</param>
    public static Origins For(int length, int[] periods, int leastPast, int horizon)
    {
        int span = length - Math.Max(Math.Max(length / 2, AutoInput.Shortest - 1), Math.Min(leastPast, length - 1));
        List<int> horizons = [UsualHorizon(periods[0])];
        while (horizons[^1] < Math.Min(horizon, span))
            horizons.Add(Growth * horizons[^1]);

        // A step that shares a large factor with the period would leave some seasons never forecast.
        int step = (span + Most - 1) / Most;
        while (Euclid.GreatestCommonDivisor(step, periods[^1]) > horizons[0])
            step++;
        return new([.. Enumerable.Sequence(length - 1, length - span, -step)], span, [.. horizons]);
    }

    /// <summary>How many forecasts of a band are independent: those that fit in the span without overlap.</summary>
    public double Independent(int band) => Span / (double)Horizons[band];

    /// <summary>
    /// The power p in a candidate's weight, E⁻ᵖ. It grows as the root of the number of independent forecasts. That is at most the
    /// number of errors, and at least a quarter, so that a very long horizon still tells something.
    /// </summary>
    public double Sharpness(int band) => Trust * Math.Sqrt(Math.Clamp(Independent(band), 0.25, Lengths.Length * Horizons[band]));

    /// <summary>
    /// How far such a series is mostly forecast: six years, four weeks of days, a quarter of weeks, and otherwise two cycles.
    /// </summary>
    private static int UsualHorizon(int period) =>
        period switch
        {
            1 => 6,
            >= 5 and <= 7 => 4 * period,
            52 or 53 => 13,
            _ => Math.Clamp(2 * period, 6, 200),
        };
}
