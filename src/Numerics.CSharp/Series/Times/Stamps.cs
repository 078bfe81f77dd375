using System.Globalization;

namespace ArSelect.Series;

/// <summary>Some times, each as a position on a scale where a regular series has equal steps.</summary>
/// <param name="Positions">The positions, in the order given.</param>
/// <param name="Label">Writes a position as a time; null if it cannot be trusted to.</param>
internal sealed record Stamps(double[] Positions, Func<double, string?> Label)
{
    public TimeScale Scale { get; init; }

    public static Stamps OfNumbers(double[] times) =>
        new(times, time => Math.Round(time, 9).ToString("G15", CultureInfo.InvariantCulture));
}
