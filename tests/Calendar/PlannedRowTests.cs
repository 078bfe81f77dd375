namespace ArSelect.Tests;

/// <summary>Regressors of a shop that is closed on Sundays, whose promotion adds 50.</summary>
public class PlannedRowTests
{
    private const string Command = "forecast --column y --regressor promo --seasonal dummies --horizon 12";
    private const int Sold = 200;

    private static readonly DateTimeOffset[] Days = Shop.Days("2024-01-01", Sold + 14);

    [Theory]
    [InlineData(false, false, "")]
    [InlineData(false, true, "")]
    [InlineData(true, true, "")]
    [InlineData(true, false, "")]
    [InlineData(true, true, "--missing model")]
    [InlineData(true, true, "--missing interpolate")]
    public void Rows_for_closed_days_move_no_future_value(bool listsPastSundays, bool listsFutureSundays, string flags)
    {
        var rows = Days.Where((day, t) => day.DayOfWeek != 0 || (t < Sold ? listsPastSundays : listsFutureSundays));
        Shop.Run(Csv(rows), $"{Command} {flags}").Follows(Sales);
    }

    [Fact]
    public void The_library_passes_over_closed_days_too()
    {
        double Value(DateTimeOffset day) => day.DayOfWeek == 0 ? double.NaN : Sales(day.DateTime) + Shop.Noise(day);
        var series = new TimeSeries(Days[..Sold].Select(Value), Days[..Sold].Select(day => day.DateTime));
        Regressor promo = new("promo", Days.Select(day => (double)Promo(day.DateTime)));
        var options = new ArOptions { Seasons = [Season.Dummies(6)], Regressors = [promo], AllowGaps = true };
        var expected = Days[Sold..].Where(day => day.DayOfWeek != 0).Select(day => Sales(day.DateTime));
        var steps = Autoregression.Fit(series, options: options).Forecast(12).Steps;
        Assert.All(expected.Zip(steps), pair => Assert.Equal(pair.First, pair.Second.Value, 2.0));
    }

    [Fact]
    public void A_saved_model_takes_a_plan_by_its_own_schedule()
    {
        using var folder = new Scratch();
        Tool Apply(string csv, int horizon) => Shop.Run(csv, $"forecast --horizon {horizon}", "--model", folder["m.json"]);
        Shop.Run(Csv(Days), $"{Command} --order 0", "--save", folder["m.json"]).Succeeded();
        Apply(Csv(Days[(Sold - 3)..]), 12).Follows(Sales);
        Apply(Csv(Days[(Sold - 3)..].Where(day => day.DayOfWeek != 0)), 12).Follows(Sales);

        // These rows have no Saturdays, so their plan gives the model only the Friday.
        string weekdays = Csv(Days.Where(day => (int)day.DayOfWeek is > 0 and < 6));
        Apply(weekdays, 1).Follows(Sales);
        Apply(weekdays, 2).Refused("1 future value", "none for 2024-07-20");
    }

    [Fact]
    public void Filled_rows_keep_the_effect_of_the_regressor()
    {
        // The noise is 0.3. One value that was filled without the effect would raise the standard error to about 2.
        var run = Shop.Run(Csv(Days.Where((day, t) => day.DayOfWeek != 0 && (t % 31 != 9 || t >= Sold))), Command).Succeeded();
        Expect.Mentions(run.Error, "filled from its neighbours");
        Assert.InRange((double)run.Json["forecasts"]![0]!["standardError"]!, 0.24, 0.36);
    }

    [Fact]
    public void A_refusal_says_where_the_plan_breaks_off() =>
        Shop.Run(Csv(Days.Where((day, t) => day.DayOfWeek != 0 && t != Sold + 4)), Command)
            .Refused("3 future values", "is not the next one, 2024-07-23");

    private static int Promo(DateTime day) => day.DayOfYear * day.DayOfYear % 11 < 4 ? 1 : 0;

    private static double Sales(DateTime day) => Shop.ByWeekday(day) + (50 * Promo(day));

    private static string Csv(IEnumerable<DateTimeOffset> days)
    {
        string Value(DateTimeOffset day) =>
            day.DayOfWeek == 0 || day >= Days[Sold] ? "" : $"{Sales(day.DateTime) + Shop.Noise(day):F3}";
        return "date,y,promo\n" + Reading.Lines(days, (day, _) => $"{day:yyyy-MM-dd},{Value(day)},{Promo(day.DateTime)}");
    }
}
