namespace ArSelect.Tests.Automatic;

public class SeriesPatternTests
{
    private const int Runs = 400;

    [Theory]
    [InlineData(0.0, 0.0, 120)]
    [InlineData(0.9, 0.0, 24)]
    [InlineData(0.95, 0.0, 48)]
    [InlineData(0.95, 0.0, 300)]
    [InlineData(-0.6, 0.0, 300)]
    [InlineData(1.65, -0.9, 120)]
    public void A_stationary_series_seldom_has_a_pattern(double first, double second, int length)
    {
        // The rates are up to about 1.5%, and three standard errors add 1.8%.
        Assert.InRange(
            Share(seed => SeriesPattern.Of(Samples.Arma(length, seed, [first, second])) is not { Trends: false, Periods: [] }),
            0,
            0.033
        );
        Assert.InRange(
            Share(seed => SeriesPattern.Of(Samples.Arma(length, seed, [first, second]), [12]).Periods.Count > 0),
            0,
            0.033
        );
    }

    [Fact]
    public void A_line_and_a_drift_are_seldom_missed()
    {
        Assert.InRange(
            Share(seed => SeriesPattern.Of(Made.Noisy(60, seed, (t, noise) => noise - (0.1 * t)), []).Trends),
            0.95,
            1
        );
        Assert.InRange(
            Share(seed => SeriesPattern.Of(Made.Noisy(60, seed, (_, noise) => noise + 1).Integrated(), []).Trends),
            0.95,
            1
        );
    }

    [Theory]
    [InlineData(4)]
    [InlineData(12)]
    [InlineData(17)]
    public void A_period_is_found_and_not_a_multiple_or_a_part_of_it(int period)
    {
        double[] Series(int seed) =>
            Made.Noisy(10 * period, seed, (t, noise) => noise + (0.05 * t) + (8.0 * (t % period) / period));
        Assert.InRange(Share(seed => SeriesPattern.Of(Series(seed)).Periods.SequenceEqual([period])), 0.95, 1);
    }

    [Fact]
    public void Hours_have_a_week_only_if_it_adds_to_the_day()
    {
        double[] Hours(double weekend) =>
            Made.Noisy(840, 1, (t, noise) => noise + (t % 24 is > 7 and < 18 ? 10 : 0) - (t % 168 >= 120 ? weekend : 0));
        Assert.Equal([24], SeriesPattern.Of(Hours(0), [24, 168]).Periods);
        Assert.Equal([24, 168], SeriesPattern.Of(Hours(10), [24, 168]).Periods);
        Assert.Equal([24], SeriesPattern.Of(Hours(0)).Periods);
    }

    [Fact]
    public void Sunspots_and_constant_or_tiny_series_have_no_pattern() =>
        Assert.All([Samples.Sunspots, new double[50], [1, 2, 3], []], (double[] series) =>
            Assert.True(SeriesPattern.Of(series) is { Trends: false, Periods: [] })
        );

    private static double Share(Func<int, bool> holds) => Enumerable.Range(0, Runs).Count(holds) / (double)Runs;
}
