namespace ArSelect.Tests;

/// <summary>Against normal equations solved at 80 digits, and against R and statsmodels.</summary>
public class ReferenceTests
{
    public static TheoryData<int> Cases(string file) => [.. Enumerable.Range(0, Samples.Json(file).AsArray().Count)];

    [Theory]
    [MemberData(nameof(Cases), "estimation.json")]
    public void Estimates_match_high_precision_values(int index)
    {
        var expected = Samples.Json("estimation.json")[index]!;
        double[] series = expected["values"]?.Doubles() ?? Samples.Named((string)expected["series"]!);
        double tolerance = expected["values"] is null ? 1e-10 : 1e-7;
        var options = new ArOptions
        {
            MinOrder = (int)expected["minOrder"]!,
            MaxOrder = (int)expected["maxOrder"]!,
            Trend = Enum.Parse<Trend>((string)expected["trend"]!, true),
        };

        Expect.Close(
            expected["residualVariance"].Doubles(),
            Autoregression.Select(series, Criterion.Aic, options).ResidualVariances,
            tolerance
        );
        var orders = Enumerable.Range(options.MinOrder, options.MaxOrder!.Value - options.MinOrder + 1);
        Expect.Close(
            expected["oneStepForecast"].Doubles(),
            orders.Select(k => Autoregression.Fit(series, k, options).Forecast(1).Steps[0].Value),
            tolerance
        );
        foreach (var (name, order) in expected["orders"]!.AsObject())
            Assert.Equal((int)order!, Autoregression.Select(series, Criterion.Parse(name), options).Order);

        var apes = expected["ape"]!.AsArray();
        Criterion[] criteria = [Criterion.FullApe, Criterion.Parse("ape:log^-1"), Criterion.Ape(0.5), Criterion.Ape()];
        var together = Autoregression.Select(series, criteria, options);
        for (int i = 0; i < apes.Count; i++)
        {
            foreach (
                var selection in new[]
                {
                    together[i],
                    Autoregression.Select(series, Criterion.Ape((double)apes[i]!["delta"]!), options),
                }
            )
            {
                Assert.Equal(((int)apes[i]!["order"]!, (int?)apes[i]!["firstStage"]), (selection.Order, selection.FirstStage));
                Expect.Close(apes[i]!["scores"].Doubles(), selection.Scores, tolerance);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "peers.json")]
    public void Conventions_give_the_peers_numbers(int index)
    {
        var expected = Samples.Json("peers.json")[index]!;
        var options = new ArOptions
        {
            MaxOrder = (int)expected["maxOrder"]!,
            Convention = ((string)expected["peer"]!)[0] == 'R' ? Convention.R : Convention.Statsmodels,
        };
        var model = Autoregression.Fit(
            Samples.Named((string)expected["series"]!),
            Criterion.Parse((string)expected["criterion"]!),
            options
        );
        var steps = model.Forecast(5).Steps;

        Assert.Equal((int)expected["order"]!, model.Order);
        Expect.Close(expected["coefficients"].Doubles(), model.Coefficients, 1e-9);
        Expect.Close((double)expected["innovationVariance"]!, model.InnovationVariance, 1e-9);
        Expect.Close(expected["forecasts"].Doubles(), steps.Select(step => step.Value), 1e-9);
        Expect.Close(expected["standardErrors"].Doubles(), steps.Select(step => step.StandardError), 1e-9);
        if (expected["intercept"] is { } intercept)
            Expect.Close((double)intercept, model.Intercept, 1e-9);
    }
}
