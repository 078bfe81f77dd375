using System.IO.Compression;
using System.Xml;

namespace ArSelect.Data;

/// <summary>A reference from one part of a package to another. Its kind is the last word of its type.</summary>
internal sealed record PartLink(string? Id, string Kind, string Path);

/// <summary>The zip of an .xlsx file: its XML parts and the links between them (ECMA-376, part 2).</summary>
internal sealed class XlsxPackage : IDisposable
{
    private readonly ZipArchive archive;

    // Parts are named without regard to letter case. Some programs write their names with \ or a leading /.
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxPackage(Stream stream)
    {
        archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => entry.Length) > Sources.Limit)
            throw Sources.TooLarge("The workbook, unpacked,");
        foreach (var entry in archive.Entries)
            parts.TryAdd(Resolved("", entry.FullName), entry);
    }

    public bool Has(string path) => parts.ContainsKey(path);

    /// <summary>The reader at each element of a part; none if there is no such part.</summary>
    public IEnumerable<XmlReader> Elements(string path)
    {
        if (!parts.TryGetValue(path, out var entry))
            yield break;
        using var bytes = Packing.Checked(entry);
        using var xml = XmlReader.Create(bytes, new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true });
        while (xml.MoveInside(-1))
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;

            // Alternative content (part 3) comes twice: as a choice for programs that know some extension, and as a fallback.
            if (xml.LocalName == "Choice")
                xml.MoveToEnd();
            else
                yield return xml;
        }
    }

    /// <summary>The parts that a part refers to.</summary>
    public List<PartLink> Links(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(xml => xml.LocalName == "Relationship" && xml.Given("Target") is not null)
                .Select(xml => new PartLink(xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Resolved(folder, xml["Target"]!))),
        ];
    }

    public void Dispose() => archive.Dispose();

    private static string Resolved(string folder, string target)
    {
        var steps = new Stack<string>();
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/', '\\'))
        {
            if (step == "..")
                steps.TryPop(out _);
            else if (step is not ("" or "."))
                steps.Push(Uri.UnescapeDataString(step));
        }

        return string.Join('/', steps.Reverse());
    }
}
