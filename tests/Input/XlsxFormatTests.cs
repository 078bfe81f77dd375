using ArSelect.Data;
using static ArSelect.Tests.Reading;
using static ArSelect.Tests.Sheets;

namespace ArSelect.Tests;

/// <summary>What ECMA-376 allows a workbook to hold, and what programs write besides.</summary>
public class XlsxFormatTests
{
    [Theory]
    [InlineData("inline-string-with-value", 90)]
    [InlineData("iso-date-cells", 90.09)]
    [InlineData("empty-relationship", 90.09)]
    public void A_sample_gives_its_months(string name, double first)
    {
        var series = Read(Sample(name)).Series[0];
        Assert.Equal((40, first, "2023-05-01"), (series.Values.Length, series.Values[0], series.Next()));
    }

    [Theory]
    [InlineData("<c t='inlineStr'><v>0</v><is><t>90</t></is></c>", "90")]
    [InlineData("<c t='inlineStr'><is><t>90</t></is><v>90</v></c>", "90")]
    [InlineData("<c t='inlineStr'><v>90</v></c>", "90")]
    [InlineData("<c><v>90.5</v><is><t>91</t></is></c>", "90.5")]
    [InlineData("<c t='inlineStr'><is><r><t>a</t></r><r><t> </t></r><r><t>b</t></r><rPh><t>x</t></rPh></is></c>", "a b")]
    [InlineData("<c t='inlineStr'><is><t>a_x0020_b_x000D__x005F_x0041_</t></is></c>", "a b_x0041_")]
    [InlineData("<c t='str'><v>_xD83D__xDE00_ _xD83D_</v></c>", "\U0001F600 \uFFFD")]
    [InlineData("<c><v>1<![CDATA[2]]>3</v><extLst><ext><t>4</t></ext></extLst></c>", "123")]
    [InlineData("<c r='' s='' t=''><v> 1.5E+2 </v></c>", "150")]
    [InlineData("<c t='b'><v>1</v></c>", "TRUE")]
    [InlineData("<c t='b'><f>1=2</f><v>false</v></c>", "FALSE")]
    [InlineData("<c t='d'><v>2020-03-01</v></c>", "2020-03-01")]
    [InlineData("<c t='d'><v>2020-03-01T02:59:59.99999979045242400</v></c>", "2020-03-01 03:00:00")]
    [InlineData("<c t='d'><v>2020-03-01T01:30:00-05:00</v></c>", "2020-03-01T01:30:00-05:00")]
    [InlineData("<c t='d'><v>2020-03-01T00:00:00.000Z</v></c>", "2020-03-01T00:00:00Z")]
    [InlineData("<c t='d'><v>T08:30:00</v></c>", "08:30:00")]
    [InlineData("<c t='d'><v>PT1H30M</v></c>", "1.5")]
    [InlineData("<c t='d' s='1'><v>43891</v></c>", "2020-03-01")]
    public void A_cell_gives_its_content(string cell, string text) =>
        Assert.Equal([text], GridOf(Xlsx($"<row>{cell}</row>")).Names(0));

    [Fact]
    public void A_boolean_in_the_old_format_is_spelled_the_same() =>
        Assert.Equal(["TRUE", "FALSE"], GridOf(File.ReadAllBytes(Samples.PathOf("inputs/workbooks/merged.xls"))).Column(3)[1..3]);

    [Fact]
    public void Rows_without_numbers_stand_where_their_cells_say()
    {
        Expect.Mentions(Refusal(Sample("rows-without-numbers")), "missing value", "line 12");
        var grid = GridOf(Xlsx($"<row><c r='B3'><v>5</v></c>{Number(7)}</row><row r=''><c r='B'><v>2</v></c></row>"));
        Assert.Equal(["", "5", "7"], grid.Names(0));
        Assert.Equal((3, 4, "2"), (grid.Line(0), grid.Line(1), grid.Name(1, 1)));
    }

