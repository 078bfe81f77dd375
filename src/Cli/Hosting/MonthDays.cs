namespace ArSelect.Cli.Hosting;

/// <summary>
/// The days of a monthly series that keeps to no one day of the month. The models know only its months, but a host needs dates.
/// </summary>
internal static class MonthDays
{
    /// <summary>
    /// From a month's first day to the series' day in it: its own date, or else by the rule that most of those follow.
    /// </summary>
    public static Func<DateTime, DateTime> Of(DateTime[] dates)
    {
        var last = dates.Max();
        int usualDay = dates.CountBy(date => date.Day).MaxBy(day => day.Value).Key;
        Func<DateTime, DateTime>[] rules =
        [
            month => FirstFrom(End(month), -1, IsWeekday),
            month => FirstFrom(month, 1, IsWeekday),
            month => FirstFrom(month.AddDays(7 * Math.Min((last.Day - 1) / 7, 3)), 1, day => day.DayOfWeek == last.DayOfWeek),
            month => FirstFrom(End(month), -1, day => day.DayOfWeek == last.DayOfWeek),
            month => DayIn(month, last.Day),
            month => FirstFrom(DayIn(month, usualDay), 1, IsWeekday),
            month => FirstFrom(DayIn(month, usualDay), -1, IsWeekday),
        ];
        var best = rules.MaxBy(rule => dates.Count(date => rule(Start(date)) == date.Date))!;
        var own = dates.DistinctBy(Start).ToDictionary(Start, date => date.Date);
        return month => own.TryGetValue(month, out var date) ? date : best(month);
    }

    private static DateTime Start(DateTime date) => new(date.Year, date.Month, 1);

    private static DateTime DayIn(DateTime month, int day) => month.AddDays(Math.Min(day, End(month).Day) - 1);

    private static DateTime End(DateTime month) => month.AddDays(DateTime.DaysInMonth(month.Year, month.Month) - 1);

    private static bool IsWeekday(DateTime day) => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    private static DateTime FirstFrom(DateTime day, int step, Func<DateTime, bool> suits) =>
        suits(day) ? day : FirstFrom(day.AddDays(step), step, suits);
}
