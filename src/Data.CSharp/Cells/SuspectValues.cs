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
        double least = double.PositiveInfinity,
            greatest = double.NegativeInfinity;
        foreach (double value in values)
            (least, greatest) = (value < least ? value : least, value > greatest ? value : greatest);
        foreach (
            double extreme in new[] { least, greatest }.Where(value => Codes.Contains(Math.Abs(value)) || Math.Abs(value) >= 1e20)
        )
        {
            double[] rest = Array.FindAll(values, value => value != extreme);
            if (rest.Length == 0)
                continue;

            // A negative code is suspect sooner, as few series end at one by chance. A huge fill value must dwarf the data.
            double low = rest.Min(),
                high = rest.Max(),
                gap = Math.Max(low - extreme, extreme - high);
            double apart =
                Math.Abs(extreme) >= 1e20 ? 1e6
                : extreme > 0 ? 0.5
                : extreme > -99.5 ? 0.25
                : 0;
            if (gap > apart * (high - low) && (extreme < 0 ? extreme == least : extreme == greatest))
                return $"The value {extreme} occurs {values.Length - rest.Length} time(s), apart from the rest, and is a usual code for a missing value. If it is one, give --missing-value {extreme}.";
        }

        return null;
    }

    /// <summary>Whether the last value is the sum of the others, to four digits. In a series that doubles, every value nearly is.</summary>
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
