namespace ArSelect.Series;

/// <summary>
/// Rounds times that are meant to be on a grid and miss it a little: a logger's 10:00:02, or a spreadsheet's 02:59:59.997.
/// </summary>
internal static class Jitter
{
    // The usual step must be this near a round one, as a share of it.
    private const double NearlyRound = 0.02;

    // Nearly all times must then be this near the grid, as a share of the step.
    private const double Near = 0.1;
    private const double NearlyAll = 0.95;

    // In fewer times, a steady step of another length could pass for a round one.
    private const int Fewest = 10;

    private static readonly double[] RoundSteps =
    [
        .. new[] { 1.0, 2, 5, 10, 15, 20, 30 }.SelectMany(count => new[] { count * 1000, count * 60_000 }),
        .. new[] { 1.0, 2, 3, 4, 6, 8, 12 }.Select(count => count * Calendar.Hour),
    ];

    /// <summary>The times on their grid, in milliseconds; the same array if they need no rounding, or show no grid.</summary>
    public static double[] Removed(double[] times)
    {
        double usual = Math.Abs(Spacing.Step(times));
        double step = Array.Find(RoundSteps, round => Math.Abs(usual - round) <= NearlyRound * round);
        if (step == 0 || times.Length < Fewest || Array.TrueForAll(times, time => (time - times[0]) % usual == 0))
            return times;

        // The grid is on the round times, or else on the whole minute or second that a time from the middle is near.
        double unit = step >= Calendar.Hour / 4 ? 60_000 : 1000;
        foreach (double origin in (double[])[0, unit * Math.Round(times[times.Length / 2] / unit)])
        {
            double Miss(double time) => Math.IEEERemainder(time - origin, step);
            bool IsNear(double time) => Math.Abs(Miss(time)) <= Near * step;
            if (times.Count(IsNear) >= NearlyAll * times.Length)
                return Array.ConvertAll(times, time => IsNear(time) ? time - Miss(time) : time);
        }

        return times;
    }
}
