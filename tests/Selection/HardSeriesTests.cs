namespace ArSelect.Tests;

/// <summary>Series that break other tools, through the library, the batch and the online selector.</summary>
public class HardSeriesTests
{
    private static readonly double[] Cycle = [3, -1, 4, 1, -5, 9, 2];

    // A formula, with its lowest exact order under no trend, a constant and a linear trend.
    private static readonly Dictionary<string, (Func<int, double> Formula, int[] Orders)> Exact = new()
    {
        ["zeros"] = (t => 0, [0, 0, 0]),
        ["constant"] = (t => 7.3, [1, 0, 0]),
        ["line"] = (t => 3 + (0.1 * t), [2, 1, 0]),
        ["line at 1e9"] = (t => 1e9 + (1000.1 * t), [2, 1, 0]),
        ["parabola"] = (t => 0.01 * t * t, [3, 2, 1]),
        ["tone"] = (t => Math.Sin(0.3 * t), [2, 2, 2]),
        ["tone on a level"] = (t => 100 + Math.Cos((1.7 * t) + 1), [3, 2, 2]),
        ["two tones"] = (t => Math.Sin(0.3 * t) + Math.Sin(0.11 * t), [4, 4, 4]),
        ["alternating"] = (t => t % 2 == 0 ? 1 : -1, [1, 1, 1]),
        ["period 7"] = (t => Cycle[t % 7], [7, 6, 6]),
    };

    public static TheoryData<string, int, double> ExactCases
    {
        get
        {
            var cases = new TheoryData<string, int, double>();
            foreach (string name in Exact.Keys)
            {
                cases.Add(name, 100, 1);
                cases.Add(name, 400, 1e-140);
                cases.Add(name, 3000, 1e140);
            }

            return cases;
        }
    }

    private static Criterion[] Online =>
        [.. "ape:full aic aicc hq bic fpe ic:3 shibata bridge".Split(' ').Select(Criterion.Parse)];

    [Theory]
    [MemberData(nameof(ExactCases))]
    public void An_exact_series_gets_its_lowest_exact_order_and_the_right_forecast(string name, int length, double scale)
    {
        var (formula, orders) = Exact[name];
        double[] whole = Samples.Of(length + 3, t => formula(t) * scale),
            series = whole[..length];
        double size = whole.Max(Math.Abs);
        foreach (var trend in Enum.GetValues<Trend>())
        {
            int order = orders[(int)trend];
            foreach (var (convention, criterion) in Enum.GetValues<Convention>().SelectMany(c => Samples.All.Select(k => (c, k))))
            {
                var model = Autoregression
                    .FitEach([series], criterion, new() { Trend = trend, Convention = convention })[0]
                    .Result!;
                Assert.Equal((trend, convention, criterion, order), (trend, convention, criterion, model.Order));
                Expect.Warned(model.Warnings, WarningKind.ExactFit);
                Assert.DoesNotContain(double.NaN, model.Selection?.Scores ?? model.Weights!);
                Expect.Close(whole[length..], model.Forecast(3).Steps.Select(step => step.Upper), 1e-9, size);
                Assert.DoesNotContain("NaN", model.ToString(), StringComparison.Ordinal);
            }

            var selector = series.Streamed(new() { Trend = trend, MaxOrder = 10 });
            Assert.All(Online, criterion => Assert.Equal(order, selector.Select(criterion).Order));
            Expect.Warned(selector.Select().Warnings, WarningKind.ExactFit);
            Expect.Close([whole[length], whole[length]], [selector.Forecast(), selector.Forecast(Criterion.Average)], 1e-9, size);
        }
    }

    [Theory]
    [InlineData("line")]
    [InlineData("tone")]
    [InlineData("period 7")]
    public void A_long_exact_series_stays_exact(string name)
    {
        var (formula, orders) = Exact[name];
        double[] series = Samples.Of(300_000, formula);
        Assert.All(Autoregression.Select(series, Samples.Choosing, new() { MaxOrder = 40 }), selection =>
            Assert.Equal(orders[1], selection.Order)
        );
        var streamed = series.Streamed(new() { MaxOrder = 10 }).Select(Criterion.Aic);
        Assert.Equal(orders[1], streamed.Order);
        Expect.Warned(streamed.Warnings, WarningKind.ExactFit);
    }

