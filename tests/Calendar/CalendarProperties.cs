using NodaTime;

namespace ArSelect.Tests;

/// <summary>However the rows are thinned or their times written, each forecast has the season of its own local time.</summary>
public class CalendarProperties
{
    private static readonly string[] Zones =
    [
        .. "Europe/Berlin Europe/London America/New_York America/Santiago Australia/Adelaide Pacific/Auckland".Split(' '),
        .. "Asia/Kolkata Asia/Tokyo Africa/Cairo America/Havana".Split(' '),
    ];

    private static readonly string[] Models =
    [
        "--seasonal dummies",
        "--seasonal dummies --missing model",
        "--seasonal dummies --estimator burg",
        "--seasonal-difference --order 0",
        "--auto",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Dropping_rows_moves_no_season(int seed)
    {
        var random = new Random(seed);
        int opens = random.Next(5, 11);
        DateTimeOffset[] months = [.. Enumerable.Range(0, 120).Select(i => Shop.Days("2010-01-01", 1)[0].AddMonths(i))];
        var hours = Shop.Instants("2024-03-11 00:00", 24 * 28, "Europe/Berlin");
        (DateTimeOffset[] Times, Func<DateTime, double> Pattern)[] kinds =
        [
            (months, Shop.ByMonth),
            (Shop.Days("2024-01-01", 140), Shop.ByWeekday),
            ([.. Shop.Days("2024-01-01", 140).Where(day => day.DayOfWeek != (DayOfWeek)(opens % 7))], Shop.ByWeekday),
            (hours, Shop.ByHour),
            ([.. hours.Where(time => time.Hour >= opens && time.Hour < opens + 9)], Shop.ByHour),
            ([.. hours.Where(time => time.Hour >= opens && time.Hour < 20 && time.DayOfWeek != 0)], Shop.ByHour),
        ];
        var (times, pattern) = kinds[seed % kinds.Length];
        double share = 0.15 * random.NextDouble();
        string csv = Shop.Csv(times.Where(_ => random.NextDouble() >= share), pattern, Shop.Local);
        Shop.Run(csv, $"forecast --horizon 30 {Models[seed % Models.Length]}").Follows(pattern);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Instants_in_another_zone_that_is_then_named_give_the_same_forecasts(int seed)
    {
        var random = new Random(seed);
        string zone = Zones[seed % Zones.Length];
        string other = Zones[random.Next(Zones.Length)];

        // A clock change, if the zone has any, falls in the last days of the series or in the forecasts.
        var change = NextChange(zone, new DateTimeOffset(2023, random.Next(1, 13), 1, 0, 0, 0, default));
        var times = Shop.Instants($"{change.AddHours(random.Next(-400, -300)):s}", 360, zone);
        string command = $"forecast --horizon 60 --time-zone {zone} {Models[seed / 6]}";
        var local = Shop.Run(Shop.Csv(times, Shop.ByHour, Shop.Local), command);
        Func<DateTimeOffset, string>[] spellings = [Shop.Utc, Shop.Unix, time => Shop.WithOffset(Shop.In(time, other))];
        Assert.All(spellings, write =>
            Assert.Equal(local.Steps(), Shop.Run(Shop.Csv(times, Shop.ByHour, write), command).Steps())
        );
        local.Follows(Shop.ByHour);
        var future = Shop.Instants($"{times[^1].UtcDateTime.AddHours(1):s}", 60, zone);
        Assert.Equal(future.Select(time => time.DateTime), local.Steps().Select(step => step.Time));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Local_midnights_in_any_spelling_are_days_and_months(int seed)
    {
        string zone = Zones[seed % Zones.Length];
        var start = new DateTime(1975 + seed, 1, 1);
        Func<DateTimeOffset, string>[] spellings = [Shop.Utc, Shop.Unix, Shop.WithOffset];
        foreach (var date in (Func<int, DateTime>[])[i => start.AddDays(i), start.AddMonths])
        {
            var times = Enumerable.Range(0, 300).Select(i => Shop.Midnight(date(i), zone));
            var series = Reading.One(Shop.Csv(times, Shop.ByMonth, spellings[seed / Zones.Length]));
            Assert.StartsWith($"{date(300):yyyy-MM-dd}", series.Next(), StringComparison.Ordinal);
            Assert.Empty(series.Remarks.Warnings);
        }
    }

    private static DateTimeOffset NextChange(string zone, DateTimeOffset after)
    {
        var span = DateTimeZoneProviders.Tzdb[zone].GetZoneInterval(Instant.FromDateTimeOffset(after));
        return span.HasEnd ? span.End.ToDateTimeOffset() : after;
    }
}
