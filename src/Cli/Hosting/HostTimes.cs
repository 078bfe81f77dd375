using ArSelect.Data;
using ArSelect.Series;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// Times of series as a host needs them. Each is a local time in milliseconds since 1970, or a plain number; and also an instant,
/// if the local time would not be enough to place it. Whatever is not known is NaN.
/// </summary>
/// <param name="given">The column of times that the host sent, if any.</param>
/// <param name="zone">The zone that they were read by, if one was named.</param>
internal sealed class HostTimes(FrameColumn? given, Zone? zone)
{
    private readonly Dictionary<string, WrittenDate?> dates = [];
    private readonly List<double> locals = [];
    private readonly List<double> instants = [];
    private readonly HashSet<string> units = [];

    // Times in UTC may be another place's midnights, so the host cannot tell which instant stands for a date.
    private readonly bool isUniversal = given?.Offsets is { } offsets && !offsets.ContainsAnyExcept(0);

    private Timeline? latest;

    /// <summary>Adds the times of a run of a series' indices, which may lie past its end.</summary>
    public void Add(Timeline? times, int from, int count)
    {
        var last = times?.Label(times.Positions.Length - 1) is string label && times.Scale != TimeScale.Number ? DateOf(label) : null;
        bool isKnown = times is { Scale: TimeScale.Number } || last is { Grain: not Grain.Clock };
        if (isKnown)
        {
            latest = times;
            units.Add(last?.Grain switch { null => "number", Grain.Month => "month", Grain.Quarter => "quarter", _ => "date" });
        }

        for (int index = from; index < from + count; index++)
        {
            var (local, instant) = isKnown && times!.Position(index) is double position
                ? At(times, position, last)
                : (double.NaN, double.NaN);
            locals.Add(local);
            instants.Add(instant);
        }
    }

    /// <summary>The times as a column. Its unit is number, month, quarter or date; or none, if no time is known.</summary>
    public Reports.Fields Column() =>
        new()
        {
            ["type"] = "time",
            ["cells"] = locals.ToArray(),
            ["instants"] = instants.Exists(double.IsFinite) ? instants.ToArray() : Array.Empty<double>(),
            ["unit"] = !locals.Exists(double.IsFinite) ? "none" : units.Count == 1 ? units.First() : "date",
            ["zone"] = zone?.Name ?? latest?.Stamps.Zone?.Name,

            // The values in a year, or in one unit of numbered time, as R's ts counts them.
            ["frequency"] = latest is { Scale: TimeScale.Month or TimeScale.Number, Schedule: { IsAlwaysOpen: true } schedule }
                ? (latest.Scale == TimeScale.Month ? 12 : 1) / schedule.Step
                : double.NaN,
        };

    private WrittenDate? DateOf(string label) =>
        dates.TryGetValue(label, out var date) ? date : dates[label] = DateText.Parse(label, DateOrder.Dmy);

    private (double Local, double Instant) At(Timeline times, double position, WrittenDate? last)
    {
        var stamps = times.Stamps;
        if (last is not { Local: var lastDate })
            return (position, double.NaN);
        if (stamps.Scale == TimeScale.Millisecond)
        {
            double instant = stamps.Zone is null ? double.NaN : position;
            return ((stamps.Zone?.LocalAt(position) ?? position) - FrameColumn.Epoch, instant - FrameColumn.Epoch);
        }

        double local = stamps.Scale == TimeScale.Day
            ? Calendar.Milliseconds(lastDate) + ((position - times.Positions[^1]) * Calendar.Day)
            : InMonth(stamps, position);
        return (local - FrameColumn.Epoch, InstantOf(local, stamps.Dating) - FrameColumn.Epoch);
    }

    /// <summary>The label has the day of the month, if the series keeps to one, but never its time of day.</summary>
    private double InMonth(Stamps stamps, double position) =>
        stamps.Label(position) is string label && DateOf(label) is { Local: var day }
            ? Calendar.Milliseconds(day + (stamps.Dates?[0].TimeOfDay ?? default))
            : double.NaN;

    /// <summary>For days and months that were given as instants, the instant that stands for one.</summary>
    private double InstantOf(double local, Dating? dating) =>
        dating is null || given?.Offsets is null || double.IsNaN(local) ? double.NaN
        : zone is not null ? zone.FirstInstantOf(local).Instant
        : isUniversal ? local - (local % Calendar.Day) - dating.Lead
        : double.NaN;
}
