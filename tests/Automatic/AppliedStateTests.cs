using System.Text.Json.Nodes;

namespace ArSelect.Tests.Automatic;

public class AppliedStateTests
{
    [Theory]
    [InlineData(40)]
    [InlineData(5500)]
    public void A_saved_forecast_is_repeated_exactly(int length)
    {
        double[] series = Made.Noisy(length, 1, (t, noise) => 50 + noise + (5 * (t % 4)) + (t == length - 9 ? 80 : 0));
        var first = AutoForecast.Of(series, 7, level: 0.9);
        var loaded = AutoForecast.Parse(first.ToJson());
        Assert.Equal(first.Steps, loaded.Steps);
        Assert.Equal(first.Steps, loaded.Apply(series, 7, 0.9).Steps);
        Assert.Equal(first.Candidates, loaded.Candidates);
        Assert.Equal(first.ToJson(), loaded.Apply(series[10..]).ToJson());
        Expect.Mentions(loaded.ToString(), "nothing was refitted", $"Value {length - 8} is an isolated spike");
    }

    [Fact]
    public void New_values_are_forecast_in_their_season_wherever_they_start()
    {
        double[] series = Made.Monthly(137, 2);
        var fitted = AutoForecast.Of(series[..120], 6);
        var whole = fitted.Apply(series, 6).Steps;

        // Two standard deviations of one value's noise; a season misplaced by one step is five.
        Expect.Close(Samples.Of(6, h => Made.MonthlyMedian(137 + h)), whole.Select(step => step.Value), 0.04);
        Assert.Equal(whole, fitted.Apply(series[53..], 6, start: 53).Steps);
        Assert.Equal(whole, fitted.Apply(series[53..], 6).Steps);
        Assert.Equal(whole, fitted.Apply([.. series[..5], .. series], 6, start: -5).Steps);
        Expect.Warned(fitted.Apply(Made.Monthly(60, 9)).Warnings, WarningKind.AssumedStart);
    }

    [Fact]
    public void Values_that_the_state_cannot_take_are_refused()
    {
        double[] series = Made.Monthly(60, 3);
        var fitted = AutoForecast.Of(series);
        Expect.Refused(() => fitted.Apply(series[..5]), "reads the last", "has 5");
        Expect.Refused(() => fitted.Apply([.. series, 0]), "Value 61", "log", "fit a new model");
    }

    [Fact]
    public void A_damaged_state_without_a_checksum_is_refused_in_one_message()
    {
        string json = File.ReadAllText(Samples.PathOf("model-v1-auto.json"));
        Action<JsonNode>[] damages =
        [
            saved => saved["unit"] = 0,
            saved => saved["periods"] = new JsonArray(7),
            saved => saved["candidates"]!.AsArray().RemoveAt(0),
            saved => saved["candidates"]![0]!["degreesOfFreedom"] = 3,
            saved => saved["candidates"]![0]!["pattern"] = new JsonArray(1, 2),
            saved => saved["candidates"]![0]!["coefficients"] = new JsonArray("NaN"),
            saved => saved["level"] = 2,
            saved => saved["series"] = new JsonArray(),
        ];
        foreach (var damage in damages)
        {
            var saved = JsonNode.Parse(json)!;
            damage(saved);
            string message = Assert.Throws<FormatException>(() => AutoForecast.Parse(saved.ToJsonString())).Message;
            Assert.Matches(@"^The saved model is damaged: [^.:]+\. Fit and save it again\.$", message);
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.002)]
    public void A_longer_horizon_than_the_saved_one_does_not_escape_the_guard_against_runaway_growth(double noisiness)
    {
        double[] series = Made.Noisy(30, 5, (t, noise) => Math.Exp((0.25 * t) + (noisiness * noise)));
        var saved = AutoForecast.Parse(AutoForecast.Of(series, 1, []).ToJson());
        var far = saved.Apply(series, 60);
        Assert.StartsWith("log", saved.Candidates[0].Name, StringComparison.Ordinal);
        Assert.DoesNotContain(far.Candidates, each => each.Name.StartsWith("log, differences with", StringComparison.Ordinal));
        Expect.Close(1, far.Candidates.Sum(candidate => candidate.Weight), 1e-14);
        Assert.InRange(far.Steps[^1].Value, 0, 1000 * series.Max());
        Expect.Mentions(far.ToString(), "run far beyond the data", "shorter horizon");
        Assert.Equal(far.Steps, saved.Forecast(60).Steps);
    }
}
