using ArSelect.Data;

namespace ArSelect.Tests;

public class WrittenTimeTests
{
    [Theory]
    [InlineData("20240131T150000Z", "2024-01-31T15:00:00", 0)]
    [InlineData("20240131T1530+0100", "2024-01-31T15:30:00", 60)]
    [InlineData("20240131 153000", "2024-01-31T15:30:00", null)]
    [InlineData("2024-01-31T15", "2024-01-31T15:00:00", null)]
    [InlineData("2024-01-31t15:00:00z", "2024-01-31T15:00:00", 0)]
    [InlineData("2024-01-31T15:00:00,5-03", "2024-01-31T15:00:00.5", -180)]
    [InlineData("2024-01-31T15:00:00.250000000+05:30", "2024-01-31T15:00:00.25", 330)]
    [InlineData("2024-01-31T15.5", "2024-01-31T15:30:00", null)]
    [InlineData("2024-01-31T15:00\u221208:00", "2024-01-31T15:00:00", -480)]
    [InlineData("2024-01-31T24:00:00", "2024-02-01T00:00:00", null)]
    [InlineData("2024-01-31 24:00", "2024-02-01T00:00:00", null)]
    [InlineData("2016-12-31T23:59:60Z", "2017-01-01T00:00:00", 0)]
    [InlineData("2024-W05-3", "2024-01-31T00:00:00", null)]
    [InlineData("2024W053T15:00Z", "2024-01-31T15:00:00", 0)]
    [InlineData("2024-031T15:00", "2024-01-31T15:00:00", null)]
    [InlineData("2024-01-31+01:00", "2024-01-31T00:00:00", null)]
    [InlineData("2024-01-31 15:00:00 +0100 CET", "2024-01-31T15:00:00", 60)]
    [InlineData("2024-01-31 15:00:00 UTC", "2024-01-31T15:00:00", 0)]
    [InlineData("Wed, 31 Jan 2024 15:00:00 GMT", "2024-01-31T15:00:00", 0)]
    [InlineData("2024-01-31T15:00:00+01:00[Europe/Paris][u-ca=iso8601]", "2024-01-31T15:00:00", 60)]
    [InlineData("2024-01-29/2024-02-04", "2024-01-29T00:00:00", null)]
    [InlineData("2024-01-31 03:00 PM", "2024-01-31T15:00:00", null)]
    [InlineData("2024-01-31 03:00:00 PM", "2024-01-31T15:00:00", null)]
    public void Each_form_is_read(string cell, string local, int? offset)
    {
        var date = DateText.Parse(cell, DateOrder.Dmy)!.Value;
        Assert.Equal((DateTime.Parse(local, null), offset), (date.Local, (int?)date.Offset?.TotalMinutes));
    }

    [Theory]
    [InlineData("20240131")]
    [InlineData("2024-01-31T25:00")]
    [InlineData("2024-01-31T15:61")]
    [InlineData("2024-02-30T15:00")]
    [InlineData("2024-W54-1")]
    [InlineData("2024-01-31T15:00+25:00")]
    public void A_near_miss_is_no_date(string cell) => Assert.False(DateText.IsDate(cell));

    [Fact]
    public void A_zone_in_brackets_dates_the_forecasts_across_a_clock_change()
    {
        var times = Shop.Instants("2024-03-30 00:00", 25, "Europe/Paris");
        string csv = Shop.Csv(times, Shop.ByHour, time => $"{Shop.WithOffset(time)}[Europe/Paris]");
        Assert.Equal("2024-03-31 03:00:00+02:00", Reading.One(csv).Next());
    }

