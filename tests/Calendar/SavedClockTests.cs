using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>A saved model puts a newer series on its own schedule and clock.</summary>
public sealed class SavedClockTests : IDisposable
{
    private const string Berlin = "Europe/Berlin";
    private static readonly DateTimeOffset[] Winter = Shop.Instants("2024-01-08 00:00", 24 * 21, Berlin);
    private static readonly DateTimeOffset[] Summer = Shop.Instants("2024-06-03 05:00", 24 * 9, Berlin);

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--seasonal dummies")]
    [InlineData("--auto --period 24")]
    public void A_season_of_the_local_clock_stays_on_it_in_summer(string flags)
    {
        static double InUtc(DateTime time) => Shop.ByHour(time.AddHours(2));
        Save(Shop.Csv(Winter, Shop.ByHour, Shop.WithOffset), flags);
        Apply(Shop.Csv(Summer, Shop.ByHour, Shop.WithOffset)).Follows(Shop.ByHour);
        Apply(Shop.Csv(Summer, Shop.ByHour, Shop.Local)).Follows(Shop.ByHour);
        Apply(Shop.Csv(Summer, Shop.ByHour, Shop.Utc), "--time-zone", Berlin).Follows(Shop.ByHour);
        Apply(Shop.Csv(Summer, Shop.ByHour, Shop.Utc)).Follows(InUtc);
    }

