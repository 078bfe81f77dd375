using System.Buffers;
using System.Globalization;
using System.Text.Json;

namespace ArSelect.Saving;

/// <summary>Writes and reads the fields of a saved model. A field that is missing or out of range is named.</summary>
internal static class JsonFields
{
    // A double takes at most 24 characters, as in -1.2345678901234567E-308.
    private const int LongestNumber = 24;

    /// <summary>Writes numbers on one line, with null for a gap.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        var text = new ArrayBufferWriter<byte>();
        Span<byte> digits = stackalloc byte[LongestNumber];
        text.Write("["u8);
        foreach (double number in numbers)
        {
            text.Write(text.WrittenCount > 1 ? ", "u8 : []);
            _ = number.TryFormat(digits, out int length, "R", CultureInfo.InvariantCulture);
            text.Write(double.IsNaN(number) ? "null"u8 : digits[..length]);
        }

        text.Write("]"u8);
        json.WritePropertyName(name);
        json.WriteRawValue(text.WrittenSpan, skipInputValidation: true);
    }

    public static void WriteWhole(this Utf8JsonWriter json, string name, int? number)
    {
        if (number is int value)
            json.WriteNumber(name, value);
        else
            json.WriteNull(name);
    }

    public static void WriteChoice<T>(this Utf8JsonWriter json, string name, T choice)
        where T : struct, Enum => json.WriteString(name, Spelling(choice));

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            fields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static FormatException Damage(string cause) => new($"The saved model is damaged: {cause}. Fit and save it again.");

    public static FormatException Damaged(string name) => Damage($"its field '{name}' is missing or invalid");

    public static JsonElement Field(this JsonElement owner, string name, JsonValueKind kind) =>
        owner.Any(name) is var field && field.ValueKind == kind ? field : throw Damaged(name);

    public static bool IsNull(this JsonElement owner, string name) => owner.Any(name).ValueKind == JsonValueKind.Null;

    public static bool Truth(this JsonElement owner, string name) =>
        owner.Any(name) is { ValueKind: JsonValueKind.True or JsonValueKind.False } field
            ? field.GetBoolean()
            : throw Damaged(name);

    public static string Text(this JsonElement owner, string name) => owner.Field(name, JsonValueKind.String).GetString()!;

    public static double Number(this JsonElement owner, string name, double least = double.MinValue) =>
        Finite(owner.Any(name), name) is var number && number >= least ? number : throw Damaged(name);

    public static int Whole(this JsonElement owner, string name, int least, int most) =>
        owner.Number(name, least) is var number && number <= most && double.IsInteger(number) ? (int)number : throw Damaged(name);

    public static int? WholeOrNull(this JsonElement owner, string name) =>
        owner.IsNull(name) ? null : owner.Whole(name, 0, Limits.Values);

    /// <summary>Finite numbers, as many as is said if it is; and NaN for null if there may be gaps.</summary>
    public static double[] Numbers(this JsonElement owner, string name, int? count = null, bool gaps = false)
    {
        double[] numbers =
        [
            .. owner.Items(name).Select(item => gaps && item.ValueKind == JsonValueKind.Null ? double.NaN : Finite(item, name)),
        ];
        return numbers.Length == (count ?? numbers.Length) ? numbers : throw Damaged(name);
    }

    public static int[] Wholes(this JsonElement owner, string name) =>
        Array.ConvertAll(
            owner.Numbers(name),
            number => double.IsInteger(number) && number is >= 0 and <= int.MaxValue ? (int)number : throw Damaged(name)
        );

    public static IEnumerable<JsonElement> Items(this JsonElement owner, string name) =>
        owner.Field(name, JsonValueKind.Array).EnumerateArray();

    /// <summary>The items of a list that a file need not have.</summary>
    public static IEnumerable<JsonElement> OptionalItems(this JsonElement owner, string name) =>
        owner.Has(name) ? owner.Items(name) : [];

    public static bool Has(this JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out _);

    public static T Choice<T>(this JsonElement owner, string name)
        where T : struct, Enum =>
        Array.FindAll(Enum.GetValues<T>(), choice => Spelling(choice) == owner.Text(name)) is [var found]
            ? found
            : throw Damaged(name);

    private static string Spelling<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static JsonElement Any(this JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var field) ? field : throw Damaged(name);

    private static double Finite(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw Damaged(name);
}
