using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace ArSelect.Data;

/// <summary>
/// An .xlsx file, read from its XML. ExcelDataReader gives an error cell as an empty one and refuses some valid files.
/// Elements are known by their local names, which the strict and the transitional form share.
/// </summary>
internal sealed class XlsxFile(Stream stream) : IWorkbookFile
{
    /// <summary>Stands for a formula without a result.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const int Deepest = 64;

    private readonly ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);
    private readonly List<string> strings = [];
    private readonly List<CellFormat> formats = [];
    private readonly StringBuilder buffer = new();

    public bool From1904 { get; private set; }

    public List<Sheet> Sheets()
    {
        if (archive.Entries.Sum(entry => entry.Length) > Sources.Limit)
            throw Sources.TooLarge("The workbook, unpacked,");
        string book = Links("").Find(link => link.Kind == "officeDocument").Path ?? "xl/workbook.xml";
        var links = Links(book);
        string Part(string kind) => links.Find(link => link.Kind == kind).Path ?? $"xl/{kind}.xml";
        strings.AddRange(Elements(Part("sharedStrings")).Where(xml => xml.LocalName == "si").Select(RichText));
        ReadFormats(Part("styles"));

        var sheets = new List<Sheet>();
        foreach (var xml in Elements(book))
        {
            From1904 |= xml.LocalName == "workbookPr" && xml["date1904"] is "1" or "true";
            if (xml.LocalName != "sheet")
                continue;
            string name = xml["name"] ?? "";
            bool isVisible = xml["state"] is null or "visible";
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == "id")
                    sheets.Add(new(name, isVisible, Cells(links.First(link => link.Id == xml.Value).Path)));
            }
        }

        return sheets;
    }

    public void Dispose() => archive.Dispose();

    private static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    /// <summary>The column of a reference such as AB12, from 0.</summary>
    private static int ColumnOf(string reference)
    {
        int column = 0;
        for (int i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]) && column <= MostColumns; i++)
            column = (26 * column) + (char.ToUpperInvariant(reference[i]) - 'A' + 1);
        return column - 1;
    }

    /// <summary>The reader at each element of a part; none if there is no such part.</summary>
    private IEnumerable<XmlReader> Elements(string path)
    {
        var entry =
            archive.GetEntry(path)
            ?? archive.Entries.FirstOrDefault(each =>
                each.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
            );
        if (entry is null)
            yield break;
        using var bytes = Packing.Checked(entry);
        using var xml = XmlReader.Create(bytes, new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true });
        while (Inside(xml, -1))
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    /// <summary>Moves to the next node, and says whether it is still inside the element at some depth.</summary>
    private static bool Inside(XmlReader xml, int depth) =>
        xml.Read()
        && (xml.Depth <= Deepest ? xml.Depth > depth : throw new InvalidDataException("The XML is nested too deeply."));

    /// <summary>The parts that a part refers to.</summary>
    private List<(string? Id, string Kind, string Path)> Links(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(xml => xml.LocalName == "Relationship")
                .Select(xml => (xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Resolved(folder, xml["Target"] ?? ""))),
        ];
    }

    private static string Resolved(string folder, string target)
    {
        var steps = new Stack<string>();
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/', '\\'))
        {
            if (step == "..")
                steps.TryPop(out _);
            else if (step is not ("" or "."))
                steps.Push(step);
        }

        return string.Join('/', steps.Reverse());
    }

    private void ReadFormats(string path)
    {
        var custom = new Dictionary<int, CellFormat>();
        string section = "";
        foreach (var xml in Elements(path))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if (section == "numFmts" && xml.LocalName == "numFmt")
                custom[Whole(xml["numFmtId"])] = CellFormats.Of(xml["formatCode"] ?? "");
            else if (section == "cellXfs" && xml.LocalName == "xf" && Whole(xml["numFmtId"]) is var id)
                formats.Add(custom.GetValueOrDefault(id, CellFormats.BuiltIn(id)));
        }
    }

    private IEnumerable<(int, int, SheetCell)> Cells(string path)
    {
        int row = 0;
        int column = -1;
        bool? isEarly = null;
        Func<bool> hasEarlierDates = () => isEarly ??= HasNegativeDate(path);
        foreach (var xml in Elements(path))
        {
            if (xml.LocalName == "row" && xml.Depth == 2)
            {
                row = xml["r"] is string number ? Whole(number) : row + 1;
                column = -1;
            }
            else if (xml.LocalName == "c" && xml.Depth == 3)
            {
                column = xml["r"] is string reference ? ColumnOf(reference) : column + 1;
                if (row is < 1 or > MostRows || column is < 0 or >= MostColumns)
                    throw new InvalidDataException("A cell lies outside the sheet.");
                var cell = Cell(xml, hasEarlierDates);
                if (!string.IsNullOrWhiteSpace(cell.Text))
                    yield return (row, column, cell);
            }
        }
    }

    private bool HasNegativeDate(string path) =>
        Elements(path)
            .Any(xml => xml.LocalName == "c" && FormatOf(xml) == CellFormat.Date && Content(xml, out _).StartsWith('-'));

    private CellFormat FormatOf(XmlReader cell) => formats.ElementAtOrDefault(Whole(cell["s"]));

    private SheetCell Cell(XmlReader xml, Func<bool> hasEarlierDates)
    {
        string? type = xml["t"];
        var format = FormatOf(xml);
        string value = Content(xml, out bool hasFormula);
        return type switch
        {
            // A program that writes formulas without computing them leaves no value, and that is not a missing one.
            null or "n" when value.Length == 0 && hasFormula => new(Uncalculated),
            _ when value.Length == 0 => SheetCell.Empty,
            "s" => new(strings[Whole(value)]),
            "b" => new(value is "1" or "true" ? "True" : "False"),
            "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date) => value
                is [_, _, ':', ..]
                ? SheetCell.OfClock(date)
                : SheetCell.OfDate(date),
            null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                CellFormats.Cell(number, format, From1904, hasEarlierDates),
            _ => new(value),
        };
    }

    private string RichText(XmlReader xml) => Content(xml, out _);

    /// <summary>The value or the runs of text inside an element, without phonetic guides.</summary>
    private string Content(XmlReader xml, out bool hasFormula)
    {
        hasFormula = false;
        if (xml.IsEmptyElement)
            return "";
        buffer.Clear();
        bool isWanted = false;
        bool isGuide = false;
        for (int depth = xml.Depth; Inside(xml, depth);)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                hasFormula |= xml.LocalName == "f";
                isGuide = xml.LocalName == "rPh" ? opens : isGuide;
                isWanted = opens && !isGuide && xml.LocalName is "v" or "t";
            }
            else if (isWanted)
            {
                buffer.Append(xml.Value);
            }
        }

        return buffer.Replace("_x000D_", "").ToString();
    }
}
