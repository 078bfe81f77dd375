using System.Text.Json;
using ArSelect.Automatic;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>The body of a saved model of the kind "auto": the mixture's estimates, the forecast that was asked for, and the data.</summary>
internal static class AutoFormat
{
    public const string Kind = "auto";

    public static void Write(Utf8JsonWriter json, AutoOrigin origin)
    {
        var state = origin.State;
        json.WriteNumber("horizon", origin.Horizon);
        json.WriteNumber("level", origin.Level);
        json.WriteNumber("unit", state.Unit);
        json.WriteNumber("first", state.First);
        json.WriteNumbers("periods", state.Periods.Select(period => (double)period));
        json.WriteObjects("spikeFilters", state.Spikes is null ? [] : new[] { state.Spikes }, spikes =>
        {
            json.WriteString("transform", spikes.Transform.ToString());
            json.WriteNumbers("pattern", spikes.Pattern);
            json.WriteNumber("step", spikes.Step);
            json.WriteNumber("scale", spikes.Scale);
        });
        json.WriteObjects("candidates", state.Members, member => Write(json, member));
        json.WriteNumbers("series", origin.Series);
    }

    public static AutoOrigin Read(JsonElement root, IReadOnlyDictionary<string, string> labels)
    {
        SpikeFilter[] filters =
        [
            .. root.Items("spikeFilters")
                .Select(each => new SpikeFilter(
                    Transform.Parse(each.Text("transform")),
                    each.Numbers("pattern"),
                    each.Number("step"),
                    each.Number("scale")
                )),
        ];
        var state = new AutoState(
            root.Number("unit"),
            root.Whole("first", 0, Limits.Values),
            root.Wholes("periods"),
            filters.Length <= 1 ? filters.FirstOrDefault() : throw JsonFields.Damaged("spikeFilters"),
            [.. root.Items("candidates").Select(ReadMember)]
        );
        return new(state, root.Numbers("series"), root.Whole("horizon", 1, Limits.Horizon), root.Number("level"))
        {
            Labels = labels,
        };
    }

    private static void Write(Utf8JsonWriter json, Member member)
    {
        var (chain, noise, weight) = member;
        json.WriteNumber("weight", weight);
        json.WriteString("transform", chain.Form.Transform.ToString());
        json.WriteNumber("period", chain.Form.Period);
        json.WriteChoice("shape", chain.Form.Shape);
        json.WriteNumbers("pattern", chain.Pattern);
        json.WriteNumbers("band", [chain.Band.Low, chain.Band.High]);
        json.WriteNumber("intercept", chain.Line.Intercept);
        json.WriteNumber("slope", chain.Line.Slope);
        json.WriteNumbers("coefficients", chain.Coefficients);
        json.WriteNumber("variance", noise.Variance);
        json.WriteNumber("count", noise.Count);
        json.WriteNumber("degreesOfFreedom", noise.Freedom);
        json.WriteBoolean("exact", noise.IsExact);
    }

    private static Member ReadMember(JsonElement saved)
    {
        double[] band = saved.Numbers("band", 2);
        return new(
            new FittedChain(
                new Form(
                    Transform.Parse(saved.Text("transform")),
                    saved.Whole("period", 1, Limits.Horizon),
                    saved.Choice<Shape>("shape")
                ),
                saved.Numbers("pattern"),
                new Band(band[0], band[1]),
                new Line(saved.Number("intercept"), saved.Number("slope")),
                saved.Numbers("coefficients")
            ),
            new ChainNoise(
                saved.Number("variance"),
                saved.Whole("count", 1, Limits.Values),
                saved.Whole("degreesOfFreedom", 2, ChainNoise.MostFreedom),
                saved.Truth("exact")
            ),
            saved.Number("weight")
        );
    }
}
