using System.Text.Json;
using ArSelect.Saving;

namespace ArSelect.Data;

/// <summary>A fitted chain or an automatic mixture, whichever a file held or is to hold.</summary>
internal sealed record SavedModel(ArModel? Chain, AutoForecast? Auto)
{
    public IReadOnlyDictionary<string, string> Labels => Chain?.Labels ?? Auto!.Labels;

    /// <summary>What the model asks of the series that it is applied to. A mixture checks its own transforms.</summary>
    public ArOptions Options => Chain?.Options ?? new();

    public static SavedModel Parse(string text) =>
        KindOf(text) == "auto" ? new(null, AutoForecast.Parse(text)) : new(ArModel.Parse(text), null);

    public string ToJson(SourceSeries fitted) => Chain?.ToJson(SavedClock.Labels(fitted)) ?? Auto!.ToJson(SavedClock.Labels(fitted));

    /// <summary>The chain, applied to a series at its place in time.</summary>
    public ArModel ApplyChain(SourceSeries series)
    {
        var regressors = series.Regressors.Where(given => Options.Regressors.Any(needed => needed.Name == given.Name));
        return Chain!.Apply(series.Values, regressors, SavedClock.Start(Labels, Chain.Length, series));
    }

    /// <summary>The mixture, likewise.</summary>
    public AutoForecast ApplyAuto(SourceSeries series, int horizon, double level, CancellationToken cancellation) =>
        Auto!.Apply(series.Values, horizon, level, SavedClock.Start(Labels, Auto.Length, series), cancellation);

    /// <summary>Null for a text that has no kind, whose faults the library names.</summary>
    private static string? KindOf(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.GetProperty("kind").GetString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }
}
