using ArSelect.Kernels;

namespace ArSelect.Tests.Automatic;

public class AutoForecastTests
{
    [Fact]
    public void It_follows_growth_and_a_season_with_nothing_but_the_series()
    {
        var forecast = AutoForecast.Of(Made.Monthly(120, 1), 12);

        // Two standard deviations of one value's noise; the season alone is ten.
        Expect.Close(Samples.Of(12, h => Made.MonthlyMedian(120 + h)), forecast.Steps.Select(step => step.Value), 0.04);
        Assert.Equal([12], forecast.Periods);
        Expect.Mentions(forecast.ToString(), "plainly repeats every 12 values", "plainly trends", "forecast");
        Assert.StartsWith("log, adjusted for period 12", forecast.Candidates[0].Name, StringComparison.Ordinal);
        Expect.Close(1, forecast.Candidates.Sum(candidate => candidate.Weight), 1e-14);
        Assert.Equal(forecast.Candidates.OrderByDescending(candidate => candidate.Weight), forecast.Candidates);
        Assert.Distinct(forecast.Candidates.Select(candidate => candidate.Name));
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void An_empty_list_of_periods_means_none_and_a_period_needs_two_cycles()
    {
        double[] series = Made.Monthly(60, 2);
        Assert.Empty(AutoForecast.Of(series, periods: []).Periods);
        var forecast = AutoForecast.Of(series, periods: [52, 12, 1, 12]);
        Assert.Equal([12], forecast.Periods);
        Expect.Mentions(Assert.Single(forecast.Warnings).Message, "period of 52 needs 104 values");
    }

    [Theory]
    [InlineData(0.0, 0.0)]
    [InlineData(0.9, 0.0)]
    [InlineData(0.5, 0.4)]
    public void On_stationary_series_it_is_near_two_stage_and_its_intervals_cover(double phi, double theta)
    {
        const int runs = 1000;
        var generator = new PathGenerator([phi], [theta]);
        double ours = 0;
        double theirs = 0;
        int covered = 0;
        for (int run = 0; run < runs; run++)
        {
            double[] path = [.. generator.Generate(206, 3, run).Values];
            var steps = AutoForecast.Of(path[..200], 6, []).Steps;
            ours += steps.Sum(step => Math.Pow(step.Value - path[199 + step.Step], 2));
            theirs += Autoregression
                .Fit(path[..200])
                .Forecast(6)
                .Steps.Sum(step => Math.Pow(step.Value - path[199 + step.Step], 2));
            covered += steps.Count(step => step.Lower <= path[199 + step.Step] && path[199 + step.Step] <= step.Upper);
        }

        Assert.InRange(ours / theirs, 0.9, 1.06);

        // Three standard errors, were a run's six steps one observation.
        Expect.Close(0.95, covered / (6.0 * runs), 3 * Math.Sqrt(0.95 * 0.05 / runs), 1);
    }

    [Fact]
    public void Intervals_nest_about_the_same_forecasts()
    {
        double[] series = Made.Monthly(40, 4);
        var forecast = AutoForecast.Of(series, level: 0.8);
        Assert.Equal(AutoForecast.Of(series, level: 0.99).Steps, forecast.StepsAt(0.99));
        Assert.All(forecast.Steps.Zip(forecast.StepsAt(0.99)), pair =>
        {
            var (narrow, wide) = pair;
            Assert.Equal(narrow.Value, wide.Value);
            Assert.True(
                wide.Lower < narrow.Lower
                    && narrow.Lower < narrow.Value
                    && narrow.Value < narrow.Upper
                    && narrow.Upper < wide.Upper
            );
        });
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(3.7)]
    [InlineData(1e300)]
    public void A_change_of_units_changes_nothing_else(double factor)
    {
        double[] series = Made.Monthly(60, 5);
        var scaled = AutoForecast.Of(series.Select(value => value * factor)).Steps;

        // The quantiles are solved to about ten digits.
        Expect.Close(Numbers(AutoForecast.Of(series).Steps), Numbers(scaled).Select(value => value / factor), 1e-8);
    }

    [Fact]
    public void The_threads_change_nothing_and_the_series_is_left_alone()
    {
        double[] series = Made.Noisy(700, 6, (t, noise) => 20 + noise + Math.Sin(Math.Tau * t / 24) + (t == 300 ? 50 : 0));
        double[] copy = [.. series];
        var one = AutoForecast.Fit(series, 24, [24, 168], 0.95, null, new Work(1, default));
        var many = AutoForecast.Fit(series, 24, [24, 168], 0.95, null, new Work(4, default));
        Assert.Equal(one.Steps, many.Steps);
        Assert.Equal(one.Candidates, many.Candidates);
        Assert.Equal(copy, series);
    }

    [Fact]
    public void A_bad_series_does_not_stop_a_batch()
    {
        double[] good = Made.Monthly(48, 7);
        var items = AutoForecast.OfEach(
            [
                [1, 2],
                null!,
                good,
                [.. good, double.NaN],
                Samples.Of(20, _ => 3),
            ],
            3,
            [12]
        );
        Assert.Equal([false, false, true, false, false], items.Select(item => item.Succeeded));
        Assert.Equal(AutoForecast.Of(good, 3, [12]).Steps, items[2].Result!.Steps);
        Expect.Mentions(items[3].Error!, "Value 49", "NaN", "interpolation");
    }

    [Fact]
    public void It_reports_progress_and_can_be_cancelled()
    {
        double[] series = Made.Monthly(48, 8);
        var fractions = new Fractions();
        AutoForecast.Of(series, progress: fractions);
        Assert.Equal([1 / 3.0, 2 / 3.0, 1], fractions);
        var cancelled = new CancellationToken(true);
        Assert.ThrowsAny<OperationCanceledException>(() => AutoForecast.Of(series, periods: [12], cancellation: cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => AutoForecast.OfEach([series], cancellation: cancelled));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        double[] series = Made.Monthly(48, 9);
        Expect.Refused(() => AutoForecast.Of(series, 0), "horizon is 0");
        Expect.Refused(() => AutoForecast.Of(series, level: 95), "level is 95");
        Expect.Refused(() => AutoForecast.Of(series).StepsAt(double.NaN), "level is NaN");
        Expect.Refused(() => AutoForecast.OfEach([series], periods: [0]), "period is 0");
    }

    private static IEnumerable<double> Numbers(IEnumerable<ForecastStep> steps) =>
        steps.SelectMany(step => new[] { step.Value, step.StandardError, step.Lower, step.Upper });

    private sealed class Fractions : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
