using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ArSelect.Tests.Automatic;

/// <summary>
/// The automatic forecast's output on varied series, against a record. It shows that a change of the code was no change of
/// the recipe. When the recipe is meant to change, run the tests once with ARSELECT_RECORD=1.
/// </summary>
public class RecordedForecastTests
{
    private const string Record = "auto-recorded.json";

    private static readonly Dictionary<string, (double[] Series, int Horizon, int[]? Periods)> Cases = new()
    {
        ["six values"] = (Made.Noisy(6, 1, (t, noise) => 10 + t + noise), 3, null),
        ["short growth"] = (Made.Noisy(14, 2, (t, noise) => 50 * Math.Exp((0.08 * t) + (0.05 * noise))), 6, []),
        ["white noise"] = (Samples.Arma(80, 3), 4, null),
        ["autoregression"] = (Samples.Arma(300, 4, [1.3, -0.7]), 8, null),
        ["moving average"] = (Samples.Arma(150, 5, ma: [-0.8]), 1, []),
        ["random walk"] = (Samples.Arma(120, 6).Integrated(), 12, []),
        ["walk with drift"] = (Made.Noisy(90, 7, (_, noise) => 0.5 + noise).Integrated(), 6, [4]),
        ["monthly"] = (Made.Monthly(120, 8), 12, [12]),
        ["monthly, undated"] = (Made.Monthly(75, 9), 18, null),
        ["monthly, two cycles"] = (Made.Monthly(25, 10), 6, [12, 52]),
        ["quarterly, signed"] = (Made.Noisy(44, 11, (t, noise) => noise + (2 * (t % 4)) - (0.2 * t)), 8, [4]),
        ["growing season"] = (Made.Noisy(144, 12, (t, noise) => 40 + noise + (0.05 * t * Wave(t, 12))), 12, [12]),
        ["hourly"] = (Made.Noisy(900, 13, (t, noise) => 30 + noise + (6 * Wave(t, 24)) + (3 * Wave(t, 168))), 24, [24, 168]),
        ["very long"] = (Made.Noisy(5600, 14, (t, noise) => 20 + noise + (t % 7)), 7, [7]),
        ["spikes"] = (Made.Noisy(100, 15, (t, noise) => 50 + noise + (t is 40 or 93 ? 30 : 0)), 5, null),
        ["level shift"] = (Made.Noisy(70, 16, (t, noise) => 20 + noise + (t < 50 ? 0 : 15)), 6, []),
        ["final jump"] = (Made.Noisy(60, 17, (t, noise) => 20 + noise + (t == 59 ? 15 : 0)), 4, []),
        ["intermittent"] = (Made.Noisy(96, 18, (_, noise) => Math.Max(0, Math.Ceiling(3 * (noise - 1)))), 6, [12]),
        ["falling to zero"] = (Made.Noisy(40, 19, (t, noise) => Math.Max(0.1, 42 - t + noise)), 10, []),
        ["runaway growth"] = (Made.Noisy(20, 20, (t, noise) => Math.Exp((0.3 * t) + (0.05 * noise))), 40, []),
        ["tiny units"] = ([.. Made.Monthly(60, 21).Select(value => value * 1e-200)], 3, [12]),
        ["sunspots"] = (Samples.Sunspots, 11, null),
    };

    private static readonly Lazy<JsonNode> Recorded = new(() =>
        Environment.GetEnvironmentVariable("ARSELECT_RECORD") == "1" ? RecordAnew() : Samples.Json(Record)
    );

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_forecast_is_the_recorded_one(string name)
    {
        var expected = Recorded.Value[name]!;
        var found = Output(name);
        Assert.Equal(expected["words"]!.ToJsonString(), found["words"]!.ToJsonString());

        // The quantiles are solved to about ten digits.
        foreach (string field in new[] { "weights", "values", "standardErrors", "lower", "upper" })
            Expect.Close(expected[field].Doubles(), found[field].Doubles(), 1e-9);
    }

    private static double Wave(int t, int period) => Math.Sin(Math.Tau * t / period);

    private static JsonNode Output(string name)
    {
        var (series, horizon, periods) = Cases[name];
        var forecast = AutoForecast.Of(series, horizon, periods);
        var candidates = forecast.Candidates.OrderBy(candidate => candidate.Name, StringComparer.Ordinal);
        return JsonSerializer.SerializeToNode(
            new
            {
                words = forecast
                    .Findings.Concat(forecast.Warnings.Select(warning => warning.Message))
                    .Concat(candidates.Select(candidate => candidate.Name)),
                weights = candidates.Select(candidate => candidate.Weight),
                values = forecast.Steps.Select(step => step.Value),
                standardErrors = forecast.Steps.Select(step => step.StandardError),
                lower = forecast.Steps.Select(step => step.Lower),
                upper = forecast.Steps.Select(step => step.Upper),
            }
        )!;
    }

    private static JsonNode RecordAnew([CallerFilePath] string here = "")
    {
        var lines = Cases.Keys.Select(name => $"\"{name}\": {Output(name).ToJsonString()}");
        string text = $"{{\n{string.Join(",\n", lines)}\n}}\n";
        File.WriteAllText(Path.Combine(Path.GetDirectoryName(here)!, "..", "Data", Record), text);
        return JsonNode.Parse(text)!;
    }
}
