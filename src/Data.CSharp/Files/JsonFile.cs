using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>JSON, or one JSON value a line, as a grid with a row for each record.</summary>
internal static partial class JsonFile
{
    private const int Deepest = 64;

    public static bool Is(string text) =>
        text.AsSpan().TrimStart() is ['{' or '[' or '`' or '/' or '#', ..]
        && Opening().IsMatch(text.AsSpan(0, Math.Min(text.Length, 4096)));

    public static Grid Read(string text, ReadOptions options, Remarks remarks)
    {
        if (options.Skip > 0)
            throw new UserError("--skip is for lines of text, and this file is JSON. Leave it out.");
        try
        {
            using var document = JsonDocument.Parse(
                AsOneValue(Standard(text)),
                new() { MaxDepth = Deepest + 1, AllowTrailingCommas = true }
            );
            var tables = JsonTables.In(document.RootElement);
            string list = UserError.Some([.. tables.Select((table, i) => $"{i + 1} is {UserError.Quote(table.Path)}")]);
            if (tables.Count == 0)
                throw new UserError("The JSON holds no list of records or values, so the series is empty. Give one that does.");
            if (options.Table > tables.Count || (options.Table is null && tables.Count > 1))
                throw new UserError($"The JSON holds {tables.Count} table(s): {list}. Choose one with --table and its number.");
            var chosen = tables[(options.Table ?? 1) - 1];
            if (chosen.Path.Length > 0)
                remarks.Notes.Add($"Read {UserError.Quote(chosen.Path)} from the JSON.");
            return JsonGrid.Of(chosen, remarks);
        }
        catch (JsonException error)
        {
            throw new UserError(
                $"The JSON is damaged, cut short or nested more than {Deepest} deep at line {error.LineNumber + 1}. Correct it "
                    + "or fetch it again; a missing value is null."
            );
        }
        catch (InvalidOperationException)
        {
            throw new UserError("The JSON holds a string with an invalid \\u escape. Correct it.");
        }
    }

    /// <summary>The text without lines of comment or Markdown's fences, and with null for the NaN that Python writes.</summary>
    private static string Standard(string text) =>
        Array.Exists(["NaN", "```", "\n//", "\n#"], mark => text.Contains(mark, StringComparison.Ordinal))
        || text is ['/' or '#', ..]
            ? Extension().Replace(text, match => match.Value == "NaN" ? "null" : match.Groups["string"].Value)
            : text;

    /// <summary>The text's bytes, with several values in a row made into one array.</summary>
    private static ReadOnlyMemory<byte> AsOneValue(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                AllowMultipleValues = true,
                AllowTrailingCommas = true,
                MaxDepth = Deepest,
            }
        );
        var values = new List<Range>();
        while (reader.Read())
        {
            int start = (int)reader.TokenStartIndex;
            reader.Skip();
            values.Add(start..(int)reader.BytesConsumed);
        }

        if (values.Count == 1)
            return bytes;
        using var joined = new MemoryStream(bytes.Length + values.Count + 2);
        joined.WriteByte((byte)'[');
        foreach (var value in values)
        {
            joined.Write(bytes.AsSpan(value));
            joined.WriteByte((byte)',');
        }

        joined.WriteByte((byte)']');
        return joined.GetBuffer().AsMemory(0, (int)joined.Length);
    }

    [GeneratedRegex(@"(?<string>""(?>[^""\\\n]+|\\.)*"")|\bNaN\b|^(```|//|#).*", RegexOptions.Multiline)]
    private static partial Regex Extension();

    // A title in brackets, and the [1] that R prints, are not JSON.
    [GeneratedRegex(@"^\s*(?>(```|//|#).*\s*)*(\{\s*[""}]|\[\s*([\[{""\]]|(null|NaN|-?[0-9][-+0-9.eE]*)\s*,))")]
    private static partial Regex Opening();
}
