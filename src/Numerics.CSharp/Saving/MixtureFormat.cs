using System.Text.Json;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;

namespace ArSelect.Saving;

/// <summary>
/// The body of a saved model of the kind "auto": the mixture's estimates, and the forecast that was first asked for.
/// </summary>
internal static class MixtureFormat
{
    public const string Kind = "auto";

    public static void Write(Utf8JsonWriter json, MixtureFit fit)
    {
        json.WriteNumber("horizon", fit.Horizon);
        json.WriteNumber("level", fit.Level);
        json.WriteNumber("unit", fit.Unit);
        json.WriteNumber("first", fit.First);
        json.WriteNumbers("periods", fit.Periods.Select(period => (double)period));
        json.WriteObjects("spikeFilters", fit.Spikes is null ? [] : new[] { fit.Spikes }, spikes =>
        {
            json.WriteString("transform", spikes.Transform.ToString());
            json.WriteNumbers("pattern", spikes.Pattern);
            json.WriteNumber("step", spikes.Step);
            json.WriteNumber("scale", spikes.Scale);
        });
        json.WriteObjects("candidates", fit.Candidates, candidate => Write(json, candidate));
        json.WriteObjects("reserves", fit.Reserves, candidate => Write(json, candidate));
    }

    public static MixtureModel Read(JsonElement root, History history, int version)
    {
        int[] periods = root.Wholes("periods");
        if (!Array.TrueForAll(periods, period => period > 1 && period <= Limits.Horizon))
            throw JsonFields.Damaged("periods");
        Candidate[] Candidates(string field) => [.. root.Items(field).Select(saved => ReadCandidate(saved, version, periods))];
        var fit = new MixtureFit(
            root.Number("unit", double.Epsilon),
            root.Whole("first", 0, Limits.Values),
            periods,
            ReadSpikes(root),
            Candidates("candidates"),
            version == 1 ? [] : Candidates("reserves"),
            root.Whole("horizon", 1, Limits.Horizon),
            root.Number("level")
        );
        if (!double.IsNormal(fit.Unit))
            throw JsonFields.Damaged("unit");
        if (fit.Level is <= 0 or >= 1)
            throw JsonFields.Damaged("level");
        if (!(Math.Abs(fit.Share(_ => true) - 1) < 1e-9))
            throw JsonFields.Damage("its weights do not add up to 1");
        return MixtureModel.Reusing(fit, history, new(history.Values), 0);
    }

    private static void Write(Utf8JsonWriter json, Candidate candidate)
    {
        var (name, (preparation, phi), noise, weight) = candidate;
        json.WriteString("name", name);
        json.WriteNumber("weight", weight);
        json.WriteString("transform", preparation.Transform.ToString());
        json.WriteNumber("differences", preparation.Differencing.Count);
        json.WriteWhole("seasonalDifference", preparation.Differencing.Period > 0 ? preparation.Differencing.Period : null);
        LinkFormat.Write(json, preparation.All);
        json.WriteNumbers("coefficients", phi);
        json.WriteNumber("variance", noise.Variance);
        json.WriteNumber("count", noise.Count);
        json.WriteNumber("degreesOfFreedom", noise.Freedom);
        json.WriteBoolean("exact", noise.IsExact);
    }

    private static (string Name, Preparation Preparation) ReadLinks(JsonElement saved)
    {
        var differencing = new Differencing(saved.Whole("differences", 0, 2), saved.WholeOrNull("seasonalDifference") ?? 0);
        var links = LinkFormat.Read(saved, LinkNames.OfCandidate);
        return (saved.Text("name"), Preparation.Of(Transform.Parse(saved.Text("transform")), differencing, links));
    }

    private static Candidate ReadCandidate(JsonElement saved, int version, int[] periods)
    {
        var (name, preparation) = version == 1 ? ShapeFormat.Read(saved, periods) : ReadLinks(saved);
        var noise = new CandidateNoise(
            saved.Number("variance", double.Epsilon),
            saved.Whole("count", 1, Limits.Values),
            saved.Whole("degreesOfFreedom", 2, EvenStudent.MostFreedom),
            saved.Truth("exact")
        );
        if (noise.Freedom % 2 != 0)
            throw JsonFields.Damaged("degreesOfFreedom");
        return new(name, new(preparation, saved.Numbers("coefficients")), noise, saved.Number("weight", double.Epsilon));
    }

    private static SpikeFilter? ReadSpikes(JsonElement root) =>
        root.Items("spikeFilters").ToArray() switch
        {
            [] => null,
            [var saved] => new(
                Transform.Parse(saved.Text("transform")),
                saved.Numbers("pattern"),
                saved.Number("step"),
                saved.Number("scale", double.Epsilon)
            ),
            _ => throw JsonFields.Damaged("spikeFilters"),
        };
}
