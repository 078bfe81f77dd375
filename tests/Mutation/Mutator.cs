using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ArSelect.Tests;

/// <summary>Damages a file in a few places, as bytes, as words or as a tree of JSON. The seed decides where and how.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Numbers =
    [
        .. "0 1 -1 2 3 12 0.5 -0.5 60 1000 16384 1048576 2958465 1e9 2147483647 -2147483648 4294967296".Split(' '),
        .. "9223372036854775807 1e18 1e154 1e308 -1e308 1e-308 5e-324 1e999".Split(' '),
    ];

    private static readonly string[] Words =
    [
        .. "|NaN|null|true|?|s|b|d|e|str|inlineStr|array|XFD1048576|A0|A1:XFD1048576|_xD800_".Split('|'),
        .. "\\ud800|\\u0000|P99999999Y".Split('|'),
        .. "0001-01-01|9999-12-31|9999-12-31T23:59:59.9999|2020-02-30|yearly|weekly|0_hours|1e99_seconds|date".Split('|'),
    ];

    private readonly Random random = new(seed);

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public byte[] Bytes(byte[] whole) =>
        Repeatedly(whole, bytes =>
        {
            int start = random.Next(bytes.Length + 1);
            int end = Math.Min(start + random.Next(1, 20), bytes.Length);
            return random.Next(8) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[start..]],
                3 => [.. bytes[..start], .. new byte[end - start], .. bytes[end..]],
                _ => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(start + 1, bytes.Length)..]],
            };
        });

    /// <summary>Changes values and whole elements or lines, so that the text mostly keeps its syntax.</summary>
    public string Text(string whole) =>
        Repeatedly(whole, text =>
        {
            bool isValue = random.Next(3) > 0;
            var matches = (isValue ? Value() : Element()).Matches(text);
            if (matches.Count == 0)
                return text;
            var match = Pick(matches);
            string other = Pick(matches).Value;
            string[] choices = isValue ? [Pick(Numbers), Pick(Words), other] : ["", other, match.Value + other];
            return text[..match.Index] + Pick(choices) + text[(match.Index + match.Length)..];
        });

    public JsonNode Tree(JsonNode whole) => Repeatedly(whole.DeepClone(), Changed);

    private JsonNode Changed(JsonNode root)
    {
        // Choosing the field first meets a setting as often as a long list, which a choice among all nodes would not.
        JsonNode[][] fields = [.. Descendants(root).GroupBy(FieldOf).Select(field => field.ToArray())];
        if (fields.Length == 0)
            return root;
        var node = Pick(Pick(fields));
        JsonNode? Parsed(params string[] texts) => JsonNode.Parse(Pick(texts));
        switch (random.Next(10), node.Parent)
        {
            case (0, JsonObject parent):
                parent.Remove(node.GetPropertyName());
                break;
            case (0, JsonArray items):
                items.Remove(node);
                break;
            case (1, JsonArray items):
                items.Add(node.DeepClone());
                break;
            case (1, _):
                node.ReplaceWith(Pick(Pick(fields)).DeepClone());
                break;
            case (2, _):
                node.ReplaceWith(Parsed("null", "[]", "{}", "true", "false", $"[{Pick(Numbers)}]", Pick(Numbers)));
                break;
            default:
                node.ReplaceWith(OfSameKind(node));
                break;
        }

        return root;
    }

    /// <summary>Another value that passes a check of its type, and so goes further.</summary>
    private JsonNode? OfSameKind(JsonNode node) =>
        node switch
        {
            JsonArray items => new JsonArray([.. items.Take(random.Next(items.Count)).Select(item => item?.DeepClone())]),
            JsonObject => node.DeepClone(),
            _ when node.GetValueKind() == JsonValueKind.Number => JsonNode.Parse(Pick(Numbers)),
            _ when node.GetValueKind() == JsonValueKind.String => Text((string)node!),
            _ => node.GetValueKind() == JsonValueKind.False,
        };

    private static string FieldOf(JsonNode node) =>
        node.Parent switch
        {
            JsonArray items => $"{FieldOf(items)}[]",
            JsonObject => node.GetPropertyName(),
            _ => "",
        };

    private static IEnumerable<JsonNode> Descendants(JsonNode node)
    {
        var children = node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));
    }

    private T Repeatedly<T>(T item, Func<T, T> change)
    {
        for (int changes = Pick([1, 1, 1, 2, 3]); changes > 0; changes--)
            item = change(item);
        return item;
    }

    // A quoted word, a number, or the word that ends a line.
    [GeneratedRegex("""(?<=["'])[\w:.+-]+(?=["'])|-?\d[\d.]*|\w+$""", RegexOptions.Multiline)]
    private static partial Regex Value();

    // An XML element or attribute, or a short line.
    [GeneratedRegex(
        """<\w+[^<>]*/>|<(c|v|f|is|t|si)\b[^<>]*(?<!/)>.*?</\1>| \w+="[^"]*"|^[^<\n].{0,900}\n""",
        RegexOptions.Multiline
    )]
    private static partial Regex Element();
}
