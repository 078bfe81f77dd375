using System.Buffers;
using System.Collections.ObjectModel;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ArSelect.Models;

namespace ArSelect.Saving;

/// <summary>
/// Writes and reads model files, as docs/models.md describes them. A file is a JSON object with its format, version and kind,
/// which says what other fields follow. Numbers are written to the digit that reads them back exactly.
/// </summary>
internal static class ModelFile
{
    private const string Format = "arselect-model";
    private const string BatchKind = "batch";

    // Version 1 had no checksum, links or reserves, named each candidate's shape, and kept the clock among the labels.
    private const int Version = 2;

    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="model">The model.</param>
    /// <param name="labels">Any text to keep with it; its own labels if null.</param>
    /// <param name="name">Its name in a batch, which its checksum then covers too.</param>
    public static string Write(Model model, IReadOnlyDictionary<string, string>? labels, string? name = null)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Layout))
        {
            WriteHeader(json, KindOf(model));
            if (name is not null)
                json.WriteString("name", name);
            HistoryFormat.Write(json, model.History with { Labels = labels ?? model.History.Labels });
            if (model is ChainModel chain)
                ChainFormat.Write(json, chain);
            else
                MixtureFormat.Write(json, ((MixtureModel)model).Fit, model.History);
            json.WriteNumbers("series", model.History.Values);

            json.Flush();
            using var soFar = JsonDocument.Parse((byte[])[.. buffer.WrittenSpan, (byte)'}']);
            json.WriteString(ModelChecksum.Field, ModelChecksum.Of(soFar.RootElement));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    /// <summary>Writes a batch's models one by one, so that a large batch is never in memory as text.</summary>
    public static void Write(IEnumerable<NamedModel> batch, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, Layout))
        {
            WriteHeader(json, BatchKind);
            json.WriteStartObject("models");
            foreach (var (name, model, labels) in batch)
            {
                json.WritePropertyName(name);
                json.WriteRawValue(Write(model, labels, name).TrimEnd().Replace("\n", "\n    ", StringComparison.Ordinal));
                json.Flush();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Reads a file of any kind and version. Whatever is wrong with it is a <see cref="FormatException"/>.</summary>
    public static SavedModels Read(string text) => Read(text, saved => saved);

    /// <summary>Reads a file and makes something of it. If that is refused, the file is taken to be damaged.</summary>
    public static T Read<T>(string text, Func<SavedModels, T> use)
    {
        ArgumentNullException.ThrowIfNull(text);
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'));
            var root = document.RootElement;
            _ = VersionOf(root);
            bool isBatch = root.Text("kind") == BatchKind;
            return use(isBatch ? new(null, ReadBatch(root)) : new(ReadModel(root), ReadOnlyDictionary<string, Model>.Empty));
        }
        catch (JsonException error)
        {
            throw new FormatException(
                $"The saved model is cut short or is not JSON: it cannot be read from line {error.LineNumber + 1} on. Copy it "
                    + $"again, or fit and save it again.",
                error
            );
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // The cause is the message's first sentence. Its remedy is for someone who is fitting a model, not loading one.
            throw new FormatException(JsonFields.Damage(error.Message.Split(". ")[0].TrimEnd('.')).Message, error);
        }
    }

    /// <summary>The error for a file that holds another kind of model than a call can return.</summary>
    public static FormatException OtherKind(SavedModels saved, string needed) =>
        new(
            $"The saved model is of the kind '{(saved.Only is null ? BatchKind : KindOf(saved.Only))}', and {needed} is needed "
                + $"here. Load it with FittedModel.{(saved.Only is null ? "ParseBatch" : "Parse")}."
        );

    private static string KindOf(Model model) => model is ChainModel ? ChainFormat.Kind : MixtureFormat.Kind;

    private static void WriteHeader(Utf8JsonWriter json, string kind)
    {
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("kind", kind);
    }

    private static int VersionOf(JsonElement root)
    {
        bool isObject = root.ValueKind == JsonValueKind.Object;
        if (!isObject || !root.TryGetProperty("format", out var format) || format.ToString() != Format)
            throw new FormatException(
                $"This is not a saved model: it has no \"format\": \"{Format}\". Give a file that was saved as a model."
            );
        int version = root.Whole("version", 1, int.MaxValue);
        return version <= Version
            ? version
            : throw new FormatException(
                $"The saved model has format version {version}, from a later release; this one reads versions 1 to {Version}. "
                    + $"Upgrade ArSelect, or fit and save the model again."
            );
    }

    private static Dictionary<string, Model> ReadBatch(JsonElement root)
    {
        var models = new Dictionary<string, Model>();
        foreach (var member in root.Field("models", JsonValueKind.Object).EnumerateObject())
        {
            models[member.Name] = ReadModel(member.Value);
            if (member.Value.TryGetProperty("name", out var name) && name.GetString() != member.Name)
                throw JsonFields.Damage($"the model of '{name}' stands under the name '{member.Name}'");
        }

        return models;
    }

    private static Model ReadModel(JsonElement root)
    {
        int version = VersionOf(root);
        bool hasChecksum = version > 1 || root.TryGetProperty(ModelChecksum.Field, out _);
        if (hasChecksum && root.Text(ModelChecksum.Field) != ModelChecksum.Of(root))
            throw new FormatException(
                "The saved model does not match its checksum, so it has been damaged or edited. Copy it again, or fit and save "
                    + "it again."
            );
        return root.Text("kind") switch
        {
            ChainFormat.Kind => ChainFormat.Read(root, HistoryFormat.Read(root, version), version),
            MixtureFormat.Kind => MixtureFormat.Read(root, HistoryFormat.Read(root, version), version),
            var kind => throw new FormatException(
                $"The saved model is of the kind '{kind}', which this release does not know. Load it with the release that "
                    + $"saved it."
            ),
        };
    }
}
