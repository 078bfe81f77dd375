namespace ArSelect.Tests;

public class ScheduleTests
{
    private static readonly DateTimeOffset[] Hours = Shop.Instants("2024-01-01 00:00", 24 * 7 * 6, "UTC");

    public static TheoryData<string, int[]> Shops =>
        new()
        {
            { "every day, 08:00 to 17:00", [10, 70] },
            { "Monday to Friday, 09:00 to 12:00 and 14:00 to 17:00", [8, 40] },
            { "Monday to Friday, 09:00 to 17:00; Saturday, 09:00 to 12:00", [49] },
            { "Monday to Wednesday and Friday, 09:00 to 17:00; Thursday, 09:00 to 20:00", [48] },
            { "Monday to Thursday; Friday, 00:00 to 21:00; Sunday, 22:00 to 23:00", [120] },
            { "every day, 00:00 to 01:00 and 20:00 to 23:00", [6, 42] },
        };

    [Theory]
    [MemberData(nameof(Shops))]
    public void Opening_hours_are_found_said_and_carried_on(string words, int[] periods)
    {
        DateTimeOffset[] open = [.. Hours.Where(time => IsOpen(words, ((int)time.DayOfWeek + 6) % 7, time.Hour))];
        int rows = open.Length - periods[^1];
        var series = Reading.One(Shop.Csv(open[..rows].Where((_, i) => i % 41 != 40), Shop.ByHour, Shop.Local));
        Expect.Mentions(series.Remarks.Notes[^1], $"schedule: {words}.");
        Assert.Equal(periods, series.Times!.Periods);
        int last = Array.FindIndex(open, time => Shop.Local(time) == series.Times.Label(series.Values.Length - 1));
        Assert.Equal(
            open[last..].Select(Shop.Local),
            open[last..].Select((_, i) => series.Times.Label(series.Values.Length - 1 + i))
        );
    }

    [Fact]
    public void Days_months_and_odd_times_have_schedules_too()
    {
        string Found(IEnumerable<DateTimeOffset> times) => Reading.One(Shop.Csv(times, Shop.ByHour, Shop.Local)).Remarks.Notes[0];
        var days = Shop.Days("2024-01-01", 70);
        Expect.Mentions(Found(days.Where(day => (int)day.DayOfWeek % 2 == 1)), "Monday, Wednesday and Friday.");
        Expect.Mentions(Found(days.Where(day => (int)day.DayOfWeek < 5)), "Monday to Thursday and Sunday.");
        Expect.Mentions(Found(days.SelectMany(day => new[] { 8, 12.5, 17.75 }.Select(day.AddHours))), "08:00, 12:30 and 17:45.");
        Expect.Mentions(
            Found(Enumerable.Range(0, 72).Select(days[0].AddMonths).Where(day => day.Month is > 3 and < 11)),
            "April to October."
        );
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(0.4, 1)]
    [InlineData(0.01, 14)]
    public void Random_gaps_seldom_make_a_schedule(double chance, int length)
    {
        bool IsFound(int seed)
        {
            var random = new Random(seed);
            int left = 0;
            bool IsAbsent() => (left = random.NextDouble() < chance ? length : left - 1) > 0;
            DateTime[] times = [.. Hours.Take(24 * (3 + (seed % 20))).Where(_ => !IsAbsent()).Select(time => time.DateTime)];
            return !new TimeSeries(new double[times.Length], times).Times!.Schedule!.IsAlwaysOpen;
        }

        // The nominal rate is 1%, and 7 of 300 would be beyond it by chance once in thirty.
        Assert.InRange(Enumerable.Range(0, 300).Count(IsFound), 0, 6);
    }

    [Fact]
    public void A_few_open_Sundays_are_left_out_of_a_seasonal_model_with_a_warning()
    {
        var days = Shop.Days("2023-01-02", 400).Where(day => day.DayOfWeek != 0 || day is { Month: 12, Day: > 9 and < 25 });
        var run = Shop.Run(Shop.Csv(days, Shop.ByWeekday, Shop.Local), "forecast --seasonal dummies");
        run.Follows(Shop.ByWeekday);
        Expect.Mentions(run.Error, "Monday to Saturday", "warning: Left out 3 values", "2023-12-10, 2023-12-17 and 2023-12-24");
    }

