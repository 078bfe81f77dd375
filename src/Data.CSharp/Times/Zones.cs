using System.Collections.Concurrent;
using ArSelect.Series;
using NodaTime;
using NodaTime.TimeZones;

namespace ArSelect.Data;

/// <summary>The IANA time zones. They come from NodaTime's own database, so that every machine has the same.</summary>
internal static class Zones
{
    private static readonly Instant From = Instant.FromUtc(1850, 1, 1, 0, 0);
    private static readonly Instant To = Instant.FromUtc(2200, 1, 1, 0, 0);
    private static readonly ConcurrentDictionary<string, Zone> Loaded = new(StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> Ids => DateTimeZoneProviders.Tzdb.Ids;

    /// <summary>The zone of a name in any letter case; null if there is none.</summary>
    public static Zone? Find(string name)
    {
        name = name.Trim();
        if (Loaded.TryGetValue(name, out var zone))
            return zone;
        string? known = Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase));
        return known is null ? null : Loaded.GetOrAdd(known, Load);
    }

    /// <summary>The zone that a user has named.</summary>
    public static Zone Named(string name)
    {
        if (Find(name) is { } zone)
            return zone;
        string city = "/" + name.Trim().Split('/')[^1].Replace(' ', '_');
        string? meant = Ids.FirstOrDefault(id => id.EndsWith(city, StringComparison.OrdinalIgnoreCase));
        throw new UserError(
            $"There is no time zone {UserError.Quote(name)}. Give --time-zone an IANA name, such as "
                + $"{meant ?? "Europe/Berlin, America/New_York or UTC"}."
        );
    }

    /// <summary>Some instants as the local midnights that they all are in some zone; null if there is no such zone.</summary>
    public static DateTime[]? AsMidnights(double[] instants)
    {
        Instant[] all = Array.ConvertAll(instants, time => NodaConstants.BclEpoch + Duration.FromMilliseconds((long)time));

        // Where the clocks change at midnight, a day may start at 01:00.
        bool StartsEachDay(DateTimeZone zone) =>
            Array.TrueForAll(all, time => zone.AtStartOfDay(time.InZone(zone).Date).ToInstant() == time);
        var places = TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place => DateTimeZoneProviders.Tzdb[place.ZoneId]);
        return places.FirstOrDefault(StartsEachDay) is { } found
            ? Array.ConvertAll(all, time => time.InZone(found).Date.ToDateTimeUnspecified())
            : null;
    }

    private static Zone Load(string id)
    {
        var options = ZoneEqualityComparer.Options.OnlyMatchWallOffset;
        ZoneInterval[] spans = [.. DateTimeZoneProviders.Tzdb[id].GetZoneIntervals(new Interval(From, To), options)];
        return new(
            id,
            [.. spans.Skip(1).Select(span => Calendar.Milliseconds(span.Start.ToDateTimeUtc()))],
            [.. spans.Select(span => (double)span.WallOffset.Milliseconds)]
        );
    }
}
