using System.Text.Json;
using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>The records at some place in a JSON document.</summary>
internal sealed record JsonTable(string Path, int Count, IEnumerable<IEnumerable<JsonField>> Records);

/// <summary>One cell of a record, under the name of its column.</summary>
internal readonly record struct JsonField(string Name, SheetCell Cell);

/// <summary>Flattens a JSON record into named cells.</summary>
internal static partial class JsonRecords
{
    /// <summary>Starts the name of a field that has only a position.</summary>
    public const char Unnamed = '\0';

    /// <summary>The name of the field that holds the key under which a record stands. It comes first.</summary>
    public const string Key = "\0key";

    public static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    public static string Joined(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    public static SheetCell Cell(JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? new(value.GetString()!)
            : new(value.GetRawText(), value.ValueKind == JsonValueKind.Number);

    /// <summary>A record's fields, with those of an inner object as country.id. A list inside a record is left out.</summary>
    public static List<JsonField> Fields(JsonElement record, string[] names)
    {
        var fields = new List<JsonField>();
        void Add(JsonElement value, string name)
        {
            if (IsScalar(value))
                fields.Add(new(name.Length == 0 ? $"{Unnamed}" : name, Cell(value)));
            else if (value.ValueKind == JsonValueKind.Object)
                foreach (var property in value.EnumerateObject())
                    Add(property.Value, Joined(name, property.Name));
        }

        if (record.ValueKind == JsonValueKind.Array)
            foreach (var (i, item) in record.EnumerateArray().Index())
                Add(item, names.ElementAtOrDefault(i) ?? $"{Unnamed}{i}");
        else if (record.ValueKind != JsonValueKind.Null)
            Add(record, "");
        return fields;
    }

    /// <summary>A row's item in pandas' index: its key, or a field for each level, named as pandas names them.</summary>
    public static IEnumerable<JsonField> IndexFields(JsonElement item) =>
        item.ValueKind == JsonValueKind.Array
            ? item.EnumerateArray().Select((level, i) => new JsonField($"level_{i}", Cell(level)))
            : [new(Key, Cell(item))];

    /// <summary>Likewise for a record's key, in which pandas writes several levels as a tuple: ('north', 2019, 12).</summary>
    public static IEnumerable<JsonField> KeyFields(string key) =>
        Tuple().Match(key) is { Success: true } tuple
            ? tuple.Groups["level"].Captures.Select((level, i) => new JsonField($"level_{i}", new(level.Value)))
            : [new(Key, new(key))];

    [GeneratedRegex(
        @"^\((((?<level>-?[0-9.]+)|'(?<level>[^']*)'|(Timestamp|Period)\('(?<level>[^']*)'[^)]*\))(, |\)$)){2,}$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Tuple();
}
