namespace ArSelect.Tests.Forecasting;

public class VerdictTests
{
    private static readonly Criterion[] Pair = [Criterion.TwoStage(), Criterion.Average];

    [Fact]
    public void Equal_methods_seldom_get_a_winner_at_a_long_horizon()
    {
        // At a true rate of 5%, more than 20 of 200 has a chance of 1 in 800.
        var verdicts = Enumerable
            .Range(0, 200)
            .Select(seed => Against("average", Samples.Arma(144, seed, [0.7]), new() { Horizon = 12 }));
        Assert.InRange(verdicts.Count(verdict => verdict is ComparisonVerdict.Better or ComparisonVerdict.Worse), 0, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void The_naive_forecast_is_found_worse_where_it_is(int horizon) =>
        Assert.InRange(
            Enumerable
                .Range(0, 40)
                .Count(seed =>
                    Against("naive", Samples.Arma(400, seed, [0.2]), new() { Horizon = horizon }) == ComparisonVerdict.Worse
                ),
            34,
            40
        );

    [Fact]
    public void Five_origins_decide_nothing_and_many_can_show_a_tie()
    {
        double[] series = Samples.Arma(1000, 1, [0.7]);
        Assert.Equal(ComparisonVerdict.Undecided, Against("mean", series.Integrated(), new() { Origins = 5 }));
        Expect.Mentions(
            Autoregression.Compare(series, Pair, new() { Origins = 5 }).Warnings.Single().Message,
            "too few",
            "10 origins"
        );
        var same = Autoregression.Compare(series, [Criterion.Aic, Criterion.Fpe]).Methods;
        Assert.Equal(ComparisonVerdict.Tie, same[1].RmseVerdict(same[0]));
    }

    [Fact]
    public void Origins_that_dominate_are_named_and_allow_no_tie()
    {
        var run = Tool.Run("compare --horizon 3 --format csv", Samples.PathOf("spike.csv")).Succeeded();
        Expect.Mentions(run.Error, "dominate", "94, 95");
        Assert.DoesNotContain("tie", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_seasonal_naive_forecast_and_MASE_use_the_period()
    {
        double[] series = Samples.Of(40, t => t + (10 * (t % 4)));
        var comparison = Autoregression.Compare(series, [Criterion.Aic], new() { Periods = [4], Horizon = 5 });
        var seasonal = comparison.Methods[^1];
        Assert.Equal("seasonal-naive", seasonal.Name);
        Assert.Equal(
            [series[16], series[17], series[18], series[19], series[16]],
            seasonal.Forecasts[0].Select(step => step.Value)
        );

        // Each error is 4 a cycle back and 8 two cycles back, and the scale is 4.
        Assert.Equal(1.2, seasonal.Mase, 1e-12);
        Assert.Equal("mean", Autoregression.Compare(series, [Criterion.Aic], new() { Periods = [30] }).Methods[^1].Name);
    }

    private static ComparisonVerdict Against(string name, double[] series, ComparisonOptions options)
    {
        var methods = Autoregression.Compare(series, Pair, options).Methods;
        return methods.First(method => method.Name == name).RmseVerdict(methods[0]);
    }
}
