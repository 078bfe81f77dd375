namespace ArSelect.Tests;

/// <summary>Fits that are exact, or nearly, only because a few rows decide them.</summary>
public class FewRowsTests
{
    private static readonly Dictionary<string, Func<int, double>> Calm = new()
    {
        ["zeros"] = _ => 0,
        ["a level"] = _ => 2.5,
        ["a line"] = t => t / 100.0,
        ["a cycle"] = t => t % 3,
        ["faint noise"] = t => 1e-11 * Math.Sin(t * t),
    };

    private static readonly ArOptions[] Chains =
    [
        new(),
        new() { Convention = Convention.R },
        new() { Convention = Convention.Statsmodels, Trend = Trend.Linear },
        new() { MinOrder = 1 },
        new() { Differences = 1 },
        new() { Seasons = [Season.Dummies(3)] },
        new() { Estimator = Estimator.Burg },
    ];

    public static TheoryData<string> Starts => [.. Calm.Keys];

    [Theory]
    [MemberData(nameof(Starts))]
    public void A_tiny_departure_and_then_a_jump_get_a_forecast_of_the_datas_size_with_an_interval(string start)
    {
        double[][] endings =
        [
            [1e-7, 1],
            [1e-7, 1, 0],
            [-1e-5, 3, 1, 4],
            [1e-8, 1e-4, 1],
            [1e-3, -2, 1],
        ];
        foreach (var (length, ending) in new[] { 40, 400 }.SelectMany(length => endings.Select(ending => (length, ending))))
        {
            double[] series = Samples.Of(length, t => Calm[start](t) + ending.ElementAtOrDefault(t - length + ending.Length));
            foreach (var options in Chains)
            {
                foreach (var criterion in Samples.All)
                    IsSane(series, Autoregression.Fit(series, criterion, options));
                IsSane(series, Autoregression.Fit(series, 6, options));
            }

            IsSane(series, Autoregression.Fit(series, options: new() { Lags = [1, 2, 3, 4, 5, 6] }));
            var stream = series.Streamed(new() { MaxOrder = 6 });
            Assert.InRange(Math.Abs(stream.Forecast()), 0, 30 * series.Max(Math.Abs));
            Assert.Equal(
                Autoregression.Select(series, Criterion.Aic, new() { MaxOrder = 6 }).Order,
                stream.Select(Criterion.Aic).Order
            );
        }
    }

    [Theory]
    [InlineData("zeros")]
    [InlineData("a level")]
    [InlineData("a line")]
    [InlineData("a cycle")]
    public void Noise_in_the_first_values_alone_is_named_and_gives_the_interval_its_width(string rest)
    {
        double[] series = Samples.Of(100, t => Calm[rest](t) + (t is 1 or 4 ? 7 : 0));
        foreach (var options in Chains[..^1])
        {
            foreach (
                var model in Samples
                    .All.Select(rule => Autoregression.Fit(series, rule, options))
                    .Append(Autoregression.Fit(series, 9, options))
            )
            {
                IsSane(series, model);
                Expect.Warned(model.Warnings, WarningKind.FewRows);
            }
        }

        Expect.Refused(() => Autoregression.Fit(series).Bootstrap(), "no residuals");
    }

    [Fact]
    public void A_stream_and_a_series_with_gaps_are_not_fooled_either()
    {
        double[] early = Samples.Of(100, t => t == 2 ? 7 : 0);
        Expect.Warned(early.Streamed(new() { MaxOrder = 8 }).Select().Warnings, WarningKind.FewRows);
        foreach (double[] series in new[] { early, [.. new double[200], 1e-7, 1, 0] })
        {
            double[] gapped = [.. series[..50], double.NaN, .. series[51..]];
            IsSane(series, Autoregression.Fit(gapped, options: new() { AllowGaps = true }));
            IsSane(series, Autoregression.Fit(gapped, 2, new() { AllowGaps = true }));
        }
    }

    [Theory]
    [InlineData("zeros", 14, 3, 26)]
    [InlineData("zeros", 17, 1, 3)]
    [InlineData("a cycle", 42, 0.5, 4)]
    [InlineData("a line", 60, -1, 2)]
    public void Two_departures_do_not_start_an_explosion(string start, int length, double first, double second)
    {
        double[] series = Samples.Of(length, Calm[start]);
        series[^2] += first;
        series[^1] += second;
        foreach (var criterion in Samples.All)
            Assert.InRange(Math.Abs(Autoregression.Fit(series, criterion).Forecast().Steps[^1].Value), 0, 30 * series.Max());
    }

    [Fact]
    public void Noise_that_lasts_one_value_into_the_targets_still_gives_an_interval()
    {
        double[] series = [10, 3, 6, 6, 4, 15, 11, 1, .. new double[51]];
        Assert.All(Samples.All, criterion => IsSane(series, Autoregression.Fit(series, criterion)));
        Assert.Equal(0, series.Streamed(new() { MaxOrder = 7 }).Select(Criterion.Aic).Order);
    }

    [Fact]
    public void The_bootstrap_of_intermittent_demand_stays_of_the_datas_size() =>
        Assert.All(
            Autoregression.Fit([18, 0, 3, 0, 0, 0, 0, 0, 17, .. new double[8]]).Bootstrap(6, paths: 500).Steps,
            step => Assert.InRange(step.StandardError, 1, 100)
        );

    [Theory]
    [InlineData(2.0)]
    [InlineData(-5.0)]
    public void True_explosive_growth_is_still_exact(double ratio) =>
        Expect.Warned(Autoregression.Fit(Samples.Of(30, t => Math.Pow(ratio, t))).Warnings, WarningKind.ExactFit);

    private static void IsSane(double[] series, ArModel model)
    {
        var step = model.Forecast(1).Steps[0];
        string what = $"{model.Options} ending in {string.Join(", ", series[^4..])}\n{model}\n{step}";
        Assert.True(model.Warnings.All(warning => warning.Kind != WarningKind.ExactFit), what);
        Assert.True(Math.Abs(step.Value) <= 30 * series.Max(Math.Abs), what);
        Assert.True(step.Upper - step.Lower > 1e-3, what);
    }
}
