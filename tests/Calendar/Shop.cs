using NodaTime;

namespace ArSelect.Tests;

/// <summary>Files of a shop whose sales follow its own clock and calendar, written in several ways.</summary>
internal static class Shop
{
    /// <summary>A pattern in which no two neighbouring hours are within 5 of each other.</summary>
    public static double ByHour(DateTime local) => 100 + (10 * (local.Hour * 7 % 24));

    public static double ByWeekday(DateTime local) => 100 + (30 * (int)local.DayOfWeek);

    public static double ByMonth(DateTime local) => 100 + (20 * (local.Month * 5 % 12));

    /// <summary>Instants at even steps from a start in UTC, each with a zone's offset.</summary>
    public static DateTimeOffset[] Instants(string start, int count, string zone, double minutes = 60) =>
        [.. Enumerable.Range(0, count).Select(i => In(DateTimeOffset.Parse($"{start}Z", null).AddMinutes(i * minutes), zone))];

    public static DateTimeOffset In(DateTimeOffset instant, string zone) =>
        Instant.FromDateTimeOffset(instant).InZone(DateTimeZoneProviders.Tzdb[zone]).ToDateTimeOffset();

    public static DateTimeOffset Midnight(DateTime date, string zone) =>
        DateTimeZoneProviders.Tzdb[zone].AtStartOfDay(LocalDate.FromDateTime(date)).ToDateTimeOffset();

    public static DateTimeOffset[] Days(string start, int count) => Instants(start, count, "UTC", 24 * 60);

    public static string Local(DateTimeOffset time) => $"{time:yyyy-MM-dd HH:mm:ss}";

    public static string WithOffset(DateTimeOffset time) => $"{time:yyyy-MM-ddTHH:mm:sszzz}";

    public static string Utc(DateTimeOffset time) => $"{time.UtcDateTime:s}Z";

    public static string Unix(DateTimeOffset time) => $"{time.ToUnixTimeSeconds()}";

    /// <summary>A pattern of the local time plus noise of standard deviation 0.3, which depends on the instant alone.</summary>
    public static string Csv(
        IEnumerable<DateTimeOffset> times,
        Func<DateTime, double> pattern,
        Func<DateTimeOffset, string> write
    ) => "time,y\n" + Reading.Lines(times, (time, _) => $"{write(time)},{pattern(time.DateTime) + Noise(time):F3}");

    public static double Noise(DateTimeOffset time) => 0.3 * Samples.Arma(1, time.ToUnixTimeSeconds() + 10_000_000_000)[0];

    public static Tool Run(string csv, string command, params string[] more) =>
        Tool.Piped(csv, $"{command} - --format json", more);

    public static (DateTime Time, double Value)[] Steps(this Tool run) =>
        [
            .. run.Succeeded().Json["forecasts"]!
                .AsArray()
                .Select(step => (DateTimeOffset.Parse((string)step!["time"]!, null).DateTime, (double)step["value"]!)),
        ];

    /// <summary>Every forecast is the pattern at its own time. A season that is one step off misses by 10 or more.</summary>
    public static void Follows(this Tool run, Func<DateTime, double> pattern) =>
        Assert.All(run.Steps(), step => Assert.InRange(step.Value - pattern(step.Time), -4, 4));
}
