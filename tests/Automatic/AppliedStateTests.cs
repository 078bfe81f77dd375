using System.Text.Json;
using System.Text.Json.Serialization;
using ArSelect.Automatic;

namespace ArSelect.Tests.Automatic;

public class AppliedStateTests
{
    private static readonly JsonSerializerOptions Json = new() { IgnoreReadOnlyProperties = true, Converters = { new TransformByName() } };

    [Theory]
    [InlineData(40)]
    [InlineData(5500)]
    public void A_state_read_back_from_JSON_repeats_the_forecast_exactly(int length)
    {
        double[] series = Made.Noisy(length, 1, (t, noise) => 50 + noise + (5 * (t % 4)) + (t == length - 9 ? 80 : 0));
        var first = AutoForecast.Of(series, 7, level: 0.9);
        var state = JsonSerializer.Deserialize<AutoState>(JsonSerializer.Serialize(first.State, Json), Json)!;
        var again = AutoForecast.Apply(state, series, 7, 0.9);
        Assert.Equal(first.Steps, again.Steps);
        Assert.Equal(first.Candidates, again.Candidates);
        Expect.Mentions(again.ToString(), "nothing was refitted", $"Value {length - 8} is an isolated spike");
    }

    [Fact]
    public void New_values_are_forecast_in_their_season_wherever_they_start()
    {
        double[] series = Made.Monthly(137, 2);
        var state = AutoForecast.Of(series[..120], 6).State;
        var whole = AutoForecast.Apply(state, series, 6, 0.95).Steps;

        // Two standard deviations of one value's noise; a season misplaced by one step is five.
        Expect.Close(Samples.Of(6, h => Made.MonthlyMedian(137 + h)), whole.Select(step => step.Value), 0.04);
        Assert.Equal(whole, AutoForecast.Apply(state, series[53..], 6, 0.95, offset: 53).Steps);
        Assert.Equal(whole, AutoForecast.Apply(state, [.. series[..5], .. series], 6, 0.95, offset: -5).Steps);
    }

    [Fact]
    public void Values_that_the_state_cannot_take_are_refused()
    {
        double[] series = Made.Monthly(60, 3);
        var state = AutoForecast.Of(series).State;
        Expect.Refused(() => AutoForecast.Apply(state, series[..5], 1, 0.95), "reads the last", "has 5");
        Expect.Refused(() => AutoForecast.Apply(state, [.. series, 0], 1, 0.95), "Value 61", "log", "fit a new model");
    }

    [Fact]
    public void A_damaged_state_is_refused()
    {
        double[] series = Made.Monthly(60, 4);
        var state = AutoForecast.Of(series).State;
        var first = state.Members[0];
        AutoState With(Member member) => state with { Members = [member, .. state.Members[1..]] };
        AutoState[] damaged =
        [
            state with { Unit = 0 },
            state with { Periods = [7] },
            state with { Members = state.Members[1..] },
            With(first with { Noise = first.Noise with { Freedom = 3 } }),
            With(first with { Chain = first.Chain with { Pattern = [1, 2] } }),
            With(first with { Chain = first.Chain with { Coefficients = [double.NaN] } }),
        ];
        Assert.All(damaged, each => Expect.Refused(() => AutoForecast.Apply(each, series, 1, 0.95), "damaged"));
    }

    private sealed class TransformByName : JsonConverter<Transform>
    {
        public override Transform Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Transform.Parse(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, Transform value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
