namespace ArSelect;

/// <summary>
/// A series that is flat for most of its length says little: its flat rows count in every penalty, yet an order near the
/// number of other values passes through them all and forecasts wildly. So three such values are asked for each lag.
/// </summary>
internal static class FlatStart
{
    // Counts repeat for a few values by chance, and that is no flat start.
    private const int Shortest = 20;

    /// <summary>The highest order that a series supports, if its first so many values are equal.</summary>
    public static int SupportedOrder(int length, int flat) =>
        flat >= Shortest && flat > length / 2 ? (length - flat) / 3 : int.MaxValue;
}
