namespace ArSelect.Data;

/// <summary>Spots numbers that are probably not data: codes for a missing value, and a total at the end.</summary>
internal static class SuspectValues
{
    private static readonly double[] Codes =
    [
        9.99,
        99,
        99.9,
        99.99,
        99.999,
        999,
        999.9,
        999.99,
        9999,
        9999.9,
        9999.99,
        99999,
        999999,
        9999999,
        8888,
        32767,
        32768,
    ];

    /// <summary>The series' least or greatest value, if it is a usual code and stands apart from the rest.</summary>
    public static string? Sentinel(double[] values)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (double value in values)
        {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }

        if (least is -1 or -9 or -9.9 && IsSmallCode(values, least))
            return $"The value {least} occurs {values.AsSpan().Count(least)} time(s), is the only one below zero, "
                + $"and is a usual code for a missing value. {Remedy(values, least)}";
        foreach (
            double extreme in new[] { least, greatest }.Where(value => Codes.Contains(Math.Abs(value)) || Math.Abs(value) >= 1e20)
        )
        {
            double[] rest = Array.FindAll(values, value => value != extreme);
            if (rest.Length == 0)
                continue;

            // A negative code is suspect sooner, as few series end at one by chance. A huge fill value must dwarf the data.
            double low = rest.Min();
            double high = rest.Max();
            double gap = Math.Max(low - extreme, extreme - high);
            double apart =
                Math.Abs(extreme) >= 1e20 ? 1e6
                : extreme > 0 ? 0.5
                : extreme > -99.5 ? 0.25
                : 0;
            if (gap > apart * (high - low) && (extreme < 0 ? extreme == least : extreme == greatest))
                return $"The value {extreme} occurs {values.Length - rest.Length} time(s), apart from the rest, "
                    + $"and is a usual code for a missing value. {Remedy(values, extreme)}";
        }

        return null;
    }

    /// <summary>A code at either end is trimmed. One inside the series leaves a gap, which needs a rule as well.</summary>
    private static string Remedy(double[] values, double code)
    {
        bool leavesGap = values.AsSpan().Trim(code).Contains(code);
        return $"If it is one, give --missing-value {code}"
            + (leavesGap ? ", with a rule for the gaps such as --missing interpolate." : ".");
    }

    /// <summary>
    /// Whether a small negative number among values that are never negative is a code. A true one is the thin end of the
    /// data, so it lies near the rest and is no commoner than the values just above it.
    /// </summary>
    private static bool IsSmallCode(double[] values, double code)
    {
        double[] rest = Array.FindAll(values, value => value != code);

        // Signs and short scales, such as −1, 0 and 1, are data.
        if (rest.Distinct().Take(6).Count() < 6 || rest.Min() < 0)
            return false;
        int count = values.Length - rest.Length;
        if (rest.Min() - code > (count == 1 ? 0.5 : 0.25) * (rest.Max() - rest.Min()) && rest.Min() - code > 2)
            return true;

        // Fractions seldom hit the same whole number twice.
        if (2 * rest.Count(double.IsInteger) < rest.Length)
            return count >= 2;

        // Whole numbers are held against the mean count of 0 and 1, with some standard deviations of a Poisson count to
        // spare. More are needed if the neighbours in time are low too, as those of a true low mostly are.
        double expected = rest.Count(value => value <= 1) / 2.0;
        double spare = HasLowNeighbours(values, code, rest) ? 5 : 2;
        return count >= 3 && count > expected + (spare * Math.Sqrt(expected + 0.3));
    }

    /// <summary>Whether the values beside a code lie, on average, in the lowest third of the rest.</summary>
    private static bool HasLowNeighbours(double[] values, double code, double[] rest) =>
        Enumerable
            .Range(1, values.Length - 1)
            .Where(i => (values[i] == code) != (values[i - 1] == code))
            .Average(i => Math.Max(values[i], values[i - 1])) <= rest.Order().ElementAt(rest.Length / 3);

    /// <summary>
    /// Whether the last value is the sum of the others, to four digits. In a series that doubles, every value nearly is.
    /// </summary>
    public static string? Total(double[] values)
    {
        if (values.Length < 6 || values[^1] == 0 || Math.Abs(values[^1]) < 2.5 * Math.Abs(values[^2]))
            return null;
        double sum = 0;
        foreach (double value in values.AsSpan(..^1))
            sum += value;
        return Math.Abs(sum - values[^1]) <= 1e-4 * Math.Abs(sum) && Math.Abs(sum) > 1.5 * values.SkipLast(1).Max(Math.Abs)
            ? $"The last value, {values[^1]}, is the sum of all the others. If it is a total, remove it from the file."
            : null;
    }
}
