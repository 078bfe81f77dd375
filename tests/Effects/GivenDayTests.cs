using ArSelect.Data;
using static ArSelect.Tests.Effects.Diary;

namespace ArSelect.Tests.Effects;

/// <summary>Holidays and events that are given. The noise is 3%, and their effects are 40% or more.</summary>
public class GivenDayTests
{
    private const string Fairs = "2022-03-09,Fair,2022-03-11\n2022-10-19,Fair,2022-10-21\n2023-06-07,Fair,2023-06-09\n";

    private static readonly Diary Shop = Before("2023-06-01", 600, day => Week(day) * (IsFair(day) ? 1.5 : 1));

    [Theory]
    [InlineData("--auto")]
    [InlineData("--seasonal dummies --transform log")]
    [InlineData("--seasonal dummies --estimator burg --link year --link special-days")]
    [InlineData("--link pattern:7 --criterion ape --intervals bootstrap --paths 40")]
    public void An_event_is_forecast_and_saved_by_every_kind_of_model(string flags)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["e.csv"], Fairs);
        var run = Tool.Piped(Shop.Csv, $"forecast - {flags} --format json --events", folder["e.csv"], "--save", folder["m.json"]);
        Expect.Close(Shop.Times[600..610].Select(Shop.Median), run.Succeeded().Json.Steps(), 0.08);
        Assert.Equal(0.5, (double)run.Json["specialDays"]![0]!["share"]!, 0.06);

        // The model holds the dates, and places a series that starts later by its own.
        File.Delete(folder["e.csv"]);
        var again = Tool.Piped(Shop.Csv, "forecast - --format json --model", folder["m.json"]).Succeeded();
        Assert.Equal(run.Json.Steps(), again.Json.Steps());
        var later = new TimeSeries(Shop.All[403..604], Shop.Times[403..604]);
        var applied = FittedModel.Parse(File.ReadAllText(folder["m.json"])).Apply(later).Forecast(6);
        (Shop with { Count = 604 }).IsFollowedBy(applied.Steps, 0.08);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void Weeks_may_be_dated_by_their_first_day_or_their_last(int daysBack)
    {
        DateOnly[] sales = [.. Enumerable.Range(0, 9).Select(i => new DateOnly(2019, 3, 6).AddDays(i * 193))];
        bool Holds(DateTime date) =>
            sales.Any(sale => sale.DayNumber - DateOnly.FromDateTime(date).DayNumber + daysBack is >= 0 and < 7);
        var weeks = Before("2023-05-07", 230, date => Holds(date) ? 160 : 100, days: 7);
        var forecast = weeks.Auto(8, new() { SpecialDays = [new("Sale", sales)] });
        weeks.IsFollowedBy(forecast.Steps, 0.08);
        Assert.Contains(forecast.Steps, step => step.Value > 140);
    }

    [Fact]
    public void Easter_moves_between_the_months()
    {
        var days = SpecialDays.OfCountry("de");
        var fridays = days.Single(day => day.Name == "Good Friday").Dates.Select(date => (date.Year, date.Month)).ToHashSet();
        var months = MonthsBefore("2024-01-01", 240, month => fridays.Contains((month.Year, month.Month)) ? 140 : 100);
        months.IsFollowedBy(
            months.Auto(18, new() { SpecialDays = [.. days.Where(day => day.Name == "Good Friday")] }).Steps, 0.08
        );
    }

    [Fact]
    public void Holidays_go_with_regressors_in_a_model_built_by_hand()
    {
        static double Price(DateTime day) => 10 + Math.Sin(day.Ticks / 1.1e12) + (day.Month == 11 ? 2 : 0);
        var sales = Before("2023-11-15", 1200, day => Week(day) + 200 - (10 * Price(day)) - (IsThanksgiving(day) ? 90 : 0));
        var options = new ArOptions
        {
            Links = [Link.Of(SpecialDays.OfCountry("US"))],
            Seasons = [Season.Dummies(7)],
            Regressors = [new("price", sales.Times.Select(Price))],
        };
        var model = Autoregression.Fit(sales.Series, options: options);
        sales.IsFollowedBy(model.Forecast(14).Steps, 0.08);
        Assert.Equal(model.Forecast(14).Steps, ArModel.Parse(model.ToJson()).Forecast(14).Steps);
    }

    [Theory]
    [InlineData("year")]
    [InlineData("special-days")]
    public void Accumulated_errors_of_a_dated_link_do_not_see_later_values(string name)
    {
        var diary = Before("2024-01-10", 900, day => Week(day) * Year(day) * (day is { Month: 12, Day: 25 } ? 0.3 : 1));
        var options = new ArOptions { Links = [Link.Parse(name)] };
        double[] Errors(IEnumerable<double> values) =>
            [.. Autoregression.SequentialErrors(new TimeSeries(values, diary.Times[..900]), 2, 780, options).Errors];
        double[] own = Errors(diary.Series);
        double[] other = Errors(diary.Series.Select((value, t) => t < 850 ? value : value * (1 + (t % 3))));
        Assert.Equal(own[..70], other[..70]);
        Assert.NotEqual(own[70..], other[70..]);
    }

    [Fact]
    public void An_event_with_no_past_is_warned_of_when_it_comes()
    {
        var options = new AutoOptions { SpecialDays = [new("Opening", [new(2023, 6, 5)])] };
        Assert.Empty(Shop.Auto(4, options).Warnings);
        Expect.Mentions(Assert.Single(Shop.Auto(5, options).Warnings).Message, "no effect to 'Opening'");
        var byHand = Autoregression.Fit(Shop.Series, options: new() { Links = [Link.Of(options.SpecialDays)] });
        Expect.Mentions(Assert.Single(byHand.Forecast(5).Warnings).Message, "'Opening'");
    }

    [Theory]
    [InlineData("date,name,last\n2024-03-01,Fair,2024-03-02\n2024-11-29,fair,\n")]
    [InlineData("Our fairs\nEnd,Name,Start\n2024-03-02,Fair,2024-03-01\n,Fair,2024-11-29\n")]
    [InlineData("holiday;ds\r\nFair;01.03.2024\r\nFair;02.03.2024\r\n\r\nFair;29.11.2024\r\n")]
    [InlineData("\uFEFF3/1/2024\tFair\t3/2/2024\tspring\n11/29/2024\tFair\t\tautumn")]
    [InlineData("# planned\n\"Mar 1, 2024\",Fair,\"Mar 2, 2024\"\n20241129,Fair\n")]
    public void Events_are_read_as_people_write_them(string text)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["e.csv"], text);
        var fair = Assert.Single(SpecialDays.Read(folder["e.csv"]));
        Assert.Equal("Fair", fair.Name);
        Assert.Equal([new(2024, 3, 1), new(2024, 3, 2), new(2024, 11, 29)], fair.Dates);
    }

    [Theory]
    [InlineData("2024-03-01,Fair\n2024-02-30,Fair\n", "line 2 of e.csv", "'2024-02-30' is not a date")]
    [InlineData("2024-13-01,Fair\n2024-02-03,Fair\n", "line 1 of e.csv", "not a date")]
    [InlineData("date,name\n2024-03-01,Fair\n2024-04-01,\n", "line 3", "no name")]
    [InlineData("2024-03-05,Fair,2024-03-01\n", "line 1", "before the first")]
    [InlineData("2024-03-05,Fair,2024-03-06\n2024-04-05,Fair,soon\n", "line 2", "'soon'")]
    [InlineData("2024-03-05,Fair,9999-12-31\n", "line 1", "last date")]
    [InlineData("01/02/2024,Fair\n", "'01/02/2024'", "--date-order")]
    [InlineData("holiday,ds,lower_window\nFair,2024-03-01,-1\n", "'lower_window'", "last date")]
    [InlineData("date,name\n", "no events", "date,name")]
    public void A_bad_event_is_refused_by_its_line(string text, string where, string what)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["e.csv"], text);
        Tool.Piped(Shop.Csv, "forecast - --auto --events", folder["e.csv"]).Refused(where, what);
    }

    [Fact]
    public void What_has_no_dates_or_no_calendar_is_refused()
    {
        Tool.Run("forecast --example nile --auto --holidays US").Refused("date of each value");
        Tool.Run("select --example nile --holidays US").Refused("date of each value");
        Sales.Run("forecast --link year").Refused("for months use seasonal terms");
        Sales.Run("forecast --link special-days").Refused("hours, days or weeks");
        Sales.Run("forecast --auto --holidays Narnia").Refused("'Narnia'", "AT, AU", "US, ZA", "--events");
        Sales.Run("forecast --auto --holidays DE-XX").Refused("DE-BY", "DE-TH");
    }

    [Fact]
    public void Every_calendar_has_holidays_in_every_year_and_a_moved_one_has_both_its_days()
    {
        foreach (string code in CountryHolidays.Codes)
        {
            var years = SpecialDays.OfCountry(code).SelectMany(day => day.Dates).CountBy(date => date.Year).ToDictionary();
            Assert.All(Enumerable.Range(2000, 76), year => Assert.InRange(years[year], 4, 40));
        }

        var christmas = SpecialDays.OfCountry("uk").Single(day => day.Name == "Christmas").Dates;
        Assert.Equal([new(2022, 12, 25), new(2022, 12, 27)], christmas.Where(date => date.Year == 2022));
        Assert.Contains(SpecialDays.OfCountry("DE-BY"), day => day.Dates.Contains(new(2024, 1, 6)));
        Assert.DoesNotContain(SpecialDays.OfCountry("DE"), day => day.Dates.Contains(new(2024, 1, 6)));
    }

    private static bool IsFair(DateTime day) =>
        day is { Year: 2022, Month: 3, Day: >= 9 and <= 11 }
            or { Year: 2022, Month: 10, Day: >= 19 and <= 21 }
            or { Year: 2023, Month: 6, Day: >= 7 and <= 9 };
}
