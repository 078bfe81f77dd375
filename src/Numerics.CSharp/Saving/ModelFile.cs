using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ArSelect.Saving;

/// <summary>
/// The envelope of a saved model: a JSON object with its format, version, kind and labels. The kind says which other
/// fields follow, so a version can gain kinds. Numbers are written to the digit that reads them back exactly.
/// </summary>
internal static class ModelFile
{
    public const string Format = "arselect-model";
    public const int Version = 1;

    public static string Write(string kind, IReadOnlyDictionary<string, string> labels, Action<Utf8JsonWriter> body)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("kind", kind);
            json.WriteStartObject("labels");
            foreach (var (name, value) in labels.OrderBy(label => label.Key, StringComparer.Ordinal))
                json.WriteString(name, value ?? "");
            json.WriteEndObject();
            body(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    /// <summary>Checks the envelope and reads the body. Whatever is wrong with either is a <see cref="FormatException"/>.</summary>
    public static T Read<T>(string text, string kind, Func<JsonElement, IReadOnlyDictionary<string, string>, T> body)
    {
        ArgumentNullException.ThrowIfNull(text);
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'));
            var root = document.RootElement;
            if (
                root.ValueKind != JsonValueKind.Object
                || !root.TryGetProperty("format", out var format)
                || format.ToString() != Format
            )
                throw new FormatException(
                    $"This is not a saved model: it has no \"format\": \"{Format}\". Give a file that was saved as a model."
                );
            int version = root.Whole("version", 1, int.MaxValue);
            if (version > Version)
                throw new FormatException(
                    $"The saved model has format version {version}, from a later release; this one reads version {Version}. Upgrade ArSelect, or fit and save the model again."
                );
            if (root.Text("kind") != kind)
                throw new FormatException(
                    $"The saved model is of the kind '{root.Text("kind")}', and '{kind}' is needed here. Load it with the release and the call that saved it."
                );
            var labels = root.Field("labels", JsonValueKind.Object);
            return body(
                root,
                labels.EnumerateObject().ToDictionary(label => label.Name, label => labels.Text(label.Name)).AsReadOnly()
            );
        }
        catch (JsonException error)
        {
            throw new FormatException(
                $"The saved model is cut short or is not JSON: it cannot be read from line {error.LineNumber + 1} on. Copy it again, or fit and save it again.",
                error
            );
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new FormatException($"The saved model is damaged: {error.Message} Fit and save it again.", error);
        }
    }
}
