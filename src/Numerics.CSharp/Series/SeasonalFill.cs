using ArSelect.Kernels;

namespace ArSelect.Series;

/// <summary>
/// Fills gaps without flattening a season: a missing December gets December's peak, on the level of its neighbours. Like
/// <see cref="Gaps.Interpolated"/> it uses later values, so whatever is judged by its forecasts must fill each past on its own.
/// </summary>
internal static class SeasonalFill
{
    // The level and the pattern each depend on the other through the filled values. They settle in a few rounds.
    private const int Rounds = 4;

    /// <summary>
    /// The values with their gaps filled. Periods that they do not hold twice are ignored; with none, by lines.
    /// </summary>
    /// <param name="values">The values, with NaN at the gaps.</param>
    /// <param name="periods">The periods.</param>
    /// <param name="isLinear">
    /// Whether the filled values must be linear in the others. Two series then keep at their gaps any linear relation that they
    /// have elsewhere.
    /// </param>
    public static double[] Of(double[] values, IEnumerable<int> periods, bool isLinear = false)
    {
        int[] held = [.. periods.Where(period => period > 1 && 2L * period <= values.Length).Order()];
        if (held.Length == 0 || !values.Contains(double.NaN))
            return Gaps.Interpolated(values);

        // Seasons of positive series mostly grow with the level.
        double least = isLinear ? double.NegativeInfinity : values.Where(double.IsFinite).Min();
        double[] observed = least > 0 ? Array.ConvertAll(values, Math.Log) : values;
        var seasons = new double[values.Length];
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int period in held)
                Refine(seasons, Less(observed, seasons), period);
        }

        double[] filled = Gaps.Interpolated(Less(observed, seasons));
        for (int t = 0; t < filled.Length; t++)
        {
            double guess = least > 0 ? Math.Exp(filled[t] + seasons[t]) : filled[t] + seasons[t];
            if (least == 0)
                guess = Math.Max(guess, 0);
            filled[t] = double.IsNaN(values[t]) ? guess : values[t];
        }

        return Array.TrueForAll(filled, double.IsFinite) ? filled : Gaps.Interpolated(values);
    }

    /// <summary>
    /// Adds to the seasons each season's mean distance of the observed rest from its mean over the period about it.
    /// </summary>
    private static void Refine(double[] seasons, double[] rest, int period)
    {
        double[] sums = [0, .. Gaps.Interpolated(rest)];
        for (int t = 1; t < sums.Length; t++)
            sums[t] += sums[t - 1];
        for (int season = 0; season < period; season++)
        {
            double distance = 0;
            int count = 0;
            for (int t = season; t < rest.Length; t += period)
            {
                if (double.IsNaN(rest[t]))
                    continue;
                int start = Math.Clamp(t - (period / 2), 0, rest.Length - period);
                distance += rest[t] - ((sums[start + period] - sums[start]) / period);
                count++;
            }

            for (int t = season; t < rest.Length; t += period)
                seasons[t] += distance / Math.Max(count, 1);
        }
    }

    private static double[] Less(double[] values, double[] seasons)
    {
        var rest = new double[values.Length];
        Vectors.Subtract(values, seasons, rest);
        return rest;
    }
}
