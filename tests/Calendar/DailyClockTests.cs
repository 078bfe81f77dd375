using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

/// <summary>Times of day as markets, tills and scheduled jobs write them, and hours that a shop has given up.</summary>
public class DailyClockTests
{
    private const string Madrid = "Europe/Madrid";

    [Theory]
    [InlineData("2024-03-19 23:00", 1)]
    [InlineData("2024-10-14 22:00", 1)]
    [InlineData("2024-03-19 23:00", 0)]
    [InlineData("2024-10-14 22:00", 0)]
    public void Hours_that_are_numbered_through_a_clock_change_are_even_instants(string start, int first)
    {
        var hours = Shop.Instants(start, 24 * 20, Madrid);
        string Row(DateTimeOffset time, int i) =>
            $"{time:yyyy-MM-dd},{first + (time - Shop.Midnight(time.Date, Madrid)).TotalHours},{Shop.Noise(time):F3}";
        var series = One("date,hour,y¶" + Lines(hours, Row), new() { Column = "y", TimeZone = Madrid });
        Assert.Equal(hours.Select(hour => (double)hour.AddHours(first).UtcTicks / 10_000), series.Times!.Positions);
    }

    [Fact]
    public void Without_a_zone_a_day_of_25_hours_gets_a_warning_whose_flag_ends_it()
    {
        var days = Shop.Instants("2024-10-14 22:00", 24 * 20, Madrid).GroupBy(time => time.Date);
        string csv = "date,hour,y\n" + Lines(days, (day, _) => Lines(day, (t, i) => $"{t:yyyy-MM-dd},{i + 1},{Shop.Noise(t)}"));
        const string Command = "forecast --column y --seasonal dummies --order 1";
        Expect.Mentions(Shop.Run(csv, Command).Error, "25 hours are numbered on 2024-10-27", "--time-zone");
        var zoned = Shop.Run(csv, Command, "--time-zone", Madrid).Succeeded();
        Assert.DoesNotContain("warning", zoned.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_date_may_end_with_24_00()
    {
        static string Ending(DateTimeOffset time) => $"{time.AddHours(-1):MM/dd/yyyy} {time.AddHours(-1).Hour + 1:D2}:00";
        string csv = Shop.Csv(Shop.Instants("2024-01-05 01:00", 24 * 14, "UTC"), Shop.ByHour, Ending);
        Shop.Run(csv, "forecast --seasonal dummies").Follows(Shop.ByHour);
    }

    [Fact]
    public void One_report_a_day_is_daily_whenever_it_comes()
    {
        var days = Shop.Days("2024-01-01", 90).Where(day => day.DayOfWeek != 0);
        var reports = days.Select((day, i) => day.AddHours(day.DayOfWeek == DayOfWeek.Saturday ? 13 : 19).AddMinutes(i * i % 41));
        Shop.Run(Shop.Csv(reports, Shop.ByWeekday, Shop.Local), "forecast --seasonal dummies").Follows(Shop.ByWeekday);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    public void A_named_zone_dates_a_job_that_runs_by_UTC_with_or_without_a_clock_change(int count)
    {
        string csv = Shop.Csv(Shop.Instants("2024-01-01 02:00", count, "America/Chicago", 24 * 60), Shop.ByWeekday, Shop.Utc);
        Shop.Run(csv, "forecast --seasonal dummies --time-zone America/Chicago").Follows(Shop.ByWeekday);
    }

    [Fact]
    public void Noon_in_UTC_stays_its_own_day_with_a_note_whose_flag_moves_it()
    {
        var months = Enumerable.Range(0, 36).Select(i => Shop.Midnight(new DateTime(2022, 3, 1).AddMonths(i), "Pacific/Fiji"));
        string csv = Shop.Csv(months, Shop.ByMonth, Shop.Utc);
        Expect.Mentions(Shop.Run(csv, "forecast --seasonal dummies").Error, "starts 2022-03-01", "--time-zone");
        Shop.Run(csv, "forecast --seasonal dummies --time-zone Pacific/Fiji").Follows(Shop.ByMonth);
    }

    [Theory]
    [InlineData("--auto")]
    [InlineData("--seasonal dummies --max-order 2")]
    public void Hours_that_were_given_up_get_a_warning_and_an_outage_does_not(string flags)
    {
        var hours = Shop.Instants("2024-01-01 00:00", 24 * 100, "UTC").Where(time => time.Hour is >= 9 and <= 19).ToArray();
        string Said(Func<DateTimeOffset, bool> isLost) =>
            Shop.Run(Shop.Csv(hours.Where(t => !isLost(t)), Shop.ByHour, Shop.Local), $"forecast {flags}").Succeeded().Error;
        Expect.Mentions(Said(time => time.Month > 2 && time.Hour > 17), "since 2024-02-29 19:00:00: every day, 18:00 to 19:00");
        Assert.DoesNotContain("no value since", Said(time => time.DayOfYear is > 60 and < 98), StringComparison.Ordinal);
    }
}
