namespace ArSelect.Series;

/// <summary>
/// The date of each of a model's times, past and future. Times count the slots of a schedule, and days are numbered as by
/// <see cref="DateOnly.DayNumber"/>, from a Monday.
/// </summary>
/// <param name="Clock">Where a series ends.</param>
/// <param name="LastTime">The time of its last value.</param>
internal sealed record DayAxis(Clock Clock, long LastTime)
{
    public const double DaysInYear = 365.2425;

    /// <summary>The whole weeks in a year.</summary>
    public const int WeeksInYear = 52;

    // Times of day that were written without a date fall in the year 1.
    private static readonly int FirstRealDay = new DateOnly(1000, 1, 1).DayNumber;

    private readonly long lastSlot = Clock.Schedule.SlotAt(Clock.Last);

    /// <summary>The days from one time to the next, where none is closed.</summary>
    public double Step =>
        Clock.Schedule switch
        {
            { Scale: TimeScale.Millisecond } each => each.Step / Calendar.Day,
            { Scale: TimeScale.Month } each => each.Step * DaysInYear / 12,
            var each => each.Step,
        };

    /// <summary>Whether the values are of single days, or of times within them.</summary>
    public bool HasWeekdays => Step <= 1;

    /// <summary>The number of values in a week, where it has several.</summary>
    public int ValuesInWeek =>
        Clock.Schedule.IsAlwaysOpen ? (int)Math.Min(Math.Round(7 / Step), int.MaxValue) : Clock.Schedule.Open.Length;

    public bool IsOfMonths => Clock.Schedule.Scale == TimeScale.Month;

    /// <summary>The axis of a series that ends at a time; null if it has no dates.</summary>
    public static DayAxis? Of(Clock? clock, long lastTime) =>
        clock is { Schedule.Scale: not TimeScale.Number } && new DayAxis(clock, lastTime) is var axis
        && axis.DayOf(lastTime) >= FirstRealDay
            ? axis
            : null;

    public static bool IsWeekend(int day) => day % 7 >= 5;

    /// <summary>The day of a time. That of a month or a quarter is its first.</summary>
    public int DayOf(long time)
    {
        double local = LocalAt(time);
        double day = Clock.Schedule.Scale switch
        {
            TimeScale.Millisecond => local / Calendar.Day,
            TimeScale.Month => FirstOfMonths(local),
            _ => local,
        };
        return (int)Math.Clamp(day, 0, DateOnly.MaxValue.DayNumber);
    }

    /// <summary>The hour of the day at a time, from 0 to 23.</summary>
    public int HourOf(long time) => Step < 1 ? (int)(Math.Max(LocalAt(time), 0) % Calendar.Day / Calendar.Hour) : 0;

    private double LocalAt(long time) =>
        Clock.Schedule.IsAlwaysOpen
            ? Clock.Last + ((time - LastTime) * Clock.Schedule.Step)
            : Clock.Schedule.TimeOf(lastSlot + time - LastTime);

    /// <summary>A quarter may be dated by any of its months.</summary>
    private int FirstOfMonths(double position)
    {
        double step = Clock.Schedule.Step;
        double first = 12 % step == 0 ? position - (position % step) : position;
        var (year, month) = Math.DivRem((int)Math.Clamp(first, 12, (12 * 9999) + 11), 12);
        return new DateOnly(year, month + 1, 1).DayNumber;
    }
}