    [Theory]
    [InlineData(1e12, 1)]
    [InlineData(-1e12, 1)]
    [InlineData(0, 1e140)]
    [InlineData(0, 1e-140)]
    public void A_shift_or_a_scale_changes_no_order(double shift, double scale)
    {
        double[] coins = [.. Samples.Arma(400, 3, [0.6]).Select(x => x > 0 ? 1.0 : 0)];
        foreach (double[] series in new[] { Samples.Nile, [.. Samples.Sunspots.Select(x => Math.Round(x))], coins })
        {
            double[] moved = [.. series.Select(x => (x * scale) + shift)];
            Assert.Equal(
                Autoregression.Select(series, Samples.Choosing).Select(s => s.Order),
                Autoregression.Select(moved, Samples.Choosing).Select(s => s.Order)
            );
            Expect.Close(
                Autoregression.Fit(series).Forecast().Steps.Select(s => s.StandardError * scale),
                Autoregression.Fit(moved).Forecast().Steps.Select(s => s.StandardError),
                1e-10
            );
            var options = new ArOptions { MaxOrder = 10 };
            Assert.Equal(
                Autoregression.Select(series, Online, options).Select(s => s.Order),
                Online.Select(c => moved.Streamed(options).Select(c).Order)
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(42.1)]
    public void APE_waits_out_a_flat_start_and_says_so(double level)
    {
        double[] series = [.. Samples.Of(300, t => level), .. Samples.Sunspots];
        var options = new ArOptions { MaxOrder = 12 };

        // Lag 12 first differs from the level in the row whose target has index 312.
        foreach (
            var ape in new[] { Autoregression.Select(series, Criterion.FullApe, options), series.Streamed(options).Select() }
        )
        {
            Assert.Equal(313, ape.FirstStage);
            Expect.Mentions(ape.Warnings.Single(warning => warning.Kind == WarningKind.LateStart).Message, "313");
        }

        Assert.Equal(313, Autoregression.Select(series, Criterion.Ape(0.2), options).FirstStage);
        Assert.All(Samples.All, criterion =>
            Assert.InRange(Autoregression.Fit(series, criterion).Forecast(1).Steps[0].Value, -10, 60)
        );
    }

    [Fact]
    public void A_stream_notices_small_noise_after_a_long_exact_start()
    {
        // Each new residual is below the rounding that the exact rows have gathered, but together they are far above it.
        double[] series =
        [
            .. Samples.Of(100_000, t => 1e12 + (t % 2)),
            .. Samples.Arma(20_000, 1, [0.5]).Select((x, t) => 1e12 + (t % 2) + Math.Round(x)),
        ];
        var options = new ArOptions { MaxOrder = 3 };
        Selection batch = Autoregression.Select(series, Criterion.Bic, options),
            streamed = series.Streamed(options).Select(Criterion.Bic);
        Assert.Equal(batch.Order, streamed.Order);
        Assert.DoesNotContain(streamed.Warnings, warning => warning.Kind is WarningKind.ExactFit or WarningKind.NotUnique);
    }

    [Fact]
    public void A_few_values_after_many_zeros_get_a_sane_forecast()
    {
        double[] digits = [1, 9, 4, 3, 2, 3, 3, 8, 9, 7, 4, 5, 2, 8, 1, 6, 6, 3, 9, 2];
        for (int count = 5; count <= digits.Length; count++)
        {
            double[] series = [.. new double[300], .. digits[..count]];
            var selector = series.Streamed(new() { MaxOrder = 17 });
            Assert.All(Samples.All, criterion =>
                Assert.InRange(Autoregression.Fit(series, criterion).Forecast(1).Steps[0].Value, -30, 30)
            );
            Assert.All(Online, criterion =>
                Assert.Equal(Autoregression.Select(series, criterion).Order, selector.Select(criterion).Order)
            );
            Assert.Equal(selector.Select().Order, selector.Order);
            Expect.Warned(selector.Select().Warnings, WarningKind.MostlyFlat);
        }

        Expect.Warned(Autoregression.Fit([.. Samples.Nile, 1e6], 1).Warnings, WarningKind.Extrapolation);
    }

    [Fact]
    public void APE_starts_where_an_exact_series_has_turned_noisy_in_every_lag()
    {
        // With a constant, a parabola has rank 3. Each row from the one after the first noisy value adds one, up to 13.
        for (int seed = 0; seed < 20; seed++)
        {
            double[] noise = Samples.Arma(160, seed);
            double[] series = Samples.Of(160, t => (t * t)
                + (
                    t < 100 ? 0
                    : t == 100 ? 3
                    : Math.Round(2 * noise[t])
                ));
            var options = new ArOptions { MaxOrder = 12 };
            Assert.All(Enumerable.Range(99, 15), n =>
                Assert.Equal(
                    series[..n].Streamed(options).Select().FirstStage,
                    Autoregression.Select(series[..n], Criterion.FullApe, options).FirstStage
                )
            );
            Assert.Equal(
                (111, 111),
                (
                    Autoregression.Select(series, Criterion.FullApe, options).FirstStage,
                    series.Streamed(options).Select().FirstStage
                )
            );
        }
    }

    [Fact]
    public void Ties_in_counts_go_to_the_lower_order_at_any_scale()
    {
        Assert.Equal(1, Autoregression.Select([1, 1, 1, 0, 0, 0, 0, 0, 0, 0], Criterion.Ape()).Order);
        for (int bits = 0; bits < 1 << 11; bits++)
        {
            double[] series = Samples.Of(11, t => (bits >> t) & 1);
            Assert.Equal(
                Samples.Choosing.Select(criterion => Autoregression.Select(series, criterion).Order),
                Autoregression.Select(series.Select(x => x * 1e140), Samples.Choosing).Select(s => s.Order)
            );
        }
    }

    [Fact]
    public void Rare_counts_on_a_large_level_are_not_rounding_error()
    {
        double[] counts = Samples.Of(20_000, t => t % 7000 is 100 or 104 ? 1 : 0);
        var options = new ArOptions { MaxOrder = 5 };
        Expect.Close(
            Autoregression.Select(counts, Criterion.Aic, options).Scores,
            Autoregression.Select(counts.Select(x => x + 1e12), Criterion.Aic, options).Scores,
            1e-10
        );
    }

    [Fact]
    public void A_huge_first_value_costs_a_stream_no_digits()
    {
        double[] series = [1e12, .. Samples.Arma(200, 1, [0.5])];
        var options = new ArOptions { MaxOrder = 4 };
        Expect.Close(
            Autoregression.Select(series, Criterion.Aic, options).ResidualVariances,
            series.Streamed(options).Select().ResidualVariances,
            1e-10
        );
    }

    [Fact]
    public void Lags_that_never_vary_are_left_out()
    {
        double[] series = [.. new double[200], 5, 3, 4, 6];
        foreach (var criterion in Samples.All)
        {
            var model = Autoregression.Fit(series, criterion);
            Expect.Warned(model.Warnings, WarningKind.NotUnique);
            Assert.InRange(model.Order, 0, 3);
            Assert.InRange(model.Forecast(1).Steps[0].Value, -15, 15);
        }
    }

    [Fact]
    public void Five_to_fifteen_values_get_a_small_order_and_a_finite_interval()
    {
        foreach (var (length, trend) in Enumerable.Range(5, 11).SelectMany(n => Enum.GetValues<Trend>().Select(t => (n, t))))
        {
            foreach (var criterion in Samples.All)
            {
                var model = Autoregression.Fit(Samples.Nile[..length], criterion, new() { Trend = trend });
                var step = model.Forecast(1).Steps[0];
                Assert.InRange(model.Order, 0, length / 5);
                Assert.InRange(step.Value, 400, 1800);
                Assert.True(step.Lower < step.Value && double.IsFinite(step.Upper));
            }
        }
    }

    [Fact]
    public void An_explosive_fit_is_warned_of_and_its_overflow_reported()
    {
        double x = 1;
        var model = Autoregression.Fit(Samples.Arma(100, 1).Select(e => x = (1.1 * x) + e).ToArray());
        Expect.Warned(model.Warnings, WarningKind.NotStationary);
        Assert.Null(model.Mean);
        var forecast = model.Forecast(10_000);
        Expect.Warned(forecast.Warnings, WarningKind.Overflow);
        Assert.True(double.IsNaN(forecast.Steps[^1].Value) && double.IsFinite(forecast.Steps[100].Upper));
        Assert.Empty(model.Forecast(100).Warnings);
    }

    [Fact]
    public void A_long_twice_integrated_series_is_not_taken_for_exact()
    {
        var selection = Autoregression.Select(
            Samples.Arma(1_000_000, 1).Integrated().Integrated(),
            Criterion.Bic,
            new() { MaxOrder = 20 }
        );
        Assert.Equal(2, selection.Order);

        // A variance from 10⁶ values has standard error 0.0014.
        Assert.InRange(selection.ResidualVariances[2], 0.994, 1.006);
    }
}
