using ArSelect.Tests.Automatic;
using static ArSelect.Tests.Effects.Diary;

namespace ArSelect.Tests.Effects;

/// <summary>
/// Shocks, zeros and bounds. Where there is noise it is 3%, and a shock that came back would be off by far more.
/// </summary>
public class ShockAndZeroTests
{
    [Fact]
    public void A_shock_is_named_and_stays_out_of_a_saved_model()
    {
        var months = MonthsBefore("2021-03-01", 74, month => 100 * Year(month) * (IsLockdown(month) ? 0.2 : 1));
        var forecast = months.Auto(12);
        months.IsFollowedBy(forecast.Steps, 0.08);
        Expect.Mentions(forecast.ToString(), "A shock was found in 2020-04-01 to 2020-07-01");
        var loaded = AutoForecast.Parse(forecast.ToJson());
        Assert.Equal(forecast.Steps, loaded.Steps);
        var later = loaded.Apply(new TimeSeries(months.All[20..75], months.Times[20..75]), 12);
        (months with { Count = 75 }).IsFollowedBy(later.Steps, 0.08);
        Expect.Mentions(later.ToString(), "2020-04-01 to 2020-07-01");
    }

    [Theory]
    [InlineData(1, 1150, 170)]
    [InlineData(7, 165, 25)]
    public void A_shock_does_not_become_part_of_the_year(int days, int count, int horizon)
    {
        var diary = Before("2021-03-01", count, day => Week(day) * Year(day) * (IsLockdown(day) ? 0.3 : 1), days);
        var forecast = diary.Auto(horizon);
        diary.IsFollowedBy(forecast.Steps, 0.12);
        Expect.Mentions(forecast.ToString(), "A shock was found in 2020-0");
    }

    [Fact]
    public void What_recurs_lasts_or_is_explained_is_no_shock()
    {
        static int Shocks(Diary diary, AutoOptions? options = null) => diary.Auto(1, options).Model.Fit.Frame.Shocks.Length;
        Assert.Equal(
            0, Shocks(MonthsBefore("2021-03-01", 74, month => month is { Year: >= 2019, Month: >= 4 and <= 7 } ? 20 : 100))
        );
        Assert.Equal(0, Shocks(MonthsBefore("2021-03-01", 74, month => month >= new DateTime(2020, 4, 1) ? 20 : 100)));
        var closed = MonthsBefore("2021-03-01", 74, month => IsLockdown(month) ? 20 : 100);
        Assert.Equal(1, Shocks(closed));
        Assert.Equal(
            0, Shocks(closed, new() { Regressors = [new("closed", closed.Times.Select(month => IsLockdown(month) ? 1.0 : 0))] })
        );
    }

    [Fact]
    public void Gaps_at_the_end_are_forecast_across()
    {
        double[] values = Made.Monthly(60, 1);
        var months = MonthsBefore("2021-01-01", 60, _ => 1).Times;
        var across = AutoForecast.With(new(), new TimeSeries([.. values, double.NaN, double.NaN], months[..62]), 4);
        var direct = AutoForecast.With(new(), new TimeSeries(values, months[..60]), 6);
        Assert.Equal(
            direct.Steps.Skip(2).Select(step => (step.Value, step.Upper)), across.Steps.Select(step => (step.Value, step.Upper))
        );
    }

    [Fact]
    public void A_history_of_zeros_forecasts_zero_and_does_not_fail_a_batch()
    {
        using var folder = new Scratch();
        string rows = $"a,{string.Join(',', Made.Monthly(30, 2))}\nb,{string.Join(',', new double[30])}\n";
        var run = Tool.Piped(rows, "forecast - --layout rows --auto --total --format json --save", folder["m.json"]).Succeeded();
        var zeros = run.Json["series"]![1]!;
        Assert.All(zeros.Steps().Concat(zeros.Steps("upper")).Concat(zeros.Steps("mean")), value => Assert.Equal(0, value));
        Expect.Mentions(run.Error, "'b': All 30 values that were read are zero");
        Tool.Piped(rows, "forecast - --layout rows --diagnostics --model", folder["m.json"]).Succeeded();
    }

    [Fact]
    public void Counts_near_zero_get_whole_quantiles_and_the_right_rate()
    {
        // The rate is 0.6 a week. Over 60 series, the mean of the estimates has a standard error of about 0.025.
        var random = new Random(3);
        List<double> means = [];
        for (int run = 0; run < 60; run++)
        {
            double[] sales = Samples.Of(150, _ => random.Next(5) == 0 ? 1 + random.Next(5) : 0);
            var forecast = AutoForecast.Of(sales, 4, []).Forecast(4);
            means.Add(forecast.Means[0]);
            Assert.Equal(0, forecast.Steps[0].Value);
            Assert.True(double.IsInteger(forecast.Quantiles(0.97)[0]), forecast.ToString());
        }

        Assert.Equal(0.6, means.Average(), 0.08);
    }

