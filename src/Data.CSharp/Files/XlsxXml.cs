using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace ArSelect.Data;

/// <summary>
/// The attributes and text of a workbook's XML. Elements are known by their local names, which the strict and the
/// transitional form share.
/// </summary>
internal static partial class XlsxXml
{
    private const int Deepest = 64;

    /// <summary>An attribute; null if it is absent or, as some programs write it, empty.</summary>
    public static string? Given(this XmlReader xml, string attribute) =>
        xml[attribute]?.Trim() is { Length: > 0 } text ? text : null;

    public static int? Whole(this XmlReader xml, string attribute) =>
        xml.Given(attribute) is string text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public static bool IsSet(this XmlReader xml, string attribute) => IsTrue(xml.Given(attribute));

    public static bool IsCleared(this XmlReader xml, string attribute) => xml.Given(attribute) is "0" or "false";

    public static bool IsTrue(string? text) => text == "1" || "true".Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves to the next node, and says whether it is still inside the element at some depth.</summary>
    public static bool MoveInside(this XmlReader xml, int depth) =>
        xml.Read()
        && (xml.Depth <= Deepest ? xml.Depth > depth : throw new InvalidDataException("The XML is nested too deeply."));

    /// <summary>Moves from an element's start to its end.</summary>
    public static void MoveToEnd(this XmlReader xml)
    {
        int depth = xml.Depth;
        bool isInside = !xml.IsEmptyElement;
        while (isInside)
            isInside = xml.MoveInside(depth);
    }

    /// <summary>Reads to an element's end, and gives its text.</summary>
    public static string PlainText(this XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";
        int depth = xml.Depth;
        if (!xml.MoveInside(depth))
            return "";

        // Nearly always there is one node of text, which needs no copy.
        string first = xml.Value;
        StringBuilder? all = null;
        while (xml.MoveInside(depth))
            (all ??= new(first)).Append(xml.Value);
        return Unescaped(all?.ToString() ?? first);
    }

    /// <summary>Reads to the end of a shared or inline string, and gives its runs of text without phonetic guides.</summary>
    public static string RichText(this XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        for (int depth = xml.Depth; xml.MoveInside(depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" })
                text.Append(xml.PlainText());
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "rPh" or "Choice" })
                xml.MoveToEnd();
        }

        return text.ToString();
    }

    /// <summary>Text with each _xHHHH_ as the character that it stands for (ST_Xstring), and without carriage returns.</summary>
    public static string Unescaped(string text)
    {
        if (!text.Contains("_x", StringComparison.Ordinal))
            return text;
        string plain = Escape().Replace(text, match => $"{(char)Convert.ToUInt16(match.Groups[1].Value, 16)}");

        // Passing through UTF-8 replaces half a surrogate pair, which could not be written out again.
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(plain)).Replace("\r", "", StringComparison.Ordinal);
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
