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
        var timeAt = times is null ? null : ReaderOf(times);
        for (int index = from; index < from + count; index++)
        {
            var (local, instant) = timeAt is not null && times!.Position(index) is double position
                ? timeAt(position)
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

    private WrittenDate? DateOf(string? label) =>
        dates.TryGetValue(label ?? "", out var date) ? date : dates[label ?? ""] = DateText.Parse(label, DateOrder.Dmy);

    /// <summary>What a series' positions stand for; null if its dates lack their year. It notes their unit.</summary>
    private Func<double, (double Local, double Instant)>? ReaderOf(Timeline times)
    {
        var stamps = times.Stamps;
        if (stamps.Scale == TimeScale.Number)
        {
            Note(times, "number");
            return position => (position, double.NaN);
        }

        if (DateOf(times.Label(times.Positions.Length - 1)) is not { Grain: not Grain.Clock } last)
            return null;
        bool hasOddDays = last.Grain == Grain.Month && stamps.Dates?.Any(date => date.Day != 1) == true;
        Note(times, last.Grain is Grain.Month or Grain.Quarter && !hasOddDays ? Reports.Words.Of(last.Grain) : "date");
        if (stamps.Scale == TimeScale.Millisecond)
            return position =>
                SinceEpoch(stamps.Zone?.LocalAt(position) ?? position, stamps.Zone is null ? double.NaN : position);

        // A month's label has its day if the series keeps to one, but never its time of day.
        var dayOf = hasOddDays ? MonthDays.Of(stamps.Dates!) : day => day;
        double InMonths(double position) =>
            DateOf(stamps.Label(position)) is { } date
                ? Calendar.Milliseconds(dayOf(date.Local) + (stamps.Dates?[0].TimeOfDay ?? default))
                : double.NaN;
        double InDays(double position) => Calendar.Milliseconds(last.Local) + ((position - times.Positions[^1]) * Calendar.Day);
        return position =>
        {
            double local = stamps.Scale == TimeScale.Day ? InDays(position) : InMonths(position);
            return SinceEpoch(local, InstantOf(local, stamps.Dating));
        };
    }

    private static (double Local, double Instant) SinceEpoch(double local, double instant) =>
        (local - FrameColumn.Epoch, instant - FrameColumn.Epoch);

    private void Note(Timeline times, string unit)
    {
        latest = times;
        units.Add(unit);
    }

    /// <summary>For days and months that were given as instants, the instant that stands for one.</summary>
    private double InstantOf(double local, Dating? dating) =>
        dating is null || given?.Offsets is null || double.IsNaN(local) ? double.NaN
        : zone is not null ? zone.FirstInstantOf(local).Instant
        : isUniversal ? local - (local % Calendar.Day) - dating.Lead
        : double.NaN;
}
