namespace ArSelect.Tests;

public class BootstrapTests
{
    [Fact]
    public void The_intervals_are_quantiles_of_the_paths_around_the_usual_forecast()
    {
        var model = Autoregression.Fit(
            Sales.Values,
            options: new()
            {
                Transform = Transform.Log,
                SeasonalDifference = 12,
                Regressors = [Sales.Price],
            }
        );
        var forecast = model.Bootstrap(4, 0.9, paths: 199, seed: 3);
        Assert.Equal(model.Forecast(4).Steps.Select(step => step.Value), forecast.Steps.Select(step => step.Value));
        double[] last = [.. forecast.Paths!.Select(path => path[3]).Order()];
        Expect.Close([last[9], last[189]], [forecast.Steps[3].Lower, forecast.Steps[3].Upper], 1e-13);
        Expect.Close(last[49], forecast.AtLevel(0.5).Steps[3].Lower, 1e-13);
        Assert.Null(model.Forecast().Paths);
    }

    [Fact]
    public void A_path_depends_on_the_seed_and_its_number_alone()
    {
        var model = Autoregression.Fit(Samples.Nile);
        Assert.Equal(model.Bootstrap(paths: 50).Paths, model.Bootstrap(paths: 80).Paths!.Take(50));
        Assert.NotEqual(model.Bootstrap(paths: 50).Steps, model.Bootstrap(paths: 50, seed: 2).Steps);

        const string Command = "forecast --example nile --intervals bootstrap --paths 200 --seed 5 --format csv";
        Assert.Equal(
            Tool.Spawn("DOTNET_PROCESSOR_COUNT", "1", Command).Succeeded().Output,
            Tool.Spawn("DOTNET_PROCESSOR_COUNT", "7", Command).Output
        );
    }

    [Theory]
    [InlineData(Estimator.Ols, false)]
    [InlineData(Estimator.Ols, true)]
    [InlineData(Estimator.Burg, false)]
    [InlineData(Estimator.YuleWalker, false)]
    public void On_a_long_Gaussian_series_it_agrees_with_the_normal_interval(Estimator estimator, bool gaps)
    {
        double[] walk = Samples.Arma(600, 2, [0.5]).Integrated();
        double[] series = Samples.Of(600, t => gaps && t % 50 == 49 ? double.NaN : walk[t] + (5 * (t % 4)));
        var options = new ArOptions
        {
            Differences = 1,
            Seasons = [Season.Dummies(4)],
            Estimator = estimator,
            AllowGaps = gaps,
            MaxOrder = 1,
        };
        var model = Autoregression.Fit(series, 1, options);

        // The standard deviation of 1,000 draws is good to 2.2%, and their mean to 0.032 of it; four times that is allowed.
        var drawn = model.Bootstrap(3, paths: 1000);
        foreach (var (normal, step) in model.Forecast(3).Steps.Zip(drawn.Steps))
        {
            Expect.Close(normal.StandardError, step.StandardError, 0.09);
            Assert.Equal(normal.Value, drawn.Paths!.Average(path => path[step.Step - 1]), 0.13 * normal.StandardError);
        }
    }

    [Fact]
    public void Skewed_noise_gives_a_skewed_interval()
    {
        // Centred χ²₁ noise has its 2.5% and 97.5% points at −1 and 4.
        var step = Autoregression.Fit(Samples.Arma(500, 1).Select(z => z * z), 0).Bootstrap(1).Steps[0];
        Assert.InRange((step.Upper - step.Value) / (step.Value - step.Lower), 2.5, 5.5);
    }

    [Fact]
    public void Near_a_unit_root_it_covers_more_than_the_normal_interval()
    {
        // Given the past, a random walk's value ten steps on is normal, so each interval's coverage is known exactly.
        static double Coverage(ForecastStep step, double last) =>
            MathNet.Numerics.Distributions.Normal.CDF(last, Math.Sqrt(10), step.Upper)
            - MathNet.Numerics.Distributions.Normal.CDF(last, Math.Sqrt(10), step.Lower);
        double normal = 0;
        double bootstrap = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            double[] walk = Samples.Arma(50, seed).Integrated();
            var model = Autoregression.Fit(walk);
            normal += Coverage(model.Forecast().Steps[9], walk[^1]) / 400;
            bootstrap += Coverage(model.Bootstrap(paths: 199, seed: seed).Steps[9], walk[^1]) / 400;
        }

        Assert.InRange(normal, 0.78, 0.86);
        Assert.InRange(bootstrap, 0.88, 0.97);
    }

    [Fact]
    public void An_exact_fit_has_one_future() =>
        Assert.All(Autoregression.Fit(Samples.Of(20, _ => 3)).Bootstrap(2, paths: 40).Paths!, path => Assert.Equal([3, 3], path));

    [Fact]
    public void It_refuses_too_few_or_too_many_paths_and_can_be_stopped()
    {
        var model = Autoregression.Fit(Samples.Nile);
        Expect.Refused(() => model.Bootstrap(level: 0.99, paths: 198), "198", "199");
        Expect.Refused(() => model.Bootstrap(100_000, paths: 1000), "fewer paths");
        Expect.Refused(() => model.Apply(Samples.Nile[..5]).Bootstrap(), "last 10 values");
        Assert.ThrowsAny<OperationCanceledException>(() => model.Bootstrap(cancellation: new CancellationToken(canceled: true)));
    }
}
