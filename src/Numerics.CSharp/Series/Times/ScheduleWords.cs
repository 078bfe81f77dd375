using System.Globalization;

namespace ArSelect.Series;

/// <summary>The open times of a schedule, in words.</summary>
internal static class ScheduleWords
{
    private const int MostRuns = 6;

    private static readonly DateTimeFormatInfo Names = DateTimeFormatInfo.InvariantInfo;

    /// <summary>As in "Monday to Friday, 08:00 to 17:00; Saturday, 09:00 to 12:00". Some times must be closed.</summary>
    public static string Of(Schedule schedule)
    {
        if (schedule.Scale == TimeScale.Month)
            return Runs(schedule.Open, month => Names.GetMonthName(month + 1));
        if (schedule.Radix is int radix)
            return $"numbers that end in {Runs(schedule.Open, part => InvariantText.Of($"{radix + part}")[1..])}";
        string format = (schedule.Step + schedule.Origin) % TimeSpan.MillisecondsPerMinute == 0 ? @"hh\:mm" : @"hh\:mm\:ss";
        string Time(int tick) =>
            TimeSpan.FromMilliseconds(schedule.Origin + (tick * schedule.Step)).ToString(format, CultureInfo.InvariantCulture);
        string Hours(int[] ticks) => ticks.Length == schedule.TicksPerDay ? "" : $", {Runs(ticks, Time)}";
        var alike = schedule.Days().GroupBy(day => Hours(day.Ticks), day => day.Weekday);
        return string.Join("; ", alike.Select(days => Weekdays([.. days]) + days.Key));
    }

    private static string Weekdays(int[] days) =>
        days.Length == 7 ? "every day" : Runs(days, day => Names.GetDayName((DayOfWeek)((day + 1) % 7)));

    private static string Runs(int[] numbers, Func<int, string> name)
    {
        string[] runs =
        [
            .. Spacing
                .Runs(numbers)
                .Select(run => run.First == run.Last ? name(run.First) : $"{name(run.First)} to {name(run.Last)}"),
        ];
        return Phrases.Some(runs, MostRuns);
    }
}