    [Fact]
    public void Zeros_at_night_are_a_season_and_no_sign_of_sparse_counts_or_a_stop()
    {
        var solar =
            Before("2023-06-01 05:00", 24 * 40, time => Math.Max(0, 100 * Math.Sin(Math.PI * (time.Hour - 6.5) / 11)), 1.0 / 24);
        var forecast = solar.Auto(24);
        Assert.InRange(forecast.Steps[7].Lower, 85, 100);
        Assert.InRange(forecast.Steps[20].Upper, 0, 10);
    }

    [Fact]
    public void An_off_season_is_not_carried_into_the_season()
    {
        var trees = Before("2024-12-01", 1430, day => day.Month == 12 ? 40 : 0);
        Expect.Close(40 * 25, trees.Auto(25).Result.Total().Mean, 0.3);
    }

    [Fact]
    public void A_closure_that_a_regressor_or_an_event_explains_is_no_stop()
    {
        static bool IsClosed(DateTime day) => day is { Year: 2023, Month: 5, Day: <= 10 } or { Year: 2024, Month: 9 };
        var shop = Before("2024-10-01", 900, day => IsClosed(day) ? 0 : 100);
        Assert.Equal(0, shop.Auto(5).Steps[0].Value);
        shop.IsFollowedBy(
            shop.Auto(5, new() { Regressors = [new("open", shop.Times.Select(day => IsClosed(day) ? 0.0 : 1))] }).Steps, 0.1
        );
        SpecialDay closed = new("Closed", shop.Times.Where(IsClosed).Select(DateOnly.FromDateTime));
        shop.IsFollowedBy(shop.Auto(5, new() { SpecialDays = [closed] }).Steps, 0.1);
    }

    [Fact]
    public void A_saved_model_remembers_the_dates_that_were_excluded()
    {
        using var folder = new Scratch();
        var months = MonthsBefore("2020-08-01", 67, month => 100 * Year(month) * (IsLockdown(month) ? 0.2 : 1));
        var first = Tool.Piped(months.Csv, "forecast - --auto --exclude 2020-04..2020-07 --format json --save", folder["m.json"]);
        var again = Tool.Piped(months.Csv, "forecast - --format json --model", folder["m.json"]).Succeeded();
        Assert.Equal(first.Json.Steps(), again.Json.Steps());
        Expect.Mentions(again.Error, "Excluded 4 values");
        string later = MonthsBefore("2026-01-01", 60, months.Median).Csv;
        Assert.DoesNotContain(
            "Excluded", Tool.Piped(later, "forecast - --model", folder["m.json"]).Succeeded().Error, StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(8, true)]
    public void A_product_has_stopped_only_after_a_long_run_of_zeros(int zeros, bool hasStopped)
    {
        var forecast = AutoForecast.Of([.. Made.Monthly(48, 4), .. new double[zeros]], 12, [12]);
        Assert.Equal(hasStopped, forecast.ToString().Contains("stopped", StringComparison.Ordinal));
        Assert.Equal(hasStopped, forecast.Steps.All(step => step.Value == 0));
    }

    [Theory]
    [InlineData("--auto")]
    [InlineData("--difference 1")]
    [InlineData("--difference 1 --transform log --intervals bootstrap --paths 100")]
    public void Nothing_passes_a_bound(string flags)
    {
        using var folder = new Scratch();
        string share = Samples.PathOf("calendar/share.csv");
        const string Wanted = "--horizon 24 --quantiles 0.99 --sample-paths 5 --total --format json";
        var json = Tool.Run($"forecast {flags} {Wanted} --bounds ,100 --save", folder["m.json"], share).Succeeded().Json;
        var paths = json["samplePaths"]!.AsArray().SelectMany(path => path.Doubles());
        Assert.All(
            [.. json.Steps(), .. json.Steps("upper"), .. json.Steps("mean"), .. paths], value => Assert.InRange(value, 85, 100)
        );
        Assert.Equal(100, (double)json["forecasts"]![23]!["quantiles"]![0]!["value"]!);
        Assert.InRange((double)json["total"]!["upper"]!, 2300, 2400);
        Assert.Equal(100, Tool.Run($"forecast {Wanted} --model", folder["m.json"], share).Json.Steps("upper").Max());
    }

    [Fact]
    public void A_lower_bound_replaces_the_stop_at_zero()
    {
        double[] falling = Made.Noisy(40, 6, (t, noise) => 420 - (10 * t) + noise);
        Assert.Equal(-50, AutoForecast.With(new() { Bounds = new(-50, null) }, falling, 12).Steps[^1].Value);
    }

    [Fact]
    public void Bad_bounds_are_refused()
    {
        string share = Samples.PathOf("calendar/share.csv");
        foreach (string command in (string[])["forecast --auto", "forecast", "compare", "select"])
            Tool.Run($"{command} --bounds 0,98", share).Refused("line 75", "98.03", "from 0 to 98");
        Tool.Run("forecast --bounds 100,0", share).Refused("first must be below");
        Tool.Run("forecast --bounds 100", share).Refused("two numbers");
        Expect.Refused(() => AutoForecast.With(new() { Bounds = new(0, 5) }, [1, 2, 3, 9, 2, 1]), "Value 4", "from 0 to 5");
    }

    private static bool IsLockdown(DateTime time) => time is { Year: 2020, Month: >= 4 and <= 7 };
}
