using System.Text.Json;
using ArSelect.Series;

namespace ArSelect.Saving;

/// <summary>The field "clock" of a saved model: the fitted series' schedule, its zone, and where it ended.</summary>
internal static class ClockFormat
{
    // A named zone's clock changes are kept for so long either side of the fit, so that loading needs no database of zones.
    private const double ZoneSpan = 30 * 365 * Calendar.Day;

    // No offset from UTC, and no lead of a date, is longer than this.
    private const double LongestOffset = 2 * Calendar.Day;

    public static void Write(Utf8JsonWriter json, Clock? clock)
    {
        if (clock is not var (schedule, last))
        {
            json.WriteNull("clock");
            return;
        }

        json.WriteStartObject("clock");
        json.WriteChoice("scale", schedule.Scale);
        json.WriteNumber("step", schedule.Step);
        json.WriteNumber("last", last);
        if (!schedule.IsAlwaysOpen)
        {
            json.WriteNumber("origin", schedule.Origin);
            json.WriteNumbers("open", Spacing.Runs(schedule.Open).SelectMany(run => (double[])[run.First, run.Last]));
        }

        if (schedule.Radix is int radix)
            json.WriteNumber("radix", radix);
        if (clock.Zone?.Between(last - ZoneSpan, last + ZoneSpan) is { } zone)
        {
            json.WriteString("zone", zone.Name);
            json.WriteNumbers("changes", zone.Changes);
            json.WriteNumbers("offsets", zone.Offsets);
        }

        if (clock.Lead is double lead)
            json.WriteNumber("lead", lead);
        if (clock.IsOfVersion1)
            json.WriteBoolean("fromVersion1", true);
        json.WriteEndObject();
    }

    public static Clock? Read(JsonElement root)
    {
        if (root.IsNull("clock"))
            return null;
        var saved = root.Field("clock", JsonValueKind.Object);
        bool Has(string field) => saved.TryGetProperty(field, out _);
        double last = saved.Number("last");
        var every = Schedule.Every(saved.Choice<TimeScale>("scale"), saved.Number("step", double.Epsilon), last);
        if (Has("radix"))
            every = every with { Radix = ReadRadix(saved, every.Scale) };
        return new(Has("open") ? ReadOpenTimes(saved, every) : every, last)
        {
            Zone = Has("zone") ? ReadZone(saved) : null,
            Lead = Has("lead") ? Offset(saved.Number("lead"), "lead") : null,
            IsOfVersion1 = Has("fromVersion1") && saved.Truth("fromVersion1"),
        };
    }

    private static int ReadRadix(JsonElement saved, TimeScale scale) =>
        scale == TimeScale.Number && saved.Number("radix") is (10 or 100 or 1000) and double radix
            ? (int)radix
            : throw JsonFields.Damaged("radix");

    /// <summary>The open ticks are written as the first and the last of each run.</summary>
    private static Schedule ReadOpenTimes(JsonElement saved, Schedule grid)
    {
        int[] ends = saved.Wholes("open");
        bool areRuns = ends.Length > 0 && ends.Length % 2 == 0 && ends.Order().SequenceEqual(ends);
        if (!(grid.CanClose || grid.Radix is not null) || !areRuns || ends[^1] >= grid.Cycle)
            throw JsonFields.Damaged("open");
        double origin = saved.Number("origin", 0);
        int[] open = [.. ends.Chunk(2).SelectMany(run => Enumerable.Range(run[0], run[1] - run[0] + 1)).Distinct()];
        return origin < grid.Step ? grid with { Origin = origin, Open = open } : throw JsonFields.Damaged("origin");
    }

    private static Zone ReadZone(JsonElement saved)
    {
        double[] changes = saved.Numbers("changes");
        if (!changes.Order().SequenceEqual(changes))
            throw JsonFields.Damaged("changes");
        double[] offsets = Array.ConvertAll(saved.Numbers("offsets", changes.Length + 1), offset => Offset(offset, "offsets"));
        return new(saved.IsNull("zone") ? null : saved.Text("zone"), changes, offsets);
    }

    private static double Offset(double offset, string field) =>
        Math.Abs(offset) < LongestOffset ? offset : throw JsonFields.Damaged(field);
}
