using ArSelect.Automatic;
using ArSelect.Models;
using static ArSelect.Tests.Effects.Diary;

namespace ArSelect.Tests.Effects;

/// <summary>
/// The year, special days and regressors in the automatic forecast. The noise is 3%, and a forecast that misses the effect in
/// question is off by 20% or more, so the tolerances lie between.
/// </summary>
public class CalendarEffectTests
{
    private static readonly Diary Riders =
        Before("2023-11-10", 1500, day => Week(day) * Year(day) * (IsThanksgiving(day) ? 0.3 : 1));

    [Fact]
    public void The_week_the_year_and_a_moving_holiday_are_forecast_together()
    {
        var forecast = Riders.Auto(300);
        Riders.IsFollowedBy(forecast.Steps, 0.1);
        var day = Assert.Single(forecast.Model.SpecialDays);
        Assert.Equal(-0.7, day.Share!.Value, 0.04);
        Expect.Mentions(forecast.ToString(), "Special days found in the data: the fourth Thursday of November: −");
    }

    [Fact]
    public void Gaps_need_no_flag_and_do_not_hide_a_holiday()
    {
        var random = new Random(1);
        double[] values =
            [.. Riders.Series.Select((value, t) => random.Next(8) == 0 || t is > 700 and < 760 ? double.NaN : value)];
        var forecast = AutoForecast.With(new(), new TimeSeries(values, Riders.Times[..Riders.Count]), 28);
        Riders.IsFollowedBy(forecast.Steps, 0.1);
    }

    [Fact]
    public void A_holiday_is_found_in_a_week_of_five_days()
    {
        var days = Riders.Times.Where(day => Week(day) == 100).ToArray();
        var weekdays = Riders with { Times = days, Count = days.Count(day => day < new DateTime(2023, 11, 10)) };
        weekdays.IsFollowedBy(weekdays.Auto(20).Steps, 0.1);
    }

    [Fact]
    public void A_holiday_that_has_only_fallen_on_weekends_holds_on_a_weekday()
    {
        var shop = Before("2023-12-20", 800, day => 100 * (day is { Month: 12, Day: 25 } ? 0.4 : 1));
        shop.IsFollowedBy(shop.Auto(10).Steps, 0.15);
    }

    [Theory]
    [InlineData(4, 0.5)]
    [InlineData(7, 2)]
    public void A_new_level_in_the_last_week_is_followed(int daysAgo, double factor)
    {
        var since = new DateTime(2024, 10, 4).AddDays(-daysAgo);
        var shop = Before("2024-10-04", 1400, day => Week(day) * Year(day) * (day >= since ? factor : 1));
        var steps = shop.Auto(28).Steps;

        // Going back to the old level would be off by 50% or 100%. The forecast must go two thirds of the way at least.
        Expect.Close(shop.Times[1400..1428].Sum(shop.Median), steps.Sum(step => step.Value), Math.Abs((1 / factor) - 1) / 3);
    }

    [Fact]
    public void A_wild_last_value_is_warned_of_unless_it_is_a_holiday()
    {
        Assert.Empty((Riders with { Count = 1514 }).Auto(1).Warnings);
        var spiked = new TimeSeries([.. Riders.All[..1499], 5000], Riders.Times[..1500]);
        Expect.Mentions(Assert.Single(AutoForecast.With(new(), spiked).Warnings).Message, "last value");
    }

    [Fact]
    public void In_hours_a_holiday_and_the_weather_act_by_the_hour()
    {
        static double Heat(DateTime time) => 20 + (8 * Math.Sin(time.Ticks / 4.1e12)) + (5 * Math.Sin(time.Ticks / 1.3e12));
        static double Busy(DateTime time) => time is { Hour: >= 8 and < 18 } and not { Month: 12, Day: 25 } ? Week(time) : 0;
        var load = Before("2020-12-24", 24 * 800, time => 100 + Busy(time) + (time.Hour >= 12 ? 4 * Heat(time) : 0), 1.0 / 24);
        var forecast = load.Auto(48, new() { Regressors = [new("heat", load.Times.Select(Heat))] });
        load.IsFollowedBy(forecast.Steps, 0.1);
        Expect.Mentions(forecast.ToString(), "25 December");
    }

