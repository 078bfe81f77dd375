using System.Globalization;
using ArSelect.Series;
using Calendar = ArSelect.Series.Calendar;

namespace ArSelect.Saving;

/// <summary>
/// A clock as labels. Version 1 kept it so, and the command line still adds them for programs that read them. They count Monday
/// to Friday on a scale of its own, and know no other closed times.
/// </summary>
internal static class ClockLabels
{
    private const string ScaleLabel = "timeScale";
    private const string StepLabel = "timeStep";
    private const string LastLabel = "lastTime";
    private const string WeekdayScale = "Weekday";

    public static Dictionary<string, string> Of(Clock? clock)
    {
        if (clock is not var (schedule, last))
            return [];
        return new()
        {
            [ScaleLabel] = schedule.IsWeekdays ? WeekdayScale : schedule.Scale.ToString(),
            [StepLabel] = schedule.Step.ToString("R", CultureInfo.InvariantCulture),
            [LastLabel] = (schedule.IsWeekdays ? schedule.SlotAt(last) : last).ToString("R", CultureInfo.InvariantCulture),
        };
    }

    public static Clock? Read(Dictionary<string, string> labels)
    {
        double? Number(string name) =>
            double.TryParse(labels.GetValueOrDefault(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
                ? number
                : null;
        if ((Number(StepLabel), Number(LastLabel)) is not ( > 0 and double step, double last))
            return null;
        var clock = Read(labels.GetValueOrDefault(ScaleLabel), step, last);
        return clock is null ? null : clock with { IsOfVersion1 = true };
    }

    private static Clock? Read(string? name, double step, double last)
    {
        if (name == WeekdayScale)
            return new(Schedule.Weekdays, Schedule.Weekdays.TimeOf(Schedule.Weekdays.Ticks(last)));
        if (!Enum.TryParse(name, out TimeScale scale) || !Enum.IsDefined(scale))
            return null;
        if (scale != TimeScale.Millisecond || step % Calendar.Day != 0)
            return new(Schedule.Every(scale, step, last), last);

        // Local midnights in UTC were counted in milliseconds, and are now days.
        double day = Math.Floor(last / Calendar.Day);
        return new(Schedule.Every(TimeScale.Day, step / Calendar.Day, day), day) { Lead = (day * Calendar.Day) - last };
    }
}
