namespace ArSelect.Series;

/// <summary>
/// How a place's clocks differ from universal time. It is plain data, so a saved model carries it. Times are in milliseconds
/// since the year 1.
/// </summary>
/// <param name="Name">Its IANA name; null if it is known only from the offsets that some times were written with.</param>
/// <param name="Changes">The instants at which the clocks change, in rising order.</param>
/// <param name="Offsets">Local less universal time: before the first change, and then after each.</param>
internal sealed record Zone(string? Name, double[] Changes, double[] Offsets)
{
    /// <summary>Whether the times were only ever written in UTC, which says nothing of where they were measured.</summary>
    public bool IsUniversal => Name is null && Offsets is [0];

    public static Zone Fixed(double offset) => new(null, [], [offset]);

    /// <summary>Whether a local time lies in the hours of the night at which clocks are changed, anywhere in the world.</summary>
    public static bool IsNight(double local) => local / Calendar.Hour % 24 is >= 22 or <= 4;

    /// <summary>An offset as in −05:00.</summary>
    public static string Written(double offset) =>
        InvariantText.Of($"{(offset < 0 ? '-' : '+')}{TimeSpan.FromMilliseconds(Math.Abs(offset)):hh\\:mm}");

    /// <summary>How many changes there have been by an instant, which is the index of its offset.</summary>
    public int ChangesBy(double instant)
    {
        int found = Array.BinarySearch(Changes, instant);
        return found >= 0 ? found + 1 : ~found;
    }

    public double OffsetAt(double instant) => Offsets[ChangesBy(instant)];

    public double LocalAt(double instant) => instant + OffsetAt(instant);

    /// <summary>The instants at which the clocks show a time: none if they skip it, and two if they repeat it.</summary>
    public double[] InstantsOf(double local)
    {
        // No offset reaches a day, and no two changes are within two days.
        double earlier = local - OffsetAt(local - Calendar.Day);
        double later = local - OffsetAt(local + Calendar.Day);
        double[] readings = earlier == later ? [earlier] : [earlier, later];
        return Array.FindAll(readings, instant => LocalAt(instant) == local);
    }

    /// <summary>
    /// The first instant at which the clocks show a time. If they skip it, when they would have, but for the change.
    /// </summary>
    public (double Instant, bool Exists) FirstInstantOf(double local) =>
        InstantsOf(local) is [double instant, ..] ? (instant, true) : (local - OffsetAt(local - Calendar.Day), false);

    /// <summary>The zone without its changes outside a span of time.</summary>
    public Zone Between(double from, double to)
    {
        int first = ChangesBy(from);
        int last = ChangesBy(to);
        return new(Name, Changes[first..last], Offsets[first..(last + 1)]);
    }
}
