using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace ArSelect.Data;

/// <summary>A cell as an .xlsx file stores it (ECMA-376, part 1, 18.3.1.4), and what that means.</summary>
/// <param name="Type">The attribute t (ST_CellType, 18.18.11).</param>
/// <param name="Format">What its style says that a number is.</param>
internal readonly partial record struct XlsxCell(string Type, CellFormat Format)
{
    /// <summary>The element v; null if there is none.</summary>
    public string? Value { get; private init; }

    public string? InlineText { get; private init; }

    public bool HasFormula { get; private init; }

    /// <summary>The cells that this one's formula fills, if it is an array formula or a data table.</summary>
    public string? ArrayRange { get; private init; }

    /// <summary>Reads an element c to its end.</summary>
    public static XlsxCell Read(XmlReader xml, XlsxFile book)
    {
        var cell = new XlsxCell(xml.Given("t") ?? "n", book.FormatOf(xml));
        if (xml.IsEmptyElement)
            return cell;
        for (int depth = xml.Depth; xml.MoveInside(depth);)
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            cell = xml.LocalName switch
            {
                "v" when cell.Value is not null => throw new InvalidDataException("A cell has two values."),
                "v" => cell with { Value = xml.PlainText().Trim() },
                "is" => cell with { InlineText = xml.RichText() },
                "t" when xml.Depth == depth + 1 => cell with { InlineText = xml.PlainText() },
                "f" => cell with { HasFormula = true, ArrayRange = xml["t"] is "array" or "dataTable" ? xml["ref"] : null },
                _ => cell,
            };
        }

        return cell;
    }

    public SheetCell Content(XlsxFile book, Func<bool> hasEarlierDates)
    {
        // Some programs give an inline string a value too, which is either a copy or meaningless.
        if (InlineText is not null && (Type == "inlineStr" || string.IsNullOrEmpty(Value)))
            return new(InlineText);

        // Empty text is a result, but no value at all means that the formula was never computed.
        if (string.IsNullOrEmpty(Value))
            return HasFormula && (Value is null || Type == "n") ? new(XlsxFile.Uncalculated) : SheetCell.Empty;
        return Type switch
        {
            "s" => new(book.SharedStrings[int.Parse(Value, CultureInfo.InvariantCulture)]),
            "b" => SheetCell.Of(XlsxXml.IsTrue(Value)),
            "n" or "d" when double.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                CellFormats.Cell(number, Format, book.From1904, hasEarlierDates),
            "d" => IsoTime(Value),
            _ => new(Value),
        };
    }

    /// <summary>A date, a clock time or a duration in ISO 8601. Any other text stays as it is.</summary>
    private SheetCell IsoTime(string text)
    {
        if (text is ['P', ..] or ['-', 'P', ..])
            return Duration(text);
        bool isClock = text is ['T', ..] or [_, _, ':', ..];
        string whole = isClock ? $"1899-12-30T{text.TrimStart('T')}" : text;
        if (IsoForm().Match(whole) is not { Success: true } form)
            return new(text);

        // The zone is kept as it is written, so the machine's own plays no part.
        if (!DateTime.TryParse(form.Groups["local"].ValueSpan, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
            return new(text);
        if (isClock || (Format == CellFormat.Clock && time is { Year: 1899, Month: 12, Day: >= 30 }))
            return SheetCell.OfClock(time);
        var date = SheetCell.OfDate(time);
        string zone = form.Groups["zone"].Value;
        if (zone.Length == 0)
            return date;
        return new(string.Create(CultureInfo.InvariantCulture, $"{date.Time:yyyy-MM-ddTHH:mm:ss.FFF}{zone}"));
    }

    /// <summary>A duration is in hours, as is one stored as a number.</summary>
    private static SheetCell Duration(string text)
    {
        try
        {
            return SheetCell.Of(XmlConvert.ToTimeSpan(text).TotalHours);
        }
        catch (FormatException)
        {
            return new(text);
        }
    }

    [GeneratedRegex(@"^(?<local>\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?)(?<zone>Z|[-+]\d\d(:?\d\d)?)?$")]
    private static partial Regex IsoForm();
}