    [Fact]
    public void A_regressor_may_bend_and_a_constant_one_is_left_out()
    {
        static double Heat(DateTime day) => 18 + (7 * Math.Sin(day.Ticks / 2.3e12)) + (5 * Math.Sin(day.Ticks / 7.7e11));
        var power = Before("2023-06-01", 700, day => Week(day) + (6 * Math.Abs(Heat(day) - 18)));
        var forecast =
            power.Auto(28, new() { Regressors = [new("heat", power.Times.Select(Heat)), new("flat", new double[700])] });
        power.IsFollowedBy(forecast.Steps, 0.08);
        Expect.Mentions(forecast.ToString(), "'flat' is constant", "left out", "'heat' spans");
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void A_regressor_that_is_cut_short_or_far_out_is_told_of()
    {
        double[] price = [.. Samples.Arma(200, 2).Select(value => 10 + value)];
        var sales = Before("2023-06-01", 200, Week);
        AutoOptions With(params double[] future) => new() { Regressors = [new("price", price, future)] };
        Expect.Refused(() => sales.Auto(3, With(10, 10)), "'price' has 2 future values", "horizon of 2");
        Expect.Mentions(Assert.Single(sales.Auto(2, With(10, 100)).Warnings).Message, "step 2", "'price' is 100");
        Assert.Empty(sales.Auto(2, With(10, price.Max() + 1)).Warnings);
        Sales.Run("forecast --auto --regressor price --horizon 13").Refused("12 future values", "line 133");
    }

    [Fact]
    public void Series_with_no_special_days_or_shocks_are_seldom_told_of_one()
    {
        // At the 1% that the benchmark finds, three or more of 40 have a chance of under 1%.
        int told = Enumerable.Range(0, 40).Count(seed =>
        {
            var model = (Before("2023-03-01", 900, day => Week(day) * Year(day)) with { Seed = seed }).Auto(1).Model;
            return model.SpecialDays.Length + model.Fit.Frame.Shocks.Length > 0;
        });
        Assert.InRange(told, 0, 2);
    }

    [Fact]
    public void A_year_of_a_random_walk_is_seldom_taken_for_a_season()
    {
        // Trusting the waves there costs 40%, and doubting them under 10%.
        var days = Before("2023-03-01", 480, Week).Times[..480];
        var (dated, undated) = (0.0, 0.0);
        for (int seed = 0; seed < 60; seed++)
        {
            double[] walk = [.. Samples.Arma(508, seed).Integrated().Select(value => 200 + value)];
            double Error(AutoForecast forecast) => forecast.Steps.Sum(step => Math.Abs(step.Value - walk[479 + step.Step]));
            dated += Error(AutoForecast.With(new(), new TimeSeries(walk[..480], days), 28));
            undated += Error(AutoForecast.Of(walk[..480], 28, [7]));
        }

        Assert.InRange(dated / undated, 0, 1.2);
    }

    [Fact]
    public void An_origin_knows_nothing_of_later_values()
    {
        static TrialPast[] Pasts(double[] values)
        {
            var input = AutoSeries.Of(new(values, Riders.Times[..1500]), new() { Periods = [7] }, default);
            var frame = new MixtureFrame(256, 0, [7]);
            var read = new MixtureValues(input.Series, frame, Links.Backdrop.Of(input.Series, 0));
            var origins = Origins.For(1500, [7], 16, 28);
            var branch =
                new EffectBranches(input.Series, frame, read, input.Options).For(Transform.Log, origins, default).First();
            return Array.FindAll(branch.Pasts, past => past.Length <= 1200);
        }

        double[] changed = [.. Riders.Series.Select((value, t) => t < 1200 ? value : value * (1 + (t % 5)))];
        var (own, other) = (Pasts([.. Riders.Series]), Pasts(changed));
        Assert.NotEmpty(own);
        Assert.Equal(own.Select(past => past.Values), other.Select(past => past.Values));
        Assert.Equal(own.Select(past => past.Effects), other.Select(past => past.Effects));
    }

    [Fact]
    public void A_comparison_gives_the_automatic_forecast_what_it_knew_at_each_origin()
    {
        Regressor noise = new("noise", Samples.Arma(1500, 5));
        SpecialDay[] days = [.. Data.SpecialDays.OfCountry("US")];
        var candidates = new ArOptions { Regressors = [noise], Links = [Link.Of(days)], MaxOrder = 2 };
        var options = new ComparisonOptions { Auto = true, Origins = 2, Horizon = 3, Periods = [7], Candidates = candidates };
        var compared = Autoregression.Compare(Riders.Series, [Criterion.Aic], options).Methods[1].Forecasts[0];
        var past = new TimeSeries(Riders.All[..1496], Riders.Times[..1496]);
        Assert.Equal(AutoForecast.With(new() { Regressors = [noise], SpecialDays = days }, past, 3).Steps, compared);
    }

    [Fact]
    public void No_step_depends_on_the_horizon()
    {
        double[] growing = [.. Samples.Arma(40, 3).Integrated().Select((value, t) => Math.Exp((0.1 * t) + (0.2 * value)))];
        foreach (var forecast in new Func<int, AutoForecast>[]
        {
            horizon => Riders.Auto(horizon),
            horizon => AutoForecast.Of(growing, horizon),
            horizon => AutoForecast.Of(Samples.Sunspots, horizon),
        })
        {
            var longest = forecast(400).Steps;
            foreach (int horizon in (int[])[1, 40])
            {
                // The weights are added up in another order, and the quantiles are solved to about ten digits.
                var steps = forecast(horizon).Steps;
                Expect.Close(longest.Take(horizon).Select(step => step.Value), steps.Select(step => step.Value), 1e-8);
                Expect.Close(longest.Take(horizon).Select(step => step.Upper), steps.Select(step => step.Upper), 1e-8);
            }
        }
    }

    [Fact]
    public void A_period_of_one_rules_out_the_calendar()
    {
        var forecast = Riders.Auto(5, new() { Periods = [] });
        Assert.Empty(forecast.Model.Fit.Adjustments);
    }

    [Fact]
    public void The_report_plots_each_part()
    {
        using var folder = new Scratch();
        Tool.Piped(Riders.Csv, "forecast - --auto --report", folder["r.html"]).Succeeded();
        Expect.Mentions(File.ReadAllText(folder["r.html"]), "The level of y", "of the week,", "of the year,", "of special days,");
        Sales.Run("forecast --auto --regressor price", "--report", folder["r.html"]).Succeeded();
        Expect.Mentions(File.ReadAllText(folder["r.html"]), "The effect of the regressor", "of the year,");

        // The weekend is 40% below the weekdays, and the year's factor runs from 0.7 to 1.3.
        var parts = Riders.Auto(1).Model.Parts.All().ToDictionary(part => part.Name, part => part.Values);
        double level = parts["the level"][^1];
        Expect.Close(0.6, (level + parts["the week"].Min()) / (level + parts["the week"].Max()), 0.1);
        Expect.Close(0.7 / 1.3, (level + parts["the year"].Min()) / (level + parts["the year"].Max()), 0.1);
    }
}
