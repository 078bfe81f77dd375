using ArSelect.Data;
using ArSelect.Series;

namespace ArSelect.Tests;

public class AbsentRowTests
{
    private static readonly DateTimeOffset[] Months =
    [
        .. Enumerable.Range(0, 84).Select(Shop.Days("2015-01-01", 1)[0].AddMonths),
    ];
    private static readonly DateTimeOffset[] Thinned = [.. Months.Where(month => !IsLost(month.DateTime))];

    [Theory]
    [InlineData("forecast --missing interpolate")]
    [InlineData("forecast --missing model")]
    [InlineData("forecast --auto")]
    [InlineData("forecast --auto --missing interpolate")]
    [InlineData("forecast --seasonal dummies --missing interpolate --regressor z")]
    [InlineData("forecast --missing model --regressor z")]
    [InlineData("select --seasonal dummies --missing model")]
    [InlineData("compare --auto --missing interpolate --criterion bic")]
    [InlineData("compare --auto --missing model --criterion bic --origins 12")]
    public void An_absent_row_is_a_gap_like_an_empty_cell(string command)
    {
        string Row(DateTimeOffset month, int t) =>
            IsLost(month.DateTime) && t < 60
                ? $"{month:yyyy-MM},,"
                : $"{month:yyyy-MM},{(t < 72 ? Value(month) : null)},{Price(month)}";
        string Numbers(IEnumerable<string> rows) =>
            Tool.Piped($"time,y,z\n{string.Join('\n', rows)}", $"{command} - --column y --format csv").Succeeded().Output;
        string[] all = [.. Months.Select(Row)];
        Assert.Equal(Numbers(all), Numbers(all.Where(row => !row.EndsWith(",,", StringComparison.Ordinal))));
    }

    [Fact]
    public void A_plain_model_takes_the_rows_as_they_are_and_warns()
    {
        var run = Shop.Run(Shop.Csv(Thinned, Shop.ByMonth, Shop.Local), "forecast");
        double[] values = Reading.One(Shop.Csv(Thinned, Shop.ByMonth, Shop.Local)).Values;
        Assert.Equal(
            Autoregression.Fit(values).Forecast().Steps.Select(step => step.Value),
            run.Steps().Select(step => step.Value)
        );
        Expect.Mentions(run.Error, "warning: Times are skipped", "2018-01-01", "equally spaced");
    }

    [Fact]
    public void A_script_gets_the_numbers_of_the_command()
    {
        string csv = Shop.Csv(Thinned, Shop.ByMonth, Shop.Local);
        var read = SeriesFile.Read(new MemoryStream(Reading.Bytes(csv))).Series[0].Values;
        var built = new TimeSeries([.. read], Thinned.Select(month => month.DateTime));
        double[] Values(string flags) => [.. Shop.Run(csv, $"forecast {flags}").Steps().Select(step => step.Value)];
        foreach (var series in new[] { read, built })
        {
            var model = Autoregression.Fit(series, options: new() { Seasons = [Season.Dummies(12)] });
            Assert.Equal(Values("--seasonal dummies"), model.Forecast().Steps.Select(step => step.Value));
            Assert.Equal(Values("--auto"), AutoForecast.Of(series, periods: [12]).Steps.Select(step => step.Value));
            Assert.Equal(84, model.Length);
        }
    }

    [Fact]
    public void A_regressor_keeps_its_rows_when_others_are_absent()
    {
        var times = Thinned.Select(month => month.DateTime);
        var price = new Regressor("price", Thinned.Select(Price), [1.0]);
        var series = new TimeSeries(Thinned.Select(Value), times);
        var model = Autoregression.Fit(series, 0, new() { Seasons = [Season.Dummies(12)], Regressors = [price] });

        // Prices vary by 3, so the noise of 0.3 and two filled values leave the effect a standard error of about 0.03.
        Assert.Equal(2, model.Effects[^1].Value, 0.1);
    }

