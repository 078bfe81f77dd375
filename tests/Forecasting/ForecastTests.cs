using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace ArSelect.Tests;

public class ForecastTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("two-stage", 0.9, 0)]
    [InlineData("two-stage", 0.5, 0.4)]
    [InlineData("average", 0.9, 0)]
    [InlineData("average", 0.5, 0.4)]
    public void Intervals_cover_95_percent(string criterion, double phi, double theta)
    {
        // Choosing the order costs coverage of order 1/n, so n is where that is small beside the sampling error.
        const int replications = 10_000,
            length = 1000;
        int[] steps = [1, 5],
            covered = [0, 0];
        var generator = new PathGenerator([phi], [theta]);
        for (int i = 0; i < replications; i++)
        {
            double[] path = [.. generator.Generate(length + 5, 1, i).Values];
            var forecast = Autoregression.Fit(path[..length], Criterion.Parse(criterion)).Forecast(5).Steps;
            for (int s = 0; s < steps.Length; s++)
                covered[s] +=
                    forecast[steps[s] - 1] is var step
                    && step.Lower <= path[length + steps[s] - 1]
                    && path[length + steps[s] - 1] <= step.Upper
                        ? 1
                        : 0;
        }

        output.WriteLine($"{covered[0]} and {covered[1]} of {replications}");
        Assert.All(covered, count =>
            Expect.Close(0.95, count / (double)replications, 3 * Math.Sqrt(0.95 * 0.05 / replications), 1)
        );
    }

    [Fact]
    public void Later_steps_follow_the_delta_method()
    {
        double[] x = Samples.Nile;
        var model = Autoregression.Fit(x, 2, new() { MaxOrder = 2, Trend = Trend.Linear });
        double Ahead(double[] b, int steps)
        {
            var (last, before) = (x[^1], x[^2]);
            for (int t = 101; t <= 100 + steps; t++)
                (last, before) = (b[0] + (b[1] * t) + (b[2] * last) + (b[3] * before), last);
            return last;
        }

        var design = Matrix<double>.Build.DenseOfRowArrays(
            Enumerable.Range(2, 98).Select(t => new[] { 1, t + 1, x[t - 1], x[t - 2] })
        );
        var inverse = design.TransposeThisAndMultiply(design).Inverse();
        double[] fit = [model.Intercept, model.Slope, .. model.Coefficients];
        double noise = 0,
            psi = 1,
            earlier = 0;
        foreach (var step in model.Forecast(6).Steps)
        {
            // A central difference of step 1e-6 is good to about 1e-9.
            double Nudged(int j, double by) => Ahead([.. fit.Select((b, i) => i == j ? b + by : b)], step.Step);
            var gradient = Vector<double>.Build.Dense(4, j => (Nudged(j, 1e-6) - Nudged(j, -1e-6)) / 2e-6);
            noise += psi * psi;
            (psi, earlier) = ((fit[2] * psi) + (fit[3] * earlier), psi);
            Expect.Close(Ahead(fit, step.Step), step.Value, 1e-12);
            Expect.Close(
                Math.Sqrt(model.InnovationVariance * 98 / 94 * (noise + (gradient * inverse * gradient))),
                step.StandardError,
                1e-7
            );
        }
    }

    [Theory]
    [InlineData(0, Convention.Paper)]
    [InlineData(1, Convention.R)]
    public void The_average_is_the_weighted_mixture_of_the_orders_on_common_rows(int minOrder, Convention convention)
    {
        var options = new ArOptions { MinOrder = minOrder, MaxOrder = 10 };
        var models = Enumerable.Range(0, 11).Select(k => Autoregression.Fit(Samples.Nile, k, options)).ToArray();
        double[] weights = Samples.Of(11, k =>
            k < minOrder
                ? 0
                : Math.Pow(k - minOrder + 1, -2) * Math.Exp(-((90 * Math.Log(models[k].InnovationVariance)) + (2 * k)) / 3)
        );
        weights = [.. weights.Select(weight => weight / weights.Sum())];
        double Mixed(Func<ArModel, double> part) => models.Zip(weights, (model, weight) => weight * part(model)).Sum();

        var average = Autoregression.Fit(Samples.Nile, Criterion.Average, options with { Convention = convention });
        Expect.Close(weights, average.Weights!, 1e-10);
        Expect.Close(Samples.Of(10, j => Mixed(model => model.Coefficients.ElementAtOrDefault(j))), average.Coefficients, 1e-10);
        Expect.Close(Mixed(model => model.Intercept), average.Intercept, 1e-10);
        Expect.Close(Mixed(model => model.Forecast(1).Steps[0].Value), average.Forecast(1).Steps[0].Value, 1e-12);
        Expect.Close(average.Diagnose().Residuals.Average(residual => residual * residual), average.InnovationVariance, 1e-12);
        Expect.Close(average.Forecast(1).Steps[0].Value, Samples.Nile.Streamed(options).Forecast(Criterion.Average), 1e-12);
    }
}
