using ArSelect.Theory;

namespace ArSelect.Tests;

/// <summary>Against NumPy's refits and traces, and the traces against our own paths.</summary>
public class MultistepReferenceTests
{
    private static readonly double[] Centred = Array.ConvertAll(Samples.Sunspots, value => value - 50);

    public static TheoryData<int> Costs => [.. Enumerable.Range(0, Samples.Json("multistep.json")["costs"]!.AsArray().Count)];

    [Fact]
    public void Both_APEs_and_both_forecasts_are_the_refitted_ones()
    {
        var expected = Samples.Json("multistep.json")["series"]!;
        var options = new ArOptions { Trend = Trend.None, MinOrder = 1, MaxOrder = 12 };
        var chosen = Autoregression.SelectMultistep(Centred, 5, Criterion.ApeFrom(155), options).Multistep!;
        Expect.Close(expected["plugInApe"].Doubles(), chosen.PlugInScores, 1e-11);
        Expect.Close(expected["directApe"].Doubles(), chosen.DirectScores, 1e-11);
        Assert.Equal((155, Multistep.PlugIn, 12, 8), (chosen.FirstStage, chosen.Method, chosen.Order, chosen.DirectOrder));

        IEnumerable<double> Forecasts(Multistep method) =>
            Enumerable
                .Range(1, 12)
                .Select(k => Autoregression.Fit(Centred, k, options).WithMultistep(method, 5).Forecast(5).Steps[4].Value);
        Expect.Close(expected["plugInForecasts"].Doubles(), Forecasts(Multistep.PlugIn), 1e-11);
        Expect.Close(expected["directForecasts"].Doubles(), Forecasts(Multistep.Direct), 1e-11);
    }

    [Theory]
    [MemberData(nameof(Costs))]
    public void The_command_gives_each_cost_and_null_where_it_does_not_hold(int index)
    {
        var expected = Samples.Json("multistep.json")["costs"]![index]!;
        string ar = string.Join(',', expected["ar"]!.AsArray());
        var found = Tool.Run($"theory --ar {ar} --n 1000 --criterion aic --horizon {expected["horizon"]} --format json")
            .Succeeded();
        var row = found.Json["multistep"]![(int)expected["order"]! - 1]!;
        foreach (string method in new[] { "plugIn", "direct" })
        {
            Assert.Equal(expected[method] is null, row[method] is null);
            Expect.Close((double?)expected[method] ?? 0, (double?)row[method] ?? 0, 1e-12);
        }
    }

    [Theory]
    [InlineData(0.9, -0.81, Multistep.Direct, 1, Realization.Same)]
    [InlineData(0.5, -0.25, Multistep.PlugIn, 2, Realization.Independent)]
    public void Real_paths_lose_what_the_theory_says(double a1, double a2, Multistep method, int order, Realization realization)
    {
        var process = Process.Arma([a1, a2], [], 4);
        var design = new Design(1000, 3);
        var study = new Study([process], [1000], [Criterion.Bic])
        {
            MaxOrder = 3,
            Replications = 8000,
            Realization = realization,
        };
        var cell = (study with { Horizon = 3, Multistep = Multistep.Direct }).Run().Cells[0];
        foreach (var predictor in MultistepTheory.Predictors(process, 3, 3))
        {
            var ofMethod = predictor.Method == Multistep.Direct ? cell.FixedDirectExcessMspe : cell.FixedOrderExcessMspe;
            var (excess, error) = ofMethod[predictor.Order - 1];
            Assert.InRange((excess - predictor.Loss(design)) / error, -4, 4);
        }

        var best = MultistepTheory.Best(process, design, 3);
        Assert.Equal((method, order), (best.Method, best.Order));
    }
}