    [Fact]
    public void Sundays_that_were_opened_lately_stay_open()
    {
        var days = Shop.Days("2023-01-02", 400).Where(day => day.DayOfWeek != 0 || day.Year == 2024);
        Assert.Equal(7, Reading.One(Shop.Csv(days, Shop.ByWeekday, Shop.Local)).Times!.Period);
    }

    [Theory]
    [InlineData("--auto")]
    [InlineData("--seasonal dummies --missing model")]
    [InlineData("--seasonal dummies --missing interpolate")]
    [InlineData("--seasonal dummies --missing drop")]
    public void An_empty_cell_every_Sunday_is_a_closed_day(string flags)
    {
        var days = Shop.Days("2024-01-01", 69);
        string absent = Shop.Csv(days.Where(day => day.DayOfWeek != 0), Shop.ByWeekday, Shop.Local);
        string empty = Shop.Csv(days, day => day.DayOfWeek == 0 ? double.NaN : Shop.ByWeekday(day), Shop.Local);
        Assert.Equal(Shop.Run(absent, $"forecast {flags}").Steps(), Shop.Run(empty, $"forecast {flags}").Steps());
    }

    [Theory]
    [InlineData("--seasonal dummies --period 24")]
    [InlineData("--seasonal fourier:12 --period 24")]
    [InlineData("--seasonal-difference --period 168 --order 0")]
    [InlineData("--link pattern:24")]
    [InlineData("--auto --period 24")]
    public void A_period_that_counts_closed_times_is_taken_as_it_was_meant(string flags)
    {
        var run = Shop.Run(
            Shop.Csv(Hours.Where(time => time.Hour is >= 8 and <= 17), Shop.ByHour, Shop.Local),
            $"forecast {flags}"
        );
        run.Follows(Shop.ByHour);
        Expect.Mentions(run.Error, "counts closed times");
    }

    [Fact]
    public void Weekly_Fourier_terms_keep_to_the_year()
    {
        // Over 20 years, a period of 52 would slip by 25 days and miss by up to 10.
        static double Wave(DateTime day) => 100 + (50 * Math.Sin(Math.Tau * day.Ticks / TimeSpan.TicksPerDay / 365.2425));
        string csv = Shop.Csv(Shop.Instants("2000-01-01", 1040, "UTC", 7 * 24 * 60), Wave, Shop.Local);
        var run = Shop.Run(csv, "forecast --seasonal fourier:1 --order 0 --horizon 52");
        run.Follows(Wave);
        Expect.Mentions(run.Error, "period 52.1775");
        Expect.Mentions(Shop.Run(csv, "forecast --seasonal dummies").Error, "period 52 ");
        Shop.Run(csv, "forecast --seasonal fourier:1 --seasonal-difference").Succeeded();
    }

    [Fact]
    public void Times_that_miss_their_grid_a_little_are_put_on_it()
    {
        string Late(DateTimeOffset time) => $"{time.AddSeconds(10 * Shop.Noise(time)):yyyy-MM-dd HH:mm:ss.fff}";
        var run = Shop.Run(Shop.Csv(Hours.Where((_, i) => i % 50 != 20), Shop.ByHour, Late), "forecast --seasonal dummies");
        run.Follows(Shop.ByHour);
        Assert.Equal(Hours[^1].AddHours(1).DateTime, run.Steps()[0].Time);

        // A steady step of 59½ minutes is no hour.
        var drifting = Reading.One(Shop.Csv(Shop.Instants("2024-01-01", 12, "UTC", 59.5), Shop.ByHour, Shop.Local));
        Assert.Equal("2024-01-01 11:54:00", drifting.Next());
    }

    private static bool IsOpen(string words, int day, int hour) =>
        Array.IndexOf([.. Shops.Select(shop => (string)shop[0])], words) switch
        {
            0 => hour is >= 8 and <= 17,
            1 => day < 5 && hour is >= 9 and <= 17 and not 13,
            2 => day < 6 && hour >= 9 && hour <= (day == 5 ? 12 : 17),
            3 => day < 5 && hour >= 9 && hour <= (day == 3 ? 20 : 17),
            4 => day < 4 || (day == 4 && hour <= 21) || (day == 6 && hour >= 22),
            _ => hour is <= 1 or >= 20,
        };
}
