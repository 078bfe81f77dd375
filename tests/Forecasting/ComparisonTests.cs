namespace ArSelect.Tests;

public class ComparisonTests
{
    [Fact]
    public void Each_origin_forecasts_as_a_fit_to_its_past_would()
    {
        double[] x = Samples.Nile;
        var comparison = Autoregression.Compare(x, [Criterion.Ape()], new() { Horizon = 3 });
        Assert.Equal((50, 48), (comparison.FirstOrigin, comparison.Origins));
        Func<double[], int, double>[] methods =
        [
            (past, h) => Autoregression.Fit(past, Criterion.Ape()).Forecast(3).Steps[h].Value,
            (past, _) => past[^1],
            (past, _) => past.Average(),
        ];
        foreach (var (forecast, found) in methods.Zip(comparison.Methods))
        {
            double[] errors =
            [
                .. from origin in Enumerable.Range(50, 48)
                from h in Enumerable.Range(0, 3)
                select x[origin + h] - forecast(x[..origin], h),
            ];
            Expect.Close(Math.Sqrt(errors.Average(error => error * error)), found.Rmse, 1e-12);
            Expect.Close(errors.Average(Math.Abs), found.Mae, 1e-12);
            Expect.Close(
                Math.Sqrt(errors.Where((_, i) => i % 3 == 2).Average(error => error * error)),
                found.RmseByStep[2],
                1e-12
            );
            Assert.Equal(
                found
                    .Forecasts.SelectMany(steps => steps)
                    .Zip(errors)
                    .Count(pair => Math.Abs(pair.Second) <= pair.First.Upper - pair.First.Value) / 144.0,
                found.Coverage
            );
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_standard_error_of_a_difference_matches_its_scatter_over_paths(int horizon)
    {
        var differences = Enumerable
            .Range(0, 300)
            .Select(seed =>
            {
                var methods = Autoregression
                    .Compare(
                        Samples.Arma(300, seed, [0.5]),
                        [Criterion.Bic],
                        new()
                        {
                            Horizon = horizon,
                            Candidates = new() { MaxOrder = 2 },
                        }
                    )
                    .Methods;
                return new[] { methods[1].RmseDifference(methods[0]), methods[1].MaeDifference(methods[0]) };
            })
            .ToArray();

        // The scatter of 300 values is known to 4%.
        foreach (int which in new[] { 0, 1 })
        {
            double scatter = MathNet.Numerics.Statistics.Statistics.StandardDeviation(
                differences.Select(pair => pair[which].Value)
            );
            Expect.Close(scatter, Math.Sqrt(differences.Average(pair => Math.Pow(pair[which].StandardError, 2))), 3 * 0.04);
        }
    }

    [Fact]
    public void A_series_too_short_to_compare_is_refused()
    {
        Expect.Refused(() => Autoregression.Compare(Samples.Nile[..8], [Criterion.Aic], new() { Horizon = 3 }), "at least 9");
        Expect.Refused(() => Autoregression.Compare(Samples.Nile, [Criterion.Aic], new() { Origins = 99 }), "95");
    }
}
