using System.Security.Cryptography;
using System.Text.Json;

namespace ArSelect.Saving;

/// <summary>
/// SHA-256 of what a saved model says, and not of how it is written. Other programs indent JSON, sort its fields and spell its
/// numbers in their own ways, and none of that does harm.
/// </summary>
internal static class ModelChecksum
{
    public const string Field = "checksum";

    /// <summary>The checksum of every field of an object but the checksum's own.</summary>
    public static string Of(JsonElement model)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        WriteFields(writer, model.EnumerateObject().Where(field => field.Name != Field));
        return Convert.ToHexStringLower(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    private static void WriteFields(BinaryWriter writer, IEnumerable<JsonProperty> fields)
    {
        JsonProperty[] sorted = [.. fields.OrderBy(field => field.Name, StringComparer.Ordinal)];
        writer.Write(sorted.Length);
        foreach (var field in sorted)
        {
            writer.Write(field.Name);
            Write(writer, field.Value);
        }
    }

    /// <summary>
    /// Every value starts with its kind, and every list and text with its length, so no two give the same bytes.
    /// </summary>
    private static void Write(BinaryWriter writer, JsonElement value)
    {
        writer.Write((byte)value.ValueKind);
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                WriteFields(writer, value.EnumerateObject());
                break;
            case JsonValueKind.Array:
                writer.Write(value.GetArrayLength());
                foreach (var item in value.EnumerateArray())
                    Write(writer, item);
                break;
            case JsonValueKind.String:
                writer.Write(value.GetString()!);
                break;
            case JsonValueKind.Number:
                // Adding zero turns −0 into 0.
                writer.Write(value.TryGetDouble(out double number) ? number + 0.0 : double.NaN);
                break;
        }
    }
}
