using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ArSelect.Reports;

/// <summary>
/// A JSON object, in the order written. Values are strings, numbers, booleans, choices, sequences, objects or null.
/// </summary>
internal sealed class Fields : OrderedDictionary<string, object?>
{
    /// <summary>A row of a table as an object, so that JSON and CSV share their names.</summary>
    public static Fields Of(IEnumerable<string> names, IEnumerable<object?> values)
    {
        var fields = new Fields();
        foreach (var (name, value) in names.Zip(values))
            fields[name] = value;
        return fields;
    }

    public Fields With(Fields more)
    {
        foreach (var (name, value) in more)
            this[name] = value;
        return this;
    }
}

/// <summary>JSON at full precision, with null for a number that is not finite.</summary>
internal static class JsonFormat
{
    public static void Write(Fields fields, Stream stream)
    {
        Write(fields, stream, indented: true);
        stream.Write("\n"u8);
    }

    /// <summary>The same without spaces, for keeping. Its parsed elements can be written again as values.</summary>
    public static byte[] Compact(Fields fields)
    {
        using var stream = new MemoryStream();
        Write(fields, stream, indented: false);
        return stream.ToArray();
    }

    private static void Write(Fields fields, Stream stream, bool indented)
    {
        var options = new JsonWriterOptions { Indented = indented, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var writer = new Utf8JsonWriter(stream, options);
        Write(writer, fields);
    }

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string or Criterion:
                writer.WriteStringValue(value.ToString());
                break;
            case Enum choice:
                writer.WriteStringValue(Words.Of(choice));
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case null or double:
                writer.WriteNullValue();
                break;
            case JsonElement element:
                element.WriteTo(writer);
                break;
            case Fields fields:
                writer.WriteStartObject();
                foreach (var (name, field) in fields)
                {
                    writer.WritePropertyName(name);
                    Write(writer, field);
                }

                writer.WriteEndObject();
                break;
            default:
                writer.WriteStartArray();
                foreach (object? item in (IEnumerable)value)
                    Write(writer, item);
                writer.WriteEndArray();
                break;
        }

        if (writer.BytesPending > 1 << 16)
            writer.Flush();
    }
}
