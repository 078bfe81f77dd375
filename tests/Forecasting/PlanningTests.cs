using ArSelect.Links;
using ArSelect.Tests.Automatic;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.Statistics;

namespace ArSelect.Tests;

/// <summary>Means, quantiles, totals and sample paths.</summary>
public class PlanningTests
{
    private static readonly double[] Skewed = [.. Samples.Arma(200, 1, [0.7]).Select(value => Math.Exp(3 + (0.2 * value)))];

    private static readonly Dictionary<string, Func<Forecast>> Kinds = new()
    {
        ["plain"] = () => Autoregression.Fit(Skewed).Forecast(12, 0.8),
        ["logarithms"] = () =>
            Autoregression.Fit(Skewed, options: new() { Transform = Transform.Log, Differences = 1 }).Forecast(12, 0.8),
        ["bootstrap"] = () => Autoregression.Fit(Skewed, 1, new() { Transform = Transform.Sqrt }).Bootstrap(12, 0.8, 4000),
        ["automatic"] = () => AutoForecast.Of(Skewed, 12).Forecast(12, 0.8),
        ["counts"] = () => AutoForecast.Of(Skewed.Select(value => Math.Max(0, value - 22)), 12).Forecast(12, 0.8),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantiles_are_the_ends_of_the_intervals(string name)
    {
        var forecast = Kinds[name]();
        Expect.Close(forecast.Steps.Select(step => step.Lower), forecast.Quantiles(0.1), 1e-9);
        Expect.Close(forecast.Steps.Select(step => step.Upper), forecast.Quantiles(0.9), 1e-9);
        Expect.Refused(() => forecast.Quantiles(90), "A quantile");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Paths_have_the_steps_distributions_and_add_up_to_the_total(string name)
    {
        // With 4,000 paths a share has a standard error of 0.005 at 0.9, and a mean one of 1.6% of the spread. Four are allowed.
        var forecast = Kinds[name]();
        var paths = forecast.SamplePaths(4000, seed: 7);
        foreach (int h in (int[])[0, 11])
        {
            double[] values = [.. paths.Select(path => path[h])];
            Assert.InRange(values.Count(value => value <= forecast.Steps[h].Upper) / 4000.0, 0.88, 1);
            Assert.InRange(values.Count(value => value < forecast.Steps[h].Upper) / 4000.0, 0, 0.92);
            Assert.Equal(forecast.Means[h], values.Average(), 0.064 * values.StandardDeviation());
        }

        var total = forecast.Total();
        Assert.Equal(0.9, paths.Count(path => path.Sum() <= total.Upper) / 4000.0, 0.025);
        Assert.Equal(forecast.Means.Sum(), total.Mean);
        Assert.Equal(paths[3], forecast.SamplePaths(4, seed: 7)[3]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(1e154)]
    public void A_paths_factor_makes_Students_t(double freedom)
    {
        // The share of 20,000 draws inside the 90% interval has a standard error of 0.002.
        var random = new Kernels.RandomStream(1, 0);
        double[] draws = [.. Samples.Arma(20_000, 2).Select(normal => normal * random.StudentFactor(freedom))];
        double reach = Kernels.Quantiles.Student(0.9, freedom);
        Assert.Equal(0.9, draws.Count(draw => Math.Abs(draw) < reach) / 20_000.0, 0.008);
    }

    [Fact]
    public void The_total_of_a_first_order_model_has_its_closed_form()
    {
        // Plug-in errors are those of the shocks alone: the sum of three steps has ψ sums of 1, 1 + φ and 1 + φ + φ².
        var model = Autoregression.Fit(Skewed, 1, new() { Convention = Convention.R });
        var forecast = model.Forecast(3);
        double phi = model.Coefficients[0];
        double deviation =
            forecast.Steps[0].StandardError * Math.Sqrt(1 + Math.Pow(1 + phi, 2) + Math.Pow(1 + phi + (phi * phi), 2));
        var total = forecast.Total();

        // The part of the variance that is not the shocks' is the root of a rounding error.
        Expect.Close(forecast.Steps.Sum(step => step.Value) + (Normal.InvCDF(0, 1, 0.975) * deviation), total.Upper, 1e-9);
        Assert.Equal(total.Mean, total.Value);
        Assert.Equal(model.Forecast(1).Steps[0].Upper, model.Forecast(1).Total().Upper);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Totals_cover_as_often_as_they_claim(bool isAutomatic)
    {
        // The share has a standard error of 0.023 over 300 runs. Adding up independent steps would cover 49%.
        int covered = Enumerable.Range(0, 300).Count(seed =>
        {
            double[] path = Samples.Arma(156, seed, [0.7]);
            var model = isAutomatic ? FittedModel.Of(AutoForecast.Of(path[..150], 6, [])) : FittedModel.Of(
                Autoregression.Fit(path[..150])
            );
            var total = model.Forecast(6, 0.8).Total();
            return total.Lower <= path[150..].Sum() && path[150..].Sum() <= total.Upper;
        });
        Assert.Equal(0.8, covered / 300.0, 0.07);
    }

    [Theory]
    [InlineData("none", 3, null, null)]
    [InlineData("none", 3, 2.0, 3.5)]
    [InlineData("log", 1, null, null)]
    [InlineData("log", 1, 2.0, 5.0)]
    [InlineData("sqrt", 0.5, null, null)]
    [InlineData("sqrt", 2, 1.0, 6.0)]
    [InlineData("boxcox:0.3", 2, null, 7.0)]
    public void A_mean_is_the_integral_of_its_values(string name, double centre, double? low, double? high)
    {
        var (transform, bounds) = (Transform.Parse(name), new Bounds(low, high));
        double Term(double z) => bounds.Clamp(transform.Undo(centre + (0.8 * z))) * Normal.PDF(0, 1, z);
        double integral = NewtonCotesTrapeziumRule.IntegrateComposite(Term, -10, 10, 200_000);

        // Box-Cox has no closed form, and a kink between its 400 points.
        Expect.Close(integral, BackMean.Of(transform, centre, 0.8, bounds), name.StartsWith('b') ? 1e-4 : 1e-8);
    }

    [Fact]
    public void The_command_gives_them_in_every_format()
    {
        const string Command = "forecast --auto --horizon 3 --quantiles 0.1,0.9 --total --sample-paths 2 --seed 5";
        var json = Sales.Run($"{Command} --format json").Succeeded().Json;
        var step = json["forecasts"]![2]!;
        Expect.Close(json.Steps("mean").Sum(), (double)json["total"]!["mean"]!, 1e-12);
        string[] csv = Sales.Run($"{Command} --format csv").Output.Trim().Split('\n');
        var row = csv[0].Trim().Split(',').Zip(csv[3].Trim().Split(',')).ToDictionary();
        Assert.Equal((double)step["quantiles"]![1]!["value"]!, Samples.Number(row["q0.9"]));
        Assert.Equal((double)json["samplePaths"]![1]![2]!, Samples.Number(row["path2"]));
        Assert.Equal((double)json["total"]!["upper"]!, Samples.Number(row["totalUpper"]));
        Assert.Matches(
            @"The total over 3 steps: mean [\d.]+, median [\d.]+, 95% interval [\d.]+ to [\d.]+\.", Sales.Run(Command).Output
        );
        Sales.Run("forecast --quantiles 0.5,90").Refused("A quantile is 90");
        Sales.Run("forecast --sample-paths 0").Refused("1 or more");
    }

    [Fact]
    public void A_batch_keeps_its_column_of_errors_in_place()
    {
        string rows = $"a,{string.Join(',', Made.Monthly(30, 2))}\nb,1,2\n";
        string[] csv =
            Tool.Piped(rows, "forecast - --layout rows --auto --horizon 1 --quantiles 0.5 --format csv").Output.Split('\n');
        Assert.EndsWith("time,error,mean,q0.5", csv[0].Trim(), StringComparison.Ordinal);
        Assert.Equal(csv[1].Split(',')[2], csv[1].Trim().Split(',')[^1]);
    }
}
