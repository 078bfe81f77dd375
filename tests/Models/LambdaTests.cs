namespace ArSelect.Tests;

/// <summary>A Box-Cox transform whose λ is estimated.</summary>
public class LambdaTests
{
    private static readonly ArOptions Estimated = new() { Transform = Transform.EstimatedBoxCox, Trend = Trend.Linear };

    public static TheoryData<string> Flags => [.. Samples.Json("lambda.json").AsObject().Select(each => each.Key)];

    [Theory]
    [MemberData(nameof(Flags))]
    public void The_estimate_is_the_peak_of_the_likelihood_that_R_gives(string flags)
    {
        double expected = (double)Samples.Json("lambda.json")[flags]!;
        foreach (string name in new[] { "select", "forecast" })
        {
            string command = $"{name} --transform boxcox --format json {flags}";
            var run = flags.Contains("--example", StringComparison.Ordinal) ? Tool.Run(command) : Sales.Run(command);
            Assert.Equal(expected, (double)run.Succeeded().Json["lambda"]!);
            Assert.Equal(Transform.BoxCox(expected).ToString(), (string)run.Json["transform"]!);
            Expect.Mentions(run.Error, "Estimated the Box-Cox lambda");
        }
    }

    [Theory]
    [InlineData(-0.5, false)]
    [InlineData(0, false)]
    [InlineData(0.5, true)]
    [InlineData(1, false)]
    public void A_known_lambda_is_recovered(double lambda, bool hasGaps)
    {
        double[] Series(int seed) =>
            [.. Growing(lambda, seed).Select((value, t) => hasGaps && t % 9 == 4 ? double.NaN : value)];

        // One estimate has a standard deviation of about 0.1, so this is over three standard errors of the mean.
        double mean = Enumerable.Range(0, 20).Average(seed => LambdaOf(Series(seed), Estimated with { AllowGaps = hasGaps }));
        Assert.Equal(lambda, mean, 0.08);
    }

    [Fact]
    public void The_model_is_that_of_the_estimate_and_is_saved_with_it()
    {
        double[] series = Growing(0.5, 1);
        var model = Autoregression.Fit(series, options: Estimated);
        var given = Autoregression.Fit(series, options: Estimated with { Transform = model.Options.Transform });
        Assert.Equal(given.ToJson(), model.ToJson());
        Assert.Equal(given.Bootstrap(3, paths: 40).Steps, model.Bootstrap(3, paths: 40).Steps);
        Assert.Equal(
            Autoregression.SequentialErrors(series, 1, options: given.Options).Errors,
            Autoregression.SequentialErrors(series, 1, options: Estimated).Errors
        );
        Assert.Equal(model.Options.Transform, ArModel.Parse(model.ToJson()).Apply(Growing(0, 2)).Options.Transform);
    }

    [Fact]
    public void Each_series_of_a_batch_gets_its_own_and_a_zero_fails_alone()
    {
        double[][] batch = [Growing(0, 1), Growing(1, 1), [.. Growing(1, 1), 0]];
        var models = Autoregression.FitEach(batch, options: Estimated);
        Assert.Equal(
            batch[..2].Select(series => LambdaOf(series, Estimated)),
            models.Take(2).Select(item => item.Result!.Options.Transform.Lambda!.Value)
        );
        Assert.NotEqual(models[0].Result!.Options.Transform, models[1].Result!.Options.Transform);
        Expect.Mentions(models[2].Error!, "transform boxcox needs values above 0");
        Tool.Run("forecast --example sunspots --transform boxcox").Refused("line", "above 0");
    }

    [Fact]
    public void Each_origin_forecasts_as_a_fit_to_its_past_would()
    {
        double[] series = Growing(0.5, 3)[..60];
        var comparison = Autoregression.Compare(series, [Criterion.Bic], new() { Candidates = Estimated, Horizon = 2 });
        Assert.Equal(Transform.EstimatedBoxCox, comparison.Options.Candidates.Transform);
        Assert.True(comparison.Lambdas.Distinct().Count() > 5);
        for (int i = 0; i < comparison.Origins; i++)
        {
            var model = Autoregression.Fit(series[..(comparison.FirstOrigin + i)], Criterion.Bic, Estimated);
            Assert.Equal(model.Forecast(2).Steps, comparison.Methods[0].Forecasts[i]);
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e12)]
    public void The_units_do_not_move_the_estimate_unless_its_digits_would_be_lost(double unit)
    {
        double[] Scaled(double[] series) => Array.ConvertAll(series, value => value * unit);
        Assert.Equal(LambdaOf(Growing(0, 4), Estimated), LambdaOf(Scaled(Growing(0, 4)), Estimated));
        double extreme = unit > 1 ? -1 : 2;
        Assert.InRange(LambdaOf(Scaled(Growing(extreme, 4)), Estimated) / extreme, 0.2, 0.5);
    }

    [Fact]
    public void A_series_that_says_nothing_keeps_its_scale_and_a_short_one_is_refused()
    {
        Assert.Equal(1, LambdaOf(Samples.Of(30, _ => 7), Estimated));
        Assert.Equal(1, LambdaOf(Samples.Of(30, t => 5 + (2 * t)), Estimated));
        Expect.Refused(() => Autoregression.Fit([1.0, 2, 4], options: Estimated), "too short");
        Assert.Throws<InvalidOperationException>(() => Transform.Parse("boxcox").Apply(2));
    }

    private static double LambdaOf(double[] series, ArOptions options) =>
        Autoregression.Fit(series, 1, options).Options.Transform.Lambda!.Value;

    /// <summary>144 values from about 100 to 400, which are a line plus an autoregression after the transform.</summary>
    private static double[] Growing(double lambda, int seed)
    {
        var truth = Transform.BoxCox(lambda);
        var (low, range) = (truth.Apply(100), truth.Apply(400) - truth.Apply(100));
        return [.. Samples.Arma(144, seed, [0.5]).Select((x, t) => truth.Undo(low + (range * ((t / 144.0) + (0.01 * x)))))];
    }
}