    [Theory]
    [InlineData("1949-01-01", 1440, 1000, "1949-02-10")]
    [InlineData("1969-12-20", 1440, 1, "1970-01-29")]
    [InlineData("1970-01-01", 1440, 1000, "1970-02-10")]
    [InlineData("1975-06-01", 60, 1, "1975-06-02 16:00:00")]
    [InlineData("1972-01-03", 10080, 1_000_000_000, "1972-10-09")]
    [InlineData("1970-01-01", 60, 1, "144000")]
    [InlineData("1970-01-01", 1440, 1, "3456000")]
    public void Early_Unix_times_are_dates_unless_they_may_count_from_zero(string start, int minutes, long perSecond, string next)
    {
        string csv = Shop.Csv(Shop.Instants(start, 40, "UTC", minutes), Shop.ByHour, time =>
            $"{time.ToUnixTimeSeconds() * perSecond}"
        );
        Assert.Equal(next, Reading.One(csv).Next());
    }

    [Theory]
    [InlineData(9.5)]
    [InlineData(16)]
    public void A_market_s_opening_and_close_are_no_midnights(double hour)
    {
        var days = Enumerable
            .Range(0, 60)
            .Select(i => new DateTime(2024, 2, 5).AddDays(i))
            .Where(day => (int)day.DayOfWeek is > 0 and < 6);
        var series = Reading.One(
            Shop.Csv(days.Select(day => Shop.Midnight(day, "America/New_York").AddHours(hour)), Shop.ByWeekday, Shop.Unix)
        );
        Assert.Equal(("2024-02-05", "2024-04-05", 5), (series.Times!.Label(0), series.Next(), series.Times.Period));
    }

    [Theory]
    [InlineData("Europe/Berlin", "2023-10-20", 15)]
    [InlineData("America/Santiago", "2023-03-25", 30)]
    [InlineData("Africa/Cairo", "2023-10-18", 60)]
    public void A_repeated_hour_with_no_offset_or_zone_moves_no_season(string zone, string start, int minutes)
    {
        var times = Shop.Instants(start, 12 * 1440 / minutes, zone, minutes);
        foreach (var order in new[] { times, [.. times.Reverse()], [.. times.OrderBy(time => time.DateTime)] })
            Shop.Run(Shop.Csv(order, Shop.ByHour, Shop.Local), "forecast --seasonal dummies --max-order 2").Follows(Shop.ByHour);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--seasonal dummies --max-order 1")]
    public void A_series_may_end_inside_the_repeated_hour(string flags)
    {
        var times = Shop.Instants("2024-10-23 01:15", 96 * 4, "Europe/Berlin", 15);
        var run = Shop.Run(Shop.Csv(times, Shop.ByHour, Shop.WithOffset), $"forecast {flags}");
        Assert.Equal(new DateTime(2024, 10, 27, 2, 15, 0), run.Steps()[0].Time);
    }

    [Fact]
    public void Regressors_and_paths_keep_their_times_across_a_change_in_the_forecasts()
    {
        static double Offer(DateTimeOffset time) => time.Hour == 2 || Shop.Noise(time.AddDays(9)) > 0 ? 0 : 1;
        foreach (string start in (string[])["2024-03-22 12:00", "2024-10-18 12:00"])
        {
            var times = Shop.Instants(start, 216, "Europe/Berlin");
            double Truth(DateTimeOffset time) => Shop.ByHour(time.DateTime) + (40 * Offer(time));
            string csv = Reading.Lines(times, (time, t) =>
                $"{Shop.Utc(time)},{(t < 192 ? Truth(time) + Shop.Noise(time) : null)},{Offer(time)}"
            );
            string flags = "--regressor z --seasonal dummies --order 0 --horizon 24 --intervals bootstrap --paths 40";
            var steps = Shop.Run($"time,y,z\n{csv}", $"forecast {flags} --time-zone Europe/Berlin").Steps();
            Expect.Close(times[192..].Select(Truth), steps.Select(step => step.Value), 0.02);
        }
    }

    [Fact]
    public void A_bad_zone_and_a_time_that_it_lacks_are_refused()
    {
        string csv = Shop.Csv(Shop.Instants("2024-03-30 00:00", 60, "UTC"), Shop.ByHour, Shop.Local);
        Shop.Run(csv, "forecast --time-zone berlin").Refused("'berlin'", "Europe/Berlin");
        Shop.Run(csv, "forecast --time-zone europe/berlin").Refused("2024-03-31 02:00", "leave out --time-zone");
    }
}
