namespace ArSelect.Tests.Automatic;

public class AwkwardSeriesTests
{
    [Fact]
    public void What_cannot_be_forecast_is_refused_with_a_remedy()
    {
        Expect.Refused(() => AutoForecast.Of([]), "at least 6 values", "has 0");
        Expect.Refused(() => AutoForecast.Of([1, 2, 4, 3, 5]), "at least 6 values", "has 5");
        Expect.Refused(() => AutoForecast.Of(Samples.Of(50, _ => 7)), "are all 7", "Take 7");
        Expect.Refused(() => AutoForecast.Of(Samples.Of(6000, t => t < 9 ? t : 3)), "last 5,000 values", "all 3");
        Expect.Refused(() => AutoForecast.Of([1, 2, 4, double.PositiveInfinity, 5, 6]), "Value 4");
        Expect.Refused(() => AutoForecast.Of(Samples.Of(50, t => 1.7e308 * Math.Sin(t * t))), "largest double", "Divide");
        Expect.Refused(() => AutoForecast.Of(Samples.Of(50, t => double.Epsilon * (t % 7))), "lose their digits", "Multiply");
    }

    [Fact]
    public void Zeros_and_then_a_jump_are_no_exact_fit()
    {
        var forecast = AutoForecast.Of([.. new double[1500], 1e-7, 1, 0]);
        Assert.Equal(WarningKind.MostlyFlat, Assert.Single(forecast.Warnings).Kind);
        Assert.All(forecast.Steps, step => Assert.InRange(step.Value, 0, 1));
        Assert.All(forecast.Steps, step => Assert.InRange(step.Upper - step.Lower, 0.05, 5));
    }

    [Fact]
    public void A_product_that_sold_only_long_ago_has_stopped()
    {
        var forecast = AutoForecast.Of([0, 0, 7, 0, 3, 0, 0, 5, .. new double[64]]);
        Expect.Mentions(Assert.Single(forecast.Warnings).Message, "last 64 values are zero", "stopped");

        // After 64 zeros, the rule of succession gives a sale 1.5%, which the interval leaves out.
        Assert.All(forecast.Steps, step => Assert.Equal((0, 0, 0), (step.Value, step.Lower, step.Upper)));
    }

    [Fact]
    public void A_spike_is_named_and_hardly_moves_the_forecast()
    {
        double[] series = Made.Noisy(100, 1, (_, noise) => 100 + noise);
        var clean = AutoForecast.Of(series);
        (series[93], series[94]) = (130, 1000);
        var spiked = AutoForecast.Of(series);
        Expect.Mentions(spiked.ToString(), "Values 94 and 95 are isolated spikes");
        Assert.DoesNotContain("spike", clean.ToString(), StringComparison.Ordinal);

        // One standard deviation of the noise.
        Expect.Close(clean.Steps.Select(step => step.Value), spiked.Steps.Select(step => step.Value), 0.01);
        Expect.Close(clean.Steps.Select(step => step.Upper), spiked.Steps.Select(step => step.Upper), 0.01);
    }

