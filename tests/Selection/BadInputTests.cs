namespace ArSelect.Tests;

public class BadInputTests
{
    [Fact]
    public void Short_series_are_refused_with_the_minimum()
    {
        Expect.Refused(() => Autoregression.Select([]), "empty", "5");
        Expect.Refused(() => Autoregression.Fit([1, 2, 4, 3]), "4 values", "at least 5");
        Expect.Refused(
            () => Autoregression.Select(Samples.Nile[..30], options: new() { MaxOrder = 20 }),
            "42",
            "30",
            "14 or less"
        );
        Assert.Equal(14, Autoregression.Select(Samples.Nile[..30], options: new() { MaxOrder = 14 }).MaxOrder);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(double.NaN, 40)]
    [InlineData(double.PositiveInfinity, 1)]
    [InlineData(double.NegativeInfinity, 99)]
    public void A_value_that_is_not_finite_is_located(double value, int index)
    {
        double[] series = Samples.Nile;
        series[index] = value;
        Expect.Refused(() => Autoregression.Select(series), $"index {index})");
    }

    [Fact]
    public void Arguments_out_of_range_are_refused()
    {
        foreach (double delta in new[] { 0, 1, -0.5, 1.5 })
            Expect.Refused(() => Criterion.Ape(delta), "between 0 and 1");
        Expect.Refused(() => Criterion.Ape(double.NaN), "finite");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, Criterion.Parse("ape:9*n^-0.2")), "n = 100");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, Criterion.ApeFrom(100)), "stage 99");
        Expect.Refused(() => Criterion.Ic(0), "positive");
        Expect.Refused(() => Criterion.TwoStage(1), "between 0 and 1");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, Criterion.Average), "chooses none");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, options: new() { MinOrder = 2 }), "minimum order");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, options: new() { MaxOrder = int.MaxValue }), "5,000");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, options: new() { Trend = (Trend)7 }), "Linear");
        Expect.Refused(() => Autoregression.Fit(Samples.Nile, 5, new() { MaxOrder = 4 }), "above the maximum");
        Expect.Refused(() => Autoregression.Fit(Samples.Nile).Forecast(0), "horizon");
        Expect.Refused(() => Autoregression.Fit(Samples.Nile).Forecast(1, 95), "0.95");
        Expect.Refused(() => Autoregression.Fit(Samples.Nile.Select(x => x * 1e200)), "Rescale");
    }

    [Theory]
    [InlineData("aiq", "bridge")]
    [InlineData("ic", "ic:P")]
    [InlineData("aic:2", "written aic")]
    [InlineData("ape:0,5", "decimal point")]
    public void A_bad_name_says_what_would_work(string name, string mention) =>
        Expect.Mentions(Assert.Throws<FormatException>(() => Criterion.Parse(name)).Message, mention);

    [Fact]
    public void Cancellation_stops_a_call() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Autoregression.Select(Samples.Nile, Criterion.Aic, null, new CancellationToken(true))
        );
}