    [Theory]
    [InlineData("<xf/>", "<xf numFmtId=''/>")]
    [InlineData("<xf/>", "<AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>")]
    [InlineData("<xf numFmtId='164'/>", "<xf numFmtId='81'/>")]
    [InlineData("<sheet ", "<sheet state='' ")]
    [InlineData("<Relationships>", "<Relationships><Relationship Id='' Type='styles' Target=''/>")]
    [InlineData("/xl/s.xml", "../XL/%73.xml")]
    public void An_unusual_package_keeps_its_dates(string usual, string unusual) =>
        Assert.Equal(["2020-03-01"], GridOf(Xlsx(Rows(1, _ => Serial(43_891))).Replacing(usual, unusual)).Names(0));

    [Fact]
    public void A_lost_sheet_is_not_passed_over() =>
        Expect.Mentions(
            Refusal(Xlsx(Rows(8, i => Number(Values[i]))).Replacing("<sheets>", "<sheets><sheet name='Data' r:id='b'/>")),
            "not a readable"
        );

    [Theory]
    [InlineData("1", 1)]
    [InlineData("2", 2)]
    [InlineData("far", 2)]
    public void A_far_column_costs_no_more_than_a_near_one(string column, int factor)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var file = Read(Far(), new() { Column = column });

        // Each of the 16 million cells between the two would take 8 bytes.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16_000_000);
        Assert.Equal(Enumerable.Range(0, 1000).Select(i => factor * Values[i % 8]), file.Series[0].Values);
        Assert.Contains(file.Remarks.Notes, note => note.Contains("XFD is column 2", StringComparison.Ordinal));
    }

    [Fact]
    public void A_far_column_may_be_named_by_its_number_in_the_sheet() =>
        Assert.Equal([10, 14, 4], Read(Far(rows: 40), new() { Column = "16384" }).Series[0].Values[..3]);

    [Theory]
    [InlineData(3600, 20_000, 17)]
    [InlineData(3600, 20_000, 15)]
    [InlineData(900, 60_000, 15)]
    [InlineData(1, 5000, 15)]
    public void Times_that_were_filled_down_do_not_drift(int seconds, int count, int digits)
    {
        var serials = new List<double> { 45_000 };
        while (serials.Count < count)
            serials.Add(Samples.Number((serials[^1] + (seconds / 86_400.0)).ToString($"G{digits}", null)));
        var expected = Enumerable.Range(0, count).Select(i => DateTime.FromOADate(45_000).AddSeconds((double)i * seconds));
        Assert.NotEqual(expected.Last(), DateTime.FromOADate(serials[^1]));
        Assert.Equal(
            expected.Select(time => SheetCell.OfDate(time).Text),
            GridOf(Xlsx(Rows(count, i => Serial(serials[i])))).Column(0)
        );
    }

    [Theory]
    [InlineData(0, 1, 8)]
    [InlineData(0, 5, 500)]
    [InlineData(0, 250, 500)]
    [InlineData(0, 1003, 40)]
    [InlineData(250, 3_600_000, 500)]
    public void Real_fractions_of_a_second_stay(int first, int step, int count)
    {
        var start = new DateTime(2023, 3, 15).AddMilliseconds(first);
        DateTime[] times = [.. Enumerable.Range(0, count).Select(i => start.AddMilliseconds(i * step))];
        string[] expected = Array.ConvertAll(times, time => SheetCell.OfDate(time).Text);
        Assert.Equal(expected, GridOf(Xlsx(Rows(count, i => Serial(times[i].ToOADate())))).Column(0));
        Assert.Equal(expected, GridOf(Xlsx(Rows(1, _ => string.Concat(times.Select(time => Serial(time.ToOADate())))))).Names(0));
    }

    [Fact]
    public void Clock_times_that_were_filled_past_midnight_stay_clock_times() =>
        Assert.Equal(
            Enumerable.Range(0, 60).Select(hour => $"{hour % 24:D2}:00:00"),
            GridOf(Xlsx(Rows(60, hour => Serial(hour * 0.041666666)), "hh:mm")).Column(0)
        );

    private static byte[] Far(int rows = 1000) =>
        Xlsx(
            $"<row>{Text("near")}<c r='XFD' t='str'><v>far</v></c></row>"
                + Rows(rows, i => $"{Number(Values[i % 8])}<c r='XFD'><v>{2 * Values[i % 8]}</v></c>")
        );
}
