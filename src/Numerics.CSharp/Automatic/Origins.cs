using MathNet.Numerics;

namespace ArSelect.Automatic;

/// <summary>The lengths of the pasts from which the candidates are tried: n − 1, n − 1 − Step, …, Count of them.</summary>
/// <param name="Step">The distance between two origins.</param>
/// <param name="Count">Their number.</param>
/// <param name="Horizon">How many steps are forecast from each, as far as the series goes.</param>
/// <param name="Sharpness">The power p in a candidate's weight, E⁻ᵖ.</param>
internal readonly record struct Origins(int Step, int Count, int Horizon, double Sharpness)
{
    private const int Most = 16;

    // Higher powers gain nothing in the forecasts, and trust one candidate's intervals too far.
    private const double Trust = 1.25;

    /// <summary>
    /// Origins in the later half of a series, each with more than two periods behind it where the series allows.
    /// </summary>
    public static Origins For(int length, int longestPeriod, int horizon)
    {
        int earliest = Math.Max(Math.Max(length / 2, AutoInput.Shortest - 1), Math.Min((2 * longestPeriod) + 2, length - 1));
        int span = length - earliest;
        int step = (span + Most - 1) / Most;

        // A step that shares a large factor with the period would leave some seasons never forecast.
        while (Euclid.GreatestCommonDivisor(step, longestPeriod) > horizon)
            step++;
        int count = ((span - 1) / step) + 1;

        // The weights sharpen as the root of the number of independent forecasts: those that fit in the span without overlap.
        // That number is at most the number of errors, and at least a quarter, so that a very long horizon still tells something.
        return new(step, count, horizon, Trust * Math.Sqrt(Math.Clamp(span / (double)horizon, 0.25, count * horizon)));
    }
}
