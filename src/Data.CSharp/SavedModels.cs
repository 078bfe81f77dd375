using System.Text;
using System.Text.Json;
using ArSelect.Kernels;

namespace ArSelect.Data;

/// <summary>A model file: one model, which serves any series, or a batch's, which holds one for each name.</summary>
internal sealed class SavedModels
{
    private const string Format = "arselect-model";
    private const int Version = 1;
    private const string BatchKind = "batch";

    private readonly SavedModel? only;
    private readonly Dictionary<string, SavedModel> byName = [];

    private SavedModels(string text)
    {
        if (Members(text) is not { } members)
        {
            only = SavedModel.Parse(text);
            return;
        }

        foreach (var (name, model) in members)
            byName[name] = SavedModel.Parse(model);
    }

    public IEnumerable<SavedModel> All => only is null ? byName.Values : [only];

    /// <summary>The name of the column that a single model was fitted to.</summary>
    public string? Column => only is null ? null : SavedClock.Column(only.Labels);

    public static SavedModels Read(string path)
    {
        using var reader = new StreamReader(Sources.OfFile(path));
        try
        {
            return new(reader.ReadToEnd());
        }
        catch (FormatException error)
        {
            throw new UserError($"Cannot use '{path}'. {error.Message}");
        }
    }

    public static void Write(SourceSeries series, SavedModel model, Stream stream) =>
        stream.Write(Encoding.UTF8.GetBytes(model.ToJson(series)));

    public static void Write(IEnumerable<(SourceSeries SourceSeries, SavedModel Model)> batch, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("kind", BatchKind);
            json.WriteStartObject("models");
            foreach (var (series, model) in batch)
            {
                json.WritePropertyName(series.Name);
                json.WriteRawValue(model.ToJson(series).TrimEnd().Replace("\n", "\n    ", StringComparison.Ordinal));
                json.Flush();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Refuses a batch whose models could not be told apart by name.</summary>
    public static void RequireDistinctNames(DataFile file)
    {
        if (file.Series.GroupBy(series => series.Name).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new UserError(
                $"Several series are named {UserError.Quote(repeated.Key)}, and a batch's models are saved by name. Rename them."
            );
    }

    public SavedModel For(SourceSeries series) =>
        only
        ?? byName.GetValueOrDefault(series.Name)
        ?? throw new UserError(
            $"The saved batch has no model for {UserError.Quote(series.Name)}, only for {UserError.Some([.. byName.Keys.Select(name => UserError.Quote(name))])}. Fit and save one for it."
        );

    /// <summary>The names and texts of a batch's models; null for any other text, whose faults the library names.</summary>
    private static (string Name, string Model)[]? Members(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;
            string? Field(string name) =>
                root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var field) ? field.ToString() : null;
            if ((Field("format"), Field("version"), Field("kind")) != (Format, $"{Version}", BatchKind))
                return null;
            return root.TryGetProperty("models", out var models) && models.ValueKind == JsonValueKind.Object
                ? [.. models.EnumerateObject().Select(member => (member.Name, member.Value.GetRawText()))]
                : throw new FormatException(
                    "The saved batch is damaged: its field 'models' is missing or invalid. Fit and save it again."
                );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
