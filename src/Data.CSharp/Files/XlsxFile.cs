using System.Xml;

namespace ArSelect.Data;

/// <summary>
/// An .xlsx file, read from its XML. ExcelDataReader gives an error cell as an empty one and refuses some valid files.
/// This reads what the sheets share: the text, the formats and the settings.
/// </summary>
internal sealed class XlsxFile(Stream stream) : IWorkbookFile
{
    /// <summary>Stands for a formula without a result.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private readonly List<CellFormat> formats = [];
    private bool hasChain;
    private bool isDue;

    public XlsxPackage Package { get; } = new(stream);

    public List<string> SharedStrings { get; } = [];

    public bool From1904 { get; private set; }

    public List<Sheet> Sheets()
    {
        string book = Package.Links("").Find(link => link.Kind == "officeDocument")?.Path ?? "xl/workbook.xml";
        var links = Package.Links(book);
        string Part(string kind) => links.Find(link => link.Kind == kind)?.Path ?? $"xl/{kind}.xml";
        var strings = Package.Elements(Part("sharedStrings")).Where(xml => xml.LocalName == "si");
        SharedStrings.AddRange(strings.Select(XlsxXml.RichText));
        ReadFormats(Part("styles"));

        hasChain = Package.Has(Part("calcChain"));
        var paths = links.ToLookup(link => link.Id, link => link.Path);
        var sheets = new List<Sheet>();
        foreach (var xml in Package.Elements(book))
        {
            if (xml.LocalName == "workbookPr")
                From1904 |= xml.IsSet("date1904");
            else if (xml.LocalName == "calcPr")
                isDue = xml.IsSet("fullCalcOnLoad") || xml.IsCleared("calcCompleted") || xml.IsCleared("calcOnSave");
            else if (xml.LocalName == "sheet" && SheetAt(xml, paths) is { } sheet)
                sheets.Add(sheet);
        }

        return sheets;
    }

    /// <summary>Only a program that computes formulas records their chain. Another may have added to its work since.</summary>
    public Calculation CalculationOf(bool isSheetDue) =>
        (hasChain, isDue || isSheetDue) switch
        {
            (true, false) => Calculation.Done,
            (false, true) => Calculation.Due,
            _ => Calculation.Unknown,
        };

    public CellFormat FormatOf(XmlReader cell) => formats.ElementAtOrDefault(cell.Whole("s") ?? 0);

    public void Dispose() => Package.Dispose();

    /// <summary>The sheet that an element lists; null if it names no part, as for an old module of macros.</summary>
    private XlsxSheet? SheetAt(XmlReader xml, ILookup<string?, string> paths)
    {
        string name = XlsxXml.Unescaped(xml["name"] ?? "");
        bool isVisible = xml.Given("state") is null or "visible";
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName != "id" || string.IsNullOrWhiteSpace(xml.Value))
                continue;

            // Passing over a sheet that is lost could mean reading another in its place.
            string path = paths[xml.Value].FirstOrDefault() ?? "";
            return Package.Has(path) || !isVisible
                ? new(this, name, isVisible, path)
                : throw new InvalidDataException("A sheet's part is missing.");
        }

        return null;
    }

    private void ReadFormats(string path)
    {
        var custom = new Dictionary<int, CellFormat>();
        var ids = new List<int>();
        string section = "";
        foreach (var xml in Package.Elements(path))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if (section == "numFmts" && xml.LocalName == "numFmt" && xml.Whole("numFmtId") is int id)
                custom[id] = CellFormats.Of(xml["formatCode"] ?? "");
            else if (section == "cellXfs" && xml.LocalName == "xf")
                ids.Add(xml.Whole("numFmtId") ?? 0);
        }

        formats.AddRange(ids.Select(id => custom.GetValueOrDefault(id, CellFormats.BuiltIn(id))));
    }
}
