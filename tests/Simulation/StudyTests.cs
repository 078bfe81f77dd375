using ArSelect.Theory;
using Xunit.Abstractions;

namespace ArSelect.Tests;

public class StudyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(Convention.R, 5)]
    [InlineData(Convention.Paper, 7)]
    public void Table_1_agrees_with_an_independent_replication(Convention convention, int column)
    {
        var study = new Study(Table1.Processes, Table1.SampleSizes, Table1.Criteria) { Convention = convention };
        string[][] rows = [.. File.ReadLines(Samples.PathOf("table1.csv")).Skip(1).Select(line => line.Split(','))];
        var ours = study.Run().Cells.SelectMany(cell => cell.Results.Select(result => (Cell: cell, Result: result))).ToArray();
        Assert.Equal(
            rows.Select(row => (double?)Samples.Number(row[4])),
            ours.Select(pair => Table1.Printed(pair.Cell, pair.Result.Criterion))
        );

        // The reference has 200,000 replications, and so a little error of its own.
        double[] expectedErrors = [.. rows.Select(row => Samples.Number(row[column + 1]) / Math.Sqrt(study.Replications))];
        double[] z = Samples.Of(144, i =>
            (ours[i].Result.RelativeEfficiency.Value - Samples.Number(rows[i][column]))
            / expectedErrors[i]
            / Math.Sqrt(1 + (study.Replications / 2e5))
        );
        double rms = Math.Sqrt(z.Average(each => each * each)),
            ratio = Samples.Of(144, i => ours[i].Result.RelativeEfficiency.StandardError / expectedErrors[i]).Average();
        output.WriteLine($"rms z {rms:F2}, worst {z.Max(Math.Abs):F2}, mean ratio of standard errors {ratio:F3}");
        Assert.InRange(rms, 0, 1.4);
        Assert.InRange(ratio, 0.95, 1.05);
        for (int i = 0; i < 144; i += 9)
        {
            var (value, error) = ours[i].Cell.BaselineExcessMspe;
            Assert.InRange((value - Samples.Number(rows[i][convention == Convention.R ? 9 : 10])) / error, -4, 4);
        }
    }

    [Fact]
    public void The_average_beats_AIC_on_every_setting_of_Table_1()
    {
        double[] gains =
        [
            .. new Study(Table1.Processes, Table1.SampleSizes, [Criterion.Average])
                .Run()
                .Cells.Select(cell => cell.Results[0].RelativeEfficiency.Value),
        ];
        double mean = Math.Exp(gains.Average(Math.Log));
        output.WriteLine($"{gains.Min():F2} to {gains.Max():F2}, geometric mean {mean:F3}");
        Assert.All(gains, gain => Assert.True(gain > 1));
        Assert.InRange(mean, 1.4, 1.6);
    }

    [Theory]
    [InlineData(Convention.Paper, Trend.None)]
    [InlineData(Convention.R, Trend.Constant)]
    [InlineData(Convention.Statsmodels, Trend.Linear)]
    public void A_study_is_what_a_loop_over_the_public_generator_gives(Convention convention, Trend trend)
    {
        var process = Process.Arma([0.5], [0.4], 9);
        var study = new Study([process], [60], [Criterion.Ape(), Criterion.Average])
        {
            Replications = 120,
            Seed = 7,
            Convention = convention,
            Trend = trend,
        };
        var options = new ArOptions
        {
            MinOrder = 1,
            Convention = convention,
            Trend = trend,
        };
        var paths = Enumerable
            .Range(0, 120)
            .Select(i => process.Paths(60, Noise.Gaussian).Generator.Generate(60, 7, i))
            .ToArray();
        double Excess(Func<IEnumerable<double>, ArModel> fit) =>
            paths.Average(path => Math.Pow(fit(path.Values).Forecast(1).Steps[0].Value - path.NextMean, 2));

        var cell = study.Run().Cells[0];
        Assert.All(cell.Results, result =>
            Expect.Close(Excess(x => Autoregression.Fit(x, result.Criterion, options)), result.ExcessMspe.Value, 1e-10)
        );
        Expect.Close(
            Samples.Of(7, k => Excess(x => Autoregression.Fit(x, k + 1, options))),
            cell.FixedOrderExcessMspe.Select(each => each.Value),
            1e-10
        );
        Assert.Equal(
            Samples.Of(7, k =>
                paths.Count(path => Autoregression.Select(path.Values, Criterion.Ape(), options).Order == k + 1) / 120.0
            ),
            cell.Results[0].OrderFrequencies
        );
    }

    [Fact]
    public void Independent_realization_prediction_costs_the_distance_of_the_coefficients()
    {
        // Given the fit, the loss on an independent AR(1) is (φ̂ − φ)²·γ(0). Near a unit root that is far from the same-realization loss.
        var process = Process.Arma([0.98], []);
        var study = new Study([process], [30], [Criterion.Aic])
        {
            MaxOrder = 1,
            Replications = 40_000,
            Realization = Realization.Independent,
        };
        var generator = process.Paths(30, Noise.Gaussian).Generator;
        var options = new ArOptions { MaxOrder = 1, Trend = Trend.None };
        double expected =
            Enumerable
                .Range(0, study.Replications)
                .Average(i =>
                    Math.Pow(Autoregression.Fit(generator.Generate(30, 1, i).Values, 1, options).Coefficients[0] - 0.98, 2)
                ) / (1 - (0.98 * 0.98));
        var (value, error) = study.Run().Cells[0].Results[0].ExcessMspe;
        Assert.InRange((value - expected) / error, -4, 4);
        Assert.True((study with { Realization = Realization.Same }).Run().Cells[0].Results[0].ExcessMspe.Value < expected / 2);
    }

    [Fact]
    public void Progress_rises_to_one_and_cancelling_stops_a_study()
    {
        var study = new Study([Process.Arma([0.5], [])], [50, 80], [Criterion.Bic]) { Replications = 300 };
        var seen = new List<double>();
        study.Run(progress: new Watcher(seen.Add));
        Assert.Equal(seen.Order(), seen);
        Expect.Close(1, seen[^1], 1e-15);

        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            (study with { Replications = Limits.Replications }).Run(null, new Watcher(_ => stop.Cancel()), stop.Token)
        );
    }

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
