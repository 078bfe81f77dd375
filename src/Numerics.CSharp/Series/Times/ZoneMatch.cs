namespace ArSelect.Series;

/// <summary>
/// Decides by which clock a model reads a newer series. Another offset may mean that the clocks have changed, and the seasons
/// then follow the times as written; or that the same instants are written for another place, and they must be converted.
/// </summary>
internal static class ZoneMatch
{
    private const string Remedy = "name the place's time zone with --time-zone";

    /// <summary>The zone whose clock the seasons follow, and a warning if that had to be guessed.</summary>
    public static (Zone? Zone, ArWarning? Doubt) Of(Clock fitted, Timeline times)
    {
        if (times.Stamps.Zone is not { } own)
            return (null, null);
        if (fitted.Zone is not { } theirs)
            return (own, own.IsUniversal ? OnUnknownClock() : null);
        if (theirs.Name is not null)
            return (own.Name == theirs.Name ? own : theirs, null);

        double before = theirs.Offsets[^1];
        double fittedEnd = fitted.Last - before;
        if (own.Name is not null)
            return own.OffsetAt(fittedEnd) == before ? (own, null) : (theirs, OnOtherZone(own.Name, before));

        double end = times.Positions[^1];
        double now = own.OffsetAt(end);
        if (own.IsUniversal == theirs.IsUniversal)
            return Math.Abs(now - before) <= Calendar.Hour ? (own, null) : (theirs, OnConverted(now, before));

        // One of the two is in UTC, which is also the local time of Britain, Ireland and Portugal in winter.
        bool mayBeOnePlace = MayBeBritish(before, fittedEnd) && MayBeBritish(now, end);
        if (mayBeOnePlace)
            return (own, now == before ? null : OnClockChange(now, before));
        return (theirs, OnConverted(now, before));
    }

    /// <summary>
    /// The other clocks that the seasons might follow, if neither zone is named and the offsets differ: the fitted one, as the
    /// sun and machines do; that one after a change either way; and the times as written.
    /// </summary>
    public static Zone[] Alternatives(Clock fitted, Timeline times)
    {
        if (fitted.Zone is not { Name: null } theirs || times.Stamps.Zone is not { Name: null } own)
            return [];
        double before = theirs.Offsets[^1];
        double end = times.Positions[^1];
        if (own.OffsetAt(end) == before)
            return [];
        Zone[] all = [own, .. new[] { before, before + Calendar.Hour, before - Calendar.Hour }.Select(Zone.Fixed)];
        return [.. all.DistinctBy(zone => zone.OffsetAt(end)).Where(zone => zone.OffsetAt(end) != times.Zone!.OffsetAt(end))];
    }

    /// <summary>An offset as in UTC-05:00.</summary>
    public static string Name(double offset) => offset == 0 ? "UTC" : $"UTC{Zone.Written(offset)}";

    /// <summary>Their clocks change in the last week of March and of October, so in those weeks either offset fits.</summary>
    private static bool MayBeBritish(double offset, double instant)
    {
        var date = Calendar.DateOf(instant);
        int day = (100 * date.Month) + date.Day;
        return offset == 0 ? day is >= 1025 or <= 331 : offset == Calendar.Hour && day is >= 325 and <= 1031;
    }

    private static ArWarning OnUnknownClock() =>
        new(
            WarningKind.UnlikeTimes,
            $"The times are in UTC, and the model does not know the zone of its own, so they were taken as written. If it was "
                + $"fitted to local times, {Remedy}."
        );

    private static ArWarning OnOtherZone(string name, double before) =>
        new(
            WarningKind.UnlikeTimes,
            $"The model was fitted to times at {Name(before)}, which was not the time of {name}. Its seasons follow that "
                + $"offset, and not the zone's clock. To change that, fit it again in the zone."
        );

    private static ArWarning OnConverted(double now, double before)
    {
        string remedy = before == 0 ? "To follow a local clock, fit it again and" : "If the clocks have changed since,";
        return new(
            WarningKind.UnlikeTimes,
            $"The times are at {Name(now)}, and the model was fitted to times at {Name(before)}, so its seasons follow that "
                + $"clock. {remedy} {Remedy}."
        );
    }

    private static ArWarning OnClockChange(double now, double before) =>
        new(
            WarningKind.UnlikeTimes,
            $"The times are at {Name(now)}, and the model was fitted to times at {Name(before)}. That was taken for a clock "
                + $"change in one place. If it is none, {Remedy}."
        );
}
