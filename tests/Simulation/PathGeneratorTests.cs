using ArSelect.Theory;
using MathNet.Numerics.Distributions;

namespace ArSelect.Tests;

public class PathGeneratorTests
{
    [Theory]
    [InlineData(Noise.Gaussian)]
    [InlineData(Noise.Uniform)]
    [InlineData(Noise.Laplace)]
    [InlineData(Noise.Skewed)]
    [InlineData(Noise.Student)]
    [InlineData(Noise.Student, 2.5)]
    public void Noise_has_its_distribution_out_to_the_tails(Noise noise, double freedom = 5)
    {
        const int count = 4_000_000;
        var generator = new PathGenerator([], [], 1, noise);
        double[] draws = [.. (freedom == 5 ? generator : generator.WithFreedom(freedom)).Generate(count, 1).Values];
        foreach (double x in new[] { -4, -3.7, -3, -1.7, -1, -0.1, 0, 0.05, 0.5, 1.5, 2.2, 3.6, 4.2 })
        {
            double p = noise switch
            {
                Noise.Gaussian => Normal.CDF(0, 1, x),
                Noise.Uniform => ContinuousUniform.CDF(-Math.Sqrt(3), Math.Sqrt(3), x),
                Noise.Skewed => Exponential.CDF(1, x + 1),
                Noise.Student => StudentT.CDF(0, Math.Sqrt((freedom - 2) / freedom), freedom, x),
                _ => Laplace.CDF(0, Math.Sqrt(0.5), x),
            };
            Expect.Close(p, draws.Count(draw => draw <= x) / (double)count, 4 * Math.Sqrt(p * (1 - p) / count), 1);
        }
    }

    [Theory]
    [InlineData(Noise.Gaussian)]
    [InlineData(Noise.Laplace)]
    [InlineData(Noise.Skewed)]
    public void Paths_are_stationary_from_their_first_value(Noise noise)
    {
        foreach (
            var process in new[]
            {
                Process.Arma([0.99], [0.5], 4),
                Process.Arma([1.4, -0.7], [0.5, 0.8]),
                Process.Exponential(1, 0.7),
            }
        )
        {
            var generator = process.Paths(1000, noise).Generator;
            var paths = Enumerable.Range(0, 20_000).Select(i => generator.Generate(3, 1, i)).ToArray();
            void HasMean(double expected, Func<SimulatedPath, double> term)
            {
                var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(paths.Select(term));
                Assert.InRange((mean - expected) / (deviation / Math.Sqrt(paths.Length)), -4, 4);
            }

            for (int lag = 0; lag < 3; lag++)
                HasMean(process.Autocovariances(2)[lag], path => path.Values[0] * path.Values[lag]);
            HasMean(process.Variance, path => Math.Pow(path.NextValue - path.NextMean, 2));
            HasMean(0, path => (path.NextValue - path.NextMean) * path.Values[2]);
        }
    }

    [Fact]
    public void A_decaying_process_reports_its_cut()
    {
        var process = Process.Algebraic(1, 2);
        var (_, cut, omitted) = process.Paths(1000, Noise.Gaussian);
        Assert.Equal(process.FitError(cut!.Value), omitted);
        Assert.InRange(omitted / Loss.At(process, new Theory.Design(1000), Loss.OptimalOrder(process, 1000)), 9e-4, 1e-3);
    }

    [Fact]
    public void A_unit_root_is_refused() => Expect.Refused(() => new PathGenerator([0.5, 0.5], []), "unit circle");
}
