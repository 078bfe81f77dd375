using System.Text.Json;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Saving;

/// <summary>
/// The body of a saved model of the kind "auto": the mixture's estimates, and the forecast that was first asked for.
/// </summary>
internal static class MixtureFormat
{
    public const string Kind = "auto";

    public static void Write(Utf8JsonWriter json, MixtureFit fit, History history)
    {
        var frame = fit.Frame;
        var adjustments = fit.Adjustments;
        json.WriteNumber("horizon", fit.Horizon);
        json.WriteNumber("level", fit.Level);
        json.WriteNumber("unit", frame.Unit);
        json.WriteNumber("first", frame.First);
        json.WriteNumbers("periods", fit.Periods.Select(period => (double)period));
        json.WriteObjects("spikeFilters", frame.Spikes is null ? [] : new[] { frame.Spikes }, spikes =>
        {
            json.WriteString("transform", spikes.Transform.ToString());
            json.WriteNumbers("pattern", spikes.Pattern);
            json.WriteNumber("step", spikes.Step);
            json.WriteNumber("scale", spikes.Scale);
        });
        json.WriteObjects("shocks", frame.Shocks, shock =>
        {
            json.WriteNumber("first", shock.First);
            json.WriteNumber("last", shock.Last);
        });
        json.WriteObjects("bands", fit.Bands, band =>
        {
            json.WriteNumber("horizon", band.Horizon);
            json.WriteNumber("widening", band.Widening);
        });
        json.WriteObjects("adjustments", adjustments, adjustment =>
        {
            json.WriteString("transform", adjustment.Transform.ToString());
            json.WriteBoolean("trims", adjustment.Trims);
            json.WriteNumber("doubt", adjustment.Doubt);
            EffectFormat.Write(json, adjustment.Effects);
        });
        json.WriteObjects("candidates", fit.Candidates, candidate => Write(json, candidate, adjustments));
        json.WriteObjects("reserves", fit.Reserves, candidate => Write(json, candidate, adjustments));
        var given = adjustments.SelectMany(adjustment => adjustment.Effects.Causes).OfType<GivenDay>();
        EffectFormat.WriteDays(json, given.Select(day => day.Day).Distinct());
        InputFormat.Write(json, history.Regressors, frame.Bounds);
    }

    public static MixtureModel Read(JsonElement root, History history, int version)
    {
        history = history with { Regressors = version == 1 ? [] : InputFormat.Regressors(root.Items("regressors")) };
        var frame = ReadFrame(root);
        int horizon = root.Whole("horizon", 1, Limits.Horizon);
        Band[] bands = version == 1 ? [new(horizon, 1)] : ReadBands(root);
        var adjustments = ReadAdjustments(root, history);
        Candidate CandidateOf(JsonElement saved) =>
            version == 1
                ? ReadCandidate(saved, ShapeFormat.Read(saved, frame.Periods), [saved.Number("weight", double.Epsilon)])
                : ReadCandidate(saved, bands.Length, adjustments);
        Candidate[] Candidates(string field) => [.. root.Items(field).Select(CandidateOf)];
        var reserves = version == 1 ? [] : Candidates("reserves");
        var fit = new MixtureFit(frame, bands, Candidates("candidates"), reserves, horizon, root.Number("level"));
        if (fit.Level is <= 0 or >= 1)
            throw JsonFields.Damaged("level");
        if (!Enumerable.Range(0, bands.Length).All(band => Math.Abs(fit.Candidates.Sum(each => each.Weights[band]) - 1) < 1e-9))
            throw JsonFields.Damage("its weights do not add up to 1");
        return MixtureModel.Reusing(fit, history, new(history.Values) { Regressors = history.Regressors }, 0);
    }

    private static void Write(Utf8JsonWriter json, Candidate candidate, Adjustment[] adjustments)
    {
        var (name, (preparation, phi), noise, weights) = candidate;
        json.WriteString("name", name);
        json.WriteNumbers("weights", weights);
        json.WriteString("transform", preparation.Transform.ToString());
        json.WriteWhole("adjustment", candidate.Adjustment is { } own ? Array.IndexOf(adjustments, own) : null);
        json.WriteNumber("differences", preparation.Differencing.Count);
        json.WriteWhole("seasonalDifference", preparation.Differencing.Period > 0 ? preparation.Differencing.Period : null);
        LinkFormat.Write(json, preparation.All);
        json.WriteNumbers("coefficients", phi);
        json.WriteNumber("variance", noise.Variance);
        json.WriteNumber("count", noise.Count);
        json.WriteNumber("degreesOfFreedom", noise.Freedom);
        json.WriteBoolean("exact", noise.IsExact);
        if (candidate.Discount is double discount)
            json.WriteNumber("discount", discount);
    }