    [Fact]
    public void Seasonal_peaks_and_frequent_ones_are_not_spikes()
    {
        double[] december = Made.Noisy(48, 2, (t, noise) => 100 + noise + (t % 12 == 11 ? 50 : 0));
        Expect.Close(150, AutoForecast.Of(december, 12, [12]).Steps[11].Value, 0.02);
        Assert.DoesNotContain("spike", AutoForecast.Of(december[..18], 12, [12]).ToString(), StringComparison.Ordinal);
        double[] promotions = Made.Noisy(
            200,
            3,
            (t, noise) => 100 + noise + (t is 9 or 40 or 47 or 88 or 121 or 150 or 173 or 190 ? 50 : 0)
        );
        Assert.DoesNotContain("spike", AutoForecast.Of(promotions, periods: []).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void After_a_jump_in_the_last_value_the_interval_holds_both_levels()
    {
        var forecast = AutoForecast.Of(Made.Noisy(60, 4, (t, noise) => 100 + noise + (t == 59 ? 30 : 0)), 1);
        Expect.Mentions(Assert.Single(forecast.Warnings).Message, "last value");
        Assert.True(forecast.Steps[0] is { Lower: < 100, Upper: > 130 }, forecast.ToString());
    }

    [Fact]
    public void A_level_shift_is_followed_and_not_taken_for_a_trend()
    {
        var forecast = AutoForecast.Of(Made.Noisy(100, 5, (t, noise) => noise + (t < 80 ? 100 : 150)), 24);

        // The shift, spread over the series as a drift, would add 12 by the last step.
        Assert.All(forecast.Steps, step => Assert.InRange(step.Value, 146, 154));
    }

    [Fact]
    public void An_exact_rule_is_continued_and_said_to_be_exact()
    {
        var forecast = AutoForecast.Of(Samples.Of(30, t => 3 * t), 5);
        Expect.Warned(forecast.Warnings, WarningKind.ExactFit);
        Expect.Close(Samples.Of(5, h => 90 + (3 * h)), forecast.Steps.Select(step => step.Value), 1e-6);
        Assert.All(forecast.Steps, step => Assert.InRange(step.Upper - step.Lower, 0.01, 3));
    }

    [Fact]
    public void Only_a_series_with_no_negative_value_stops_at_zero()
    {
        double[] falling = Made.Noisy(40, 6, (t, noise) => 420 - (10 * t) + noise);
        var stopped = AutoForecast.Of(falling);
        Assert.True(stopped.Steps[^1] is { Value: >= 0 and < 10, Lower: 0, Upper: > 0 }, stopped.ToString());
        Expect.Mentions(stopped.ToString(), "stop at zero");
        Expect.Close(-170, AutoForecast.Of(falling.Select(value => value - 100)).Steps[^1].Value, 0.03);
    }

    [Fact]
    public void Growth_far_beyond_the_data_is_warned_of()
    {
        double[] doubling = Made.Noisy(20, 7, (t, noise) => Math.Pow(2, t) * Math.Exp(0.01 * noise));
        var near = AutoForecast.Of(doubling, 5);
        Expect.Close(Math.Pow(2, 24), near.Steps[^1].Value, 0.1);
        Expect.Mentions(near.ToString(), "From step 4", "over 10 times");
        Expect.Mentions(AutoForecast.Of(doubling, 2000).ToString(), "were left out", "too low");
    }

    [Fact]
    public void A_million_values_are_forecast_from_the_last_of_them()
    {
        double[] series = Samples.Arma(1_000_000, 8, [0.5]);
        var forecast = AutoForecast.Of(series);
        Expect.Mentions(forecast.Findings[0], "last 5,000 of the 1,000,000");
        Assert.Equal(AutoForecast.Of(series[^5000..]).Steps, forecast.Steps);
        Expect.Close(0.5 * series[^1], forecast.Steps[0].Value, 0.2, 1);
    }

    [Fact]
    public void Any_short_rough_series_gets_a_forecast_of_its_size_with_an_interval()
    {
        var random = new Random(9);
        for (int run = 0; run < 3000; run++)
        {
            double chance = random.NextDouble();
            double sum = 0;
            double[] series = Made.Noisy(6 + random.Next(40), run, (t, noise) => (run % 7) switch
            {
                0 => random.NextDouble() < chance ? random.Next(4) : 0,
                1 => Math.Exp(8 * chance * noise),
                2 => 1 / noise,
                3 => sum += random.NextDouble() < chance ? random.Next(-2, 3) : 0,
                4 => (t % (2 + (int)(5 * chance))) + (random.Next(20) == 0 ? 50 : 0),
                5 => Math.Exp(sum += 0.2 + (chance * noise)),
                _ => Math.Pow(10, random.Next(-300, 300)),
            });
            if (series.Distinct().Count() == 1)
                continue;
            double size = series.Max(Math.Abs);
            var forecast = AutoForecast.Of(series, 1 + random.Next(12), run % 2 == 0 ? null : [2 + random.Next(11)]);

            // A count that has long been zero may be so with 95%.
            bool mayBeZero = series.Min() == 0 && series[^6..].All(value => value == 0);

            // Steady growth may be carried to 1,000 times the largest value, and an interval to 100 times that.
            Assert.All(forecast.Steps, step =>
                Assert.True(
                    ((step.Lower < step.Upper && step.StandardError > 0) || (mayBeZero && step.Upper == 0))
                        && Math.Abs(step.Value) / size <= 1e3
                        && (step.Upper - step.Lower) / size <= 1e5
                        && (step.Lower >= 0 || series.Min() < 0),
                    $"Run {run}: {step}"
                )
            );
        }
    }
}
