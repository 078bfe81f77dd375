namespace ArSelect.Selecting;

/// <summary>
/// A series that is flat for most of its length says little: its flat rows count in every penalty, yet an order near the
/// number of other targets passes through them all, and forecasts wildly or with no error. So three are asked for each lag.
/// </summary>
internal static class FlatRuns
{
    // Counts repeat for a few values by chance, and that is no flat run.
    private const int Shortest = 8;

    /// <summary>The highest order that a series supports.</summary>
    /// <param name="length">n.</param>
    /// <param name="first">The index of the first target.</param>
    /// <param name="start">How many of its first values are equal.</param>
    /// <param name="end">How many of its last values are.</param>
    public static int SupportedOrder(int length, int first, int start, int end)
    {
        if (start >= Shortest && start > length / 2)
            return (length - start) / 3;
        return end >= Shortest && end > length / 2 ? Math.Max(length - end - first, 0) / 3 : int.MaxValue;
    }

    public static int SupportedOrder(ReadOnlySpan<double> values, int first) =>
        SupportedOrder(
            values.Length,
            first,
            values.IndexOfAnyExcept(values[0]) is >= 0 and int start ? start : values.Length,
            values.Length - 1 - values.LastIndexOfAnyExcept(values[^1])
        );
}
