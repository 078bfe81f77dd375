using ArSelect.Data;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

public class WorkbookTests
{
    [Theory]
    [InlineData("strict", 40, "2020-01-01")]
    [InlineData("dates-1904", 40, "2020-01-01")]
    [InlineData("before-1900", 40, "1871-01-01")]
    [InlineData("column-without-width", 40, null)]
    [InlineData("far-empty-cell", 13_000, null)]
    public void A_valid_workbook_is_read(string name, int count, string? start)
    {
        var file = Read(Sample(name));
        Assert.Equal(count, file.Series[0].Values.Length);
        Assert.Equal(start, file.Series[0].Times?.Label(0));
        Assert.Empty(file.Remarks.Warnings.Concat(file.Series[0].Remarks.Warnings));
    }

    [Fact]
    public void Error_cells_are_reported_and_can_be_taken_as_missing()
    {
        Expect.Mentions(Refusal(Sample("error-cells")), "lines 22, 23, 24", "--missing-value '#DIV/0!'");
        var options = new ReadOptions { MissingValues = ["#DIV/0!"], Missing = MissingRule.Model };
        Assert.Equal(3, Read(Sample("error-cells"), options).Series[0].Gaps);
    }

    [Theory]
    [InlineData("one-text-cell", null, 1.001)]
    [InlineData("one-text-cell", DecimalMark.Comma, 1.001)]
    [InlineData("three-decimals", null, 998)]
    [InlineData("three-decimals", DecimalMark.Comma, 998)]
    public void No_decimal_mark_applies_to_a_stored_number(string name, DecimalMark? mark, double first)
    {
        var file = Read(Sample(name), new() { Decimal = mark });
        Assert.Equal([first, 1.371, 1.741, 1.211], file.Series[0].Values[..4]);
        Assert.All(file.Series[0].Values.Where(value => value != first), value => Assert.InRange(value, 1, 2));
        Assert.Empty(file.Remarks.Warnings);
    }

    [Theory]
    [InlineData("[$-409]mmm\\-yy;@", "Date")]
    [InlineData("h:mm:ss.000", "Clock")]
    [InlineData("[h]:mm", "Duration")]
    [InlineData("0.0 \"days\"", "Number")]
    [InlineData("[Red]#,##0.00_)", "Number")]
    [InlineData("General\" m\"", "Number")]
    [InlineData("0.00E+00", "Number")]
    public void A_format_says_what_its_number_is(string code, string kind) => Assert.Equal(kind, $"{CellFormats.Of(code)}");

    [Fact]
    public void Serial_dates_without_a_format_count_from_the_workbooks_origin()
    {
        int[] days = [42_369, 42_400, 42_429, 42_460, 42_490, 42_521];
        string rows = Lines(days, (day, i) => $"<row><c><v>{day}</v></c><c><v>{Samples.Nile[i]}</v></c></row>");
        Assert.Equal("2020-07-01", Read(Xlsx(rows, settings: "<workbookPr date1904='1'/>")).Series[0].Next());
    }

    [Fact]
    public void Shared_text_is_joined_without_its_phonetic_guide()
    {
        const string Strings = "<si/><si><r><t>ra</t></r><r><t>in</t></r><rPh><t>x</t></rPh></si>";
        var series = Read(Xlsx($"<row><c t='s'><v>1</v></c></row>{Rows(5, 7, 2)}", strings: Strings)).Series[0];
        Assert.Equal("rain", series.Name);
        Assert.Equal([5, 7, 2], series.Values);
    }

    [Theory]
    [InlineData("<row><c><f>A1</f></c></row>", "no stored result")]
    [InlineData("<row/>", "missing value")]
    [InlineData("<row><c t='e'><f>A1</f><v>#REF!</v></c></row>", "#REF!")]
    public void A_cell_without_a_value_is_not_passed_over_beside_a_note(string row, string mention)
    {
        const string Header = "<row><c t='str'><v>x</v></c><c r='C1' t='str'><v>a note</v></c></row>";
        Expect.Mentions(Refusal(Xlsx(Header + Rows(5, 7, 2) + row + Rows(9, 4, 8))), "line 5", mention);
    }

    private static string Rows(params double[] values) => Lines(values, (value, _) => $"<row><c><v>{value}</v></c></row>");

    private static byte[] Sample(string name) => File.ReadAllBytes(Samples.PathOf($"inputs/workbooks/{name}.xlsx"));
}