    [Theory]
    [InlineData("compare --criterion bic")]
    [InlineData("compare --criterion bic --seasonal dummies")]
    public void The_seasonal_naive_forecast_follows_the_calendar(string command)
    {
        var methods = Shop.Run(Shop.Csv(Thinned, Shop.ByMonth, Shop.Local), $"{command} --horizon 3").Succeeded().Json[
            "methods"
        ]!;

        // The difference of two noises of 0.3 is 0.42; a month off is 100.
        Assert.InRange(
            (double)methods.AsArray().Single(method => (string)method!["method"]! == "seasonal-naive")!["rmse"]!,
            0.3,
            0.55
        );
    }

    [Fact]
    public void No_origin_fills_a_gap_from_its_future()
    {
        var options = new ComparisonOptions
        {
            Auto = true,
            Origins = 20,
            Candidates = new() { Seasons = [Season.Dummies(12)] },
        };
        ForecastStep[] FirstForecasts(double laterShift)
        {
            var values = Thinned.Select(month => Value(month) + (month.Year > 2020 ? laterShift : 0));
            var comparison = Autoregression.Compare(
                new TimeSeries(values, Thinned.Select(month => month.DateTime)),
                [Criterion.Bic],
                options
            );

            // Up to the origin in the gap of December 2020.
            return
            [
                .. comparison.Methods.SelectMany(method =>
                    method.Forecasts.Take(73 - comparison.FirstOrigin).Select(steps => steps[0])
                ),
            ];
        }

        Assert.Equal(FirstForecasts(0), FirstForecasts(500));
    }

    [Fact]
    public void A_filled_value_has_its_season()
    {
        double[] values = [.. Months.Select(month => IsLost(month.DateTime) ? double.NaN : Shop.ByMonth(month.DateTime))];
        Expect.Close(Months.Select(month => Shop.ByMonth(month.DateTime)), SeasonalFill.Of(values, [12]), 1e-3);
    }

    [Fact]
    public void Automatic_intervals_do_not_narrow_for_filled_values()
    {
        double Width(double share) =>
            Enumerable
                .Range(0, 40)
                .Average(seed =>
                {
                    var random = new Random(seed);
                    double[] walk = Samples.Arma(200, seed).Integrated();
                    double[] gappy =
                    [
                        .. walk.Select((value, t) => t is > 0 and < 199 && random.NextDouble() < share ? double.NaN : value),
                    ];
                    var step = AutoForecast.Of(new TimeSeries(gappy), 1, []).Steps[0];
                    return step.Upper - step.Lower;
                });

        // Taken as data, so many filled values would narrow them by over a fifth. The mean of 40 is good to about 2%.
        Assert.InRange(Width(0.4) / Width(0), 0.92, 1.08);
    }

    [Fact]
    public void Messages_name_times()
    {
        static double Spiked(DateTime month) => Shop.ByMonth(month) + (month is { Year: 2020, Month: 5 } ? 900 : 0);
        string csv = Shop.Csv(Months, Spiked, time => $"{time:yyyy-MM}");
        Expect.Mentions(Tool.Piped(csv, "forecast - --auto").Output, "The value of 2020-05 is an isolated spike");
        Expect.Mentions(Shop.Run(csv, "compare --seasonal dummies --criterion bic").Error, "after 2020-04");
        var series = new TimeSeries(Months.Select((_, t) => t - 3.0).Reverse(), Months.Select(month => month.DateTime));
        Expect.Refused(() => Autoregression.Fit(series, options: new() { Transform = Transform.Log }), "value of 2021-09-01");
        Expect.Refused(
            () => Autoregression.Fit(series, options: new() { Regressors = [new("z", new double[84])] }),
            "to 2021-12-01"
        );
    }

    private static bool IsLost(DateTime month) => month is { Year: 2017 or 2020, Month: 12 };

    private static double Price(DateTimeOffset month) => Math.Round(10 * Shop.Noise(month.AddDays(1)), 2);

    private static double Value(DateTimeOffset month) => Shop.ByMonth(month.DateTime) + (2 * Price(month)) + Shop.Noise(month);
}
