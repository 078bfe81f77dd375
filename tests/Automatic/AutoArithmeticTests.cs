using ArSelect.Automatic;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using MathNet.Numerics.Distributions;

namespace ArSelect.Tests.Automatic;

/// <summary>The parts of the automatic forecast against slower or closed forms. Tolerances are for rounding.</summary>
public class AutoArithmeticTests
{
    [Fact]
    public void The_finite_sum_is_Students_distribution()
    {
        for (int freedom = 2; freedom <= EvenStudent.MostFreedom; freedom += 2)
        {
            foreach (double t in new[] { -40, -2.5, -0.3, 0, 1, 6 })
            {
                var (probability, density) = EvenStudent.At(t, freedom);
                Expect.Close(StudentT.CDF(0, 1, freedom, t), probability, 1e-13, 1);
                Expect.Close(StudentT.PDF(0, 1, freedom, t), density, 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.95)]
    [InlineData(0.999)]
    public void The_forecast_and_the_interval_are_the_mixtures_quantiles(double level)
    {
        // Far apart and unlike in width, so that the mixture has three modes.
        (Transform Transform, double Centre, double Scale, int Freedom, double Weight)[] parts =
        [
            (Transform.None, 10, 0.01, 4, 0.45),
            (Transform.Sqrt, 7, 0.5, 30, 0.3),
            (Transform.Log, 5, 0.2, 2, 0.25),
        ];
        var components = Array.ConvertAll(parts, part =>
        {
            var candidate = new Candidate("", Plain(part.Transform, 0), new(1, 10, part.Freedom, false), [part.Weight]);
            return new StudentComponent(candidate, [part.Centre], [part.Scale]) { Weights = [part.Weight] };
        });
        var step = new MixturePredictive(components, 1, new(0, null)) { Largest = 30 }.Steps(level, default)[0];
        double Below(double x) =>
            parts.Sum(part => part.Weight * StudentT.CDF(part.Centre, part.Scale, part.Freedom, part.Transform.Apply(x)));
        Expect.Close([(1 - level) / 2, 0.5, (1 + level) / 2], [Below(step.Lower), Below(step.Value), Below(step.Upper)], 1e-8);
    }

    [Theory]
    [InlineData("adjusted for period 4, levels about their mean", 0)]
    [InlineData("adjusted for period 4, levels about a line", 0)]
    [InlineData("adjusted for period 4, differences", 1)]
    [InlineData("adjusted for period 4, differences with drift", 1)]
    [InlineData("differences at lag 4", 4)]
    [InlineData("differences at lag 4 with drift", 4)]
    public void A_chain_forecasts_as_its_equation_says(string name, int lag)
    {
        double[] series = Made.Noisy(61, 1, (t, noise) => noise + (0.3 * t) + (3 * (t % 4)));
        var proposal = Proposals.For(4, clips: false).Single(each => each.Name == name);
        var fitter = new ChainFitter(Transform.None, 4, series.Length);
        var forecasts = new double[9];
        fitter.Forecast(proposal, series, series.Length, forecasts);
        var chain = fitter.Fit(proposal, series, series.Length).Chain;

        double[] line = [.. chain.Preparation.OnDifferences.Items.SelectMany(link => link.Estimates), 0, 0];
        List<double> path = [.. series];
        double Season(int t) => lag < 4 ? chain.Preparation.OnLevels.Items[0].Estimates[t % 4] : 0;
        double Expected(int t) => Season(t) + line[0] + (line[1] * t) + (lag > 0 ? path[t - lag] - Season(t - lag) : 0);
        double Forecast(int t) => Expected(t) + chain.Phi.Select((phi, i) => phi * (path[t - 1 - i] - Expected(t - 1 - i))).Sum();
        for (int t = series.Length; t < series.Length + forecasts.Length; t++)
            path.Add(Forecast(t));
        Assert.NotEmpty(chain.Phi);
        Expect.Close(path[series.Length..], forecasts, 1e-12);
        var errors = Enumerable.Range(0, series.Length).Skip(chain.Reach).Select(t => series[t] - Forecast(t));
        Expect.Close(errors, chain.Errors(series, 0), 1e-12, 1);
    }

    [Fact]
    public void The_spread_has_its_closed_forms()
    {
        double[] Variances(Chain chain) =>
            [.. new CandidateNoise(1, 20, 2, false).Scales(chain, 6).Select(scale => scale * scale)];
        Expect.Close(Samples.Of(6, h => h + 1 + ((h + 1) * (h + 1) / 20.0)), Variances(Plain(Transform.None, 1)), 1e-14);
        Expect.Close(
            Samples.Of(6, h => ((1 - Math.Pow(0.25, h + 1)) / 0.75) + (Math.Pow(2 - Math.Pow(0.5, h), 2) / 20)),
            Variances(Plain(Transform.None, 0, 0.5)),
            1e-14
        );
    }

    [Theory]
    [InlineData(4, 9)]
    [InlineData(7, 30)]
    [InlineData(12, 50)]
    public void A_pattern_on_a_line_is_recovered(int period, int length)
    {
        double[] pattern = Samples.Of(period, j => j * j);
        var found = SeasonalPattern.Of(Samples.Of(length, t => 5 + (2 * t) + pattern[t % period]), period);
        Expect.Close(pattern.Select(value => value - pattern.Average()), found, 1e-11, 1);
    }

    [Fact]
    public void A_fit_at_an_origin_does_not_see_later_values()
    {
        double[] series = Made.Monthly(80, 2);
        double[] Estimates(double[] values) =>
            [
                .. Proposals
                    .For(12, clips: true)
                    .Select(proposal => new ChainFitter(Transform.None, 12, values.Length).Fit(proposal, values, 50).Chain)
                    .SelectMany(chain => chain.Preparation.All.SelectMany(link => link.Estimates).Concat(chain.Phi)),
            ];
        Assert.Equal(Estimates(series), Estimates([.. series[..50], .. new double[30]]));
    }

    [Fact]
    public void The_origins_do_not_all_fall_in_one_season()
    {
        // Sixteen origins in the later half would lie exactly a period apart.
        var origins = Origins.For(2 * 16 * 52, [52], leastPast: 106, horizon: 1);
        Assert.Equal(16, origins.Lengths.Select(length => length % 52).Distinct().Count());
    }

    private static Chain Plain(Transform transform, int differences, params double[] phi) =>
        new(Preparation.Of(transform, new(differences), []), phi);
}