    private static MixtureFrame ReadFrame(JsonElement root)
    {
        int[] periods = root.Wholes("periods");
        if (!Array.TrueForAll(periods, period => period > 1 && period <= Limits.Horizon))
            throw JsonFields.Damaged("periods");
        double unit = root.Number("unit", double.Epsilon);
        if (!double.IsNormal(unit))
            throw JsonFields.Damaged("unit");
        static Shock ShockOf(JsonElement saved)
        {
            int first = saved.Whole("first", 1, Limits.Values);
            return new(first, saved.Whole("last", first, Limits.Values));
        }

        return new(unit, root.Whole("first", 0, Limits.Values), periods)
        {
            Spikes = ReadSpikes(root),
            Shocks = [.. root.OptionalItems("shocks").Select(ShockOf)],
            Bounds = InputFormat.ReadBounds(root),
        };
    }

    private static Band[] ReadBands(JsonElement root)
    {
        static Band BandOf(JsonElement saved) =>
            new(saved.Whole("horizon", 1, int.MaxValue), saved.Number("widening", double.Epsilon));
        Band[] bands = [.. root.Items("bands").Select(BandOf)];
        bool rise = bands.Length > 0 && bands.Zip(bands[1..]).All(pair => pair.First.Horizon < pair.Second.Horizon);
        return rise ? bands : throw JsonFields.Damaged("bands");
    }

    private static Adjustment[] ReadAdjustments(JsonElement root, History history)
    {
        var days = EffectFormat.ReadDays(root);
        var backdrop = new Backdrop(DayAxis.Of(history.Clock, 0), history.Regressors, 0);
        Adjustment AdjustmentOf(JsonElement saved) =>
            new(ReadTransform(saved), EffectFormat.Read(saved, days, backdrop), saved.Truth("trims"), saved.Number("doubt", 0));
        return [.. root.OptionalItems("adjustments").Select(AdjustmentOf)];
    }

    private static Transform ReadTransform(JsonElement saved) =>
        Transform.Parse(saved.Text("transform")) is { AwaitsLambda: false } known ? known : throw JsonFields.Damaged("transform");

    private static Candidate ReadCandidate(JsonElement saved, int bands, Adjustment[] adjustments)
    {
        double[] weights = saved.Numbers("weights", bands);
        if (weights.Min() < 0)
            throw JsonFields.Damaged("weights");
        var differencing = new Differencing(saved.Whole("differences", 0, 2), saved.WholeOrNull("seasonalDifference") ?? 0);
        var preparation = Preparation.Of(ReadTransform(saved), differencing, LinkFormat.Read(saved, LinkNames.OfCandidate));
        var candidate = ReadCandidate(saved, (saved.Text("name"), preparation), weights) with
        {
            Adjustment = saved.IsNull("adjustment") ? null : adjustments[saved.Whole("adjustment", 0, adjustments.Length - 1)],
            Discount = saved.Has("discount") ? saved.Number("discount", double.Epsilon) : null,
        };
        if (candidate.Discount > 1 || (candidate.Discount is not null && candidate.Transform != Transform.None))
            throw JsonFields.Damaged("discount");
        return candidate;
    }

    private static Candidate ReadCandidate(JsonElement saved, (string Name, Preparation Preparation) form, double[] weights)
    {
        var noise = new CandidateNoise(
            saved.Number("variance", double.Epsilon),
            saved.Whole("count", 1, Limits.Values),
            saved.Whole("degreesOfFreedom", 2, EvenStudent.MostFreedom),
            saved.Truth("exact")
        );
        if (noise.Freedom % 2 != 0)
            throw JsonFields.Damaged("degreesOfFreedom");
        return new(form.Name, new(form.Preparation, saved.Numbers("coefficients")), noise, weights);
    }

    private static SpikeFilter? ReadSpikes(JsonElement root) =>
        root.Items("spikeFilters").ToArray() switch
        {
            [] => null,
            [var saved] => new(
                ReadTransform(saved),
                saved.Numbers("pattern"),
                saved.Number("step"),
                saved.Number("scale", double.Epsilon)
            ),
            _ => throw JsonFields.Damaged("spikeFilters"),
        };
}