    [Fact]
    public void A_named_zone_is_saved_and_needs_no_database_to_be_used()
    {
        Save(Shop.Csv(Winter, Shop.ByHour, Shop.Utc), $"--seasonal dummies --time-zone {Berlin}");
        var newer = SeriesFile.Read(new MemoryStream(Reading.Bytes(Shop.Csv(Summer[..30], Shop.ByHour, Shop.Unix)))).Series[0];
        var model = FittedModel.Parse(File.ReadAllText(folder["m.json"])).Apply(newer.Values);
        Assert.Equal(Shop.ByHour(Summer[30].DateTime), model.Forecast().Steps[0].Value, 2.0);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void Where_the_values_cannot_tell_the_clock_a_warning_names_the_zone_flag_that_settles_it()
    {
        Save(Shop.Csv(Winter, _ => 100, Shop.WithOffset), "--seasonal fourier:1 --order 0");
        string newer = Shop.Csv(Summer[..30], _ => 100, Shop.Utc);
        Expect.Mentions(Apply(newer).Error, "warning", "UTC+01:00", "--time-zone");
        Assert.Empty(Apply(newer, "--time-zone", Berlin).Json["warnings"]!.AsArray());
        Expect.Mentions(Apply(newer, "--time-zone", "Asia/Tokyo").Error, "warning", "not the time of Asia/Tokyo");
    }

    [Fact]
    public void A_series_too_short_to_show_the_schedule_takes_the_model_s()
    {
        static bool IsOpen(DateTimeOffset time) => time.Hour is >= 8 and <= 17 && time.DayOfWeek != 0;
        Save(Shop.Csv(Winter.Where(IsOpen), Shop.ByHour, Shop.Local), "--seasonal dummies --order 1");
        var run = Apply(Shop.Csv(Summer.Where(time => IsOpen(time) && time.Day is 7 or 8), Shop.ByHour, Shop.Local));
        run.Follows(Shop.ByHour);
        Assert.Equal((new DateTime(2024, 6, 10, 8, 0, 0), 20), (run.Steps()[0].Time, (int)run.Json["n"]!));
        Save(Shop.Csv(Winter.Where(IsOpen), Shop.ByHour, Shop.Local), "--order 1");
        var plain = Apply(Shop.Csv(Summer.Where(time => IsOpen(time) && time.Day == 8), Shop.ByHour, Shop.Local));
        Assert.Equal(run.Steps()[0].Time, plain.Steps()[0].Time);
    }

    [Theory]
    [InlineData("--seasonal dummies")]
    [InlineData("--seasonal dummies --missing interpolate")]
    [InlineData("--seasonal dummies --estimator burg")]
    [InlineData("--auto")]
    [InlineData("--auto --missing interpolate")]
    public void On_its_own_series_with_absent_rows_a_model_repeats_its_forecast(string flags)
    {
        var times = Shop.Instants("2024-03-18 00:00", 24 * 21, Berlin).Where((_, i) => i % 37 != 5);
        string csv = Shop.Csv(times, Shop.ByHour, Shop.WithOffset);
        var fitted = Save(csv, flags);
        string[] again = flags.Contains("interpolate", StringComparison.Ordinal) ? ["--missing", "interpolate"] : [];
        Assert.Equal(fitted.Steps(), Apply(csv, again).Steps());
        var loaded = FittedModel.Parse(File.ReadAllText(folder["m.json"])).Forecast();
        Assert.Equal(fitted.Steps().Select(step => step.Value), loaded.Steps.Select(step => step.Value));
    }

    [Fact]
    public void Instants_are_dated_as_the_fitted_ones_were()
    {
        // Midnight in New Zealand's winter is noon in UTC, which passes for that day's own; across a clock change it does not.
        DateTimeOffset[] Days(int month) =>
            [.. Enumerable.Range(0, 60).Select(i => Shop.Midnight(new DateTime(2024, month, 1).AddDays(i), "Pacific/Auckland"))];
        Save(Shop.Csv(Days(5), Shop.ByWeekday, Shop.Utc), "--seasonal dummies");
        Apply(Shop.Csv(Days(9), Shop.ByWeekday, Shop.Utc)).Follows(Shop.ByWeekday);
    }

    [Theory]
    [InlineData("Pacific/Auckland", true)]
    [InlineData("Pacific/Auckland", false)]
    [InlineData("Asia/Dhaka", false)]
    public void Month_starts_that_pass_for_month_ends_are_dated_by_the_model(string zone, bool wasFittedToInstants)
    {
        DateTimeOffset[] Months(DateTime first, int count) =>
            [.. Enumerable.Range(0, count).Select(i => Shop.Midnight(first.AddMonths(i), zone))];
        string fitted = Shop.Csv(Months(new(2012, 1, 1), 96), Shop.ByMonth, wasFittedToInstants ? Shop.Utc : Shop.Local);
        Save(fitted, "--seasonal dummies --order 0");
        var run = Apply(Shop.Csv(Months(new(2024, 6, 1), 4), Shop.ByMonth, Shop.Utc));
        run.Follows(Shop.ByMonth);
        Assert.Equal(new DateTime(2024, 10, 1), run.Steps()[0].Time);
    }

    [Fact]
    public void A_named_zone_writes_the_forecasts_of_a_series_in_UTC()
    {
        string csv = Shop.Csv(Winter, Shop.ByHour, Shop.Utc);
        var fitted = Save(csv, $"--seasonal dummies --time-zone {Berlin}");
        Assert.Equal(fitted.Json["forecasts"]!.ToJsonString(), Apply(csv).Json["forecasts"]!.ToJsonString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void One_or_two_dated_rows_are_placed(int count)
    {
        DateTimeOffset[] months = [.. Enumerable.Range(0, 100).Select(Shop.Days("2015-01-01", 1)[0].AddMonths)];
        Save(Shop.Csv(months[..60], Shop.ByMonth, Shop.Local), "--seasonal dummies --order 1");
        Apply(Shop.Csv(months[97..(97 + count)], Shop.ByMonth, Shop.Local)).Follows(Shop.ByMonth);
        Save(Shop.Csv(Winter, Shop.ByHour, Shop.Local), "--seasonal dummies --order 1");
        Apply(Shop.Csv(Summer[..count], Shop.ByHour, Shop.Local)).Follows(Shop.ByHour);
    }

    [Theory]
    [InlineData("weekdays")]
    [InlineData("hours")]
    [InlineData("tokyo-days")]
    [InlineData("berlin-days")]
    [InlineData("tokyo-months")]
    public void A_model_of_version_1_keeps_its_seasons(string name)
    {
        var (csv, pattern) = Version1Series(name, later: true);
        Tool.Piped(csv, "forecast - --format json --model", Samples.PathOf($"calendar/model-v1-{name}.json")).Follows(pattern);
    }

    /// <summary>The series that those files were fitted to with dummies, or a later one.</summary>
    private static (string Csv, Func<DateTime, double> Pattern) Version1Series(string name, bool later)
    {
        var start = later ? new DateTime(2023, 10, 1) : new DateTime(2019, 3, 1);
        var days = Enumerable.Range(0, 45).Select(i => start.AddDays(i));
        IEnumerable<DateTimeOffset> In(string zone, IEnumerable<DateTime> dates) =>
            dates.Select(date => Shop.Midnight(date, zone));
        (IEnumerable<DateTimeOffset> Times, Func<DateTime, double> Pattern, Func<DateTimeOffset, string> Write) kind = name switch
        {
            "weekdays" => (In("UTC", days.Where(day => (int)day.DayOfWeek is > 0 and < 6)), Shop.ByWeekday, Shop.Local),
            "hours" => (
                In("UTC", days).Take(8).SelectMany(day => Enumerable.Range(6, 12).Select(hour => day.AddHours(hour))),
                Shop.ByHour,
                Shop.Local
            ),
            "tokyo-days" => (In("Asia/Tokyo", days), Shop.ByWeekday, Shop.Unix),
            "berlin-days" => (In(Berlin, days), Shop.ByWeekday, Shop.Utc),
            _ => (In("Asia/Tokyo", Enumerable.Range(0, 36).Select(start.AddMonths)), Shop.ByMonth, Shop.Utc),
        };
        return (Shop.Csv(kind.Times, kind.Pattern, kind.Write), kind.Pattern);
    }

    private Tool Save(string csv, string flags) => Shop.Run(csv, $"forecast {flags}", "--save", folder["m.json"]).Succeeded();

    private Tool Apply(string csv, params string[] flags) =>
        Shop.Run(csv, "forecast", ["--model", folder["m.json"], .. flags]).Succeeded();
}
