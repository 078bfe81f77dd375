using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Tests;

public class LinkTests
{
    [Theory]
    [InlineData("sqrt", 9, 3)]
    [InlineData("log", Math.E, 1)]
    [InlineData("boxcox:0.5", 9, 4)]
    [InlineData("boxcox:0.5", 0, -2)]
    [InlineData("boxcox:-1", 4, 0.75)]
    [InlineData("boxcox:1e-12", Math.E, 1 + 5e-13)]
    public void A_transform_follows_its_formula_both_ways(string name, double value, double transformed)
    {
        var transform = Transform.Parse(name);
        Expect.Close(transformed, transform.Apply(value), 1e-15);
        Expect.Close(value, transform.Undo(transformed), 1e-15);
        Assert.Equal(transform, Transform.Parse(transform.ToString()));
    }

    [Fact]
    public void Beyond_its_range_a_transform_gives_the_end_of_its_domain()
    {
        Assert.Equal(0, Transform.Sqrt.Undo(-1));
        Assert.Equal(0, Transform.BoxCox(0.5).Undo(-3));
        Assert.Equal(double.PositiveInfinity, Transform.BoxCox(-1).Undo(2));
        Assert.Equal(double.NaN, Transform.Log.Apply(0));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(0, 4)]
    [InlineData(1, 12)]
    [InlineData(2, 2)]
    public void Differences_undo_themselves_and_agree_with_their_polynomial(int count, int period)
    {
        var link = new Differencing(count, period);
        double[] values = Samples.Nile;
        double[] differences = link.Apply(values, new double[values.Length]).ToArray();
        double[] polynomial = link.Expand([]);
        Assert.Equal(
            differences,
            values
                .Skip(link.Lost)
                .Select((value, t) => value - polynomial.Select((a, j) => a * values[t + link.Lost - 1 - j]).Sum())
        );

        double[] summed = [.. differences];
        double[] fromZeros = [.. differences];
        link.Accumulate(summed);
        link.Undo(new double[link.Lost], fromZeros);
        Assert.Equal(fromZeros, summed);
        link.Undo(values.AsSpan(0, link.Lost), differences);
        Assert.Equal(values[link.Lost..], differences);
    }

    [Fact]
    public void Burg_agrees_with_its_definition_at_every_short_length()
    {
        for (int n = 2; n < 40; n++)
        {
            double[] forward = Samples.Arma(n, n, [0.6]);
            double[] backward = [.. forward];
            var reflections = new double[n / 2];
            var variances = new double[(n / 2) + 1];
            Burg.Fit(forward, reflections, variances);
            double variance = forward.Average(value => value * value);
            for (int k = 0; k < reflections.Length; k++)
            {
                (double F, double B)[] pairs = [.. forward.Skip(1).Zip(backward)];
                double kappa = 2 * pairs.Sum(pair => pair.F * pair.B) / pairs.Sum(pair => (pair.F * pair.F) + (pair.B * pair.B));
                forward = Array.ConvertAll(pairs, pair => pair.F - (kappa * pair.B));
                backward = Array.ConvertAll(pairs, pair => pair.B - (kappa * pair.F));
                Expect.Close(kappa, reflections[k], 1e-12, floor: 1);
                Expect.Close(variance *= 1 - (kappa * kappa), variances[k + 1], 1e-11);
            }
        }
    }

    [Fact]
    public void Burg_stops_at_an_exact_fit()
    {
        var reflections = new double[3];
        var variances = new double[4];
        Burg.Fit(Samples.Of(20, t => t % 2 == 0 ? 1 : -1), reflections, variances);
        Assert.Equal([-1, 0, 0], reflections);
        Assert.Equal([1, 0, 0, 0], variances);
    }
}
