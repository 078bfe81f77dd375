using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Quoted cells of many lines, and stray quotes that only look like them.</summary>
public class QuotedCellTests
{
    [Fact]
    public void The_sample_has_all_its_rows() =>
        Assert.Equal(40, Read(Sample("cell-of-seven-lines.csv")).Series[0].Values.Length);

    [Theory]
    [InlineData(",", 7, "\n")]
    [InlineData(";", 300, "\r\n")]
    [InlineData("\t", 60, "\n")]
    [InlineData(",", 5000, "\n")]
    public void A_cell_may_hold_any_number_of_lines(string delimiter, int lines, string end)
    {
        var prose = Enumerable.Range(0, lines).Select(i => i % 5 == 3 ? "# said \"\"no\"\"" : $"step {i} of 9, late; 2 left");
        string cell = $"\"{string.Join('\n', prose)}\"";
        foreach (int at in new[] { 0, 20, 47 })
        {
            var last = Rows((t, x, i) => $"{t:yyyy-MM}§{x}§{(i == at ? cell : "ok")}");
            var first = Rows((t, x, i) => $"{(i == at ? cell : "ok")}§{t:yyyy-MM}§{x}");
            Read(Text(["date§x§note", .. last]).Replace("§", delimiter).Replace("\n", end)).IsWhole();
            Read(Text(["note§date§x", .. first]).Replace("§", delimiter).Replace("\n", end)).IsWhole();
        }
    }

    [Theory]
    [InlineData(3, "\"open", 40, "12\"")]
    [InlineData(3, "\"open", 10, "12\"")]
    [InlineData(3, "\"", 4, "\"")]
    public void Stray_quotes_swallow_no_rows(int from, string opening, int to, string closing)
    {
        var notes = new Dictionary<int, string> { [from] = opening, [to] = closing };
        var file = Read(Text(["date,x,note", .. Rows((t, x, i) => $"{t:yyyy-MM},{x},{notes.GetValueOrDefault(i, "ok")}")]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), $"lines {from + 2} and {to + 2}", "stray");
    }

    [Theory]
    [InlineData("{0:yyyy-MM},{1}")]
    [InlineData("{0:yyyy-MM};{1}")]
    [InlineData("{0:yyyy-MM} {1}")]
    [InlineData("{1}")]
    public void Stray_quotes_in_a_title_and_a_footer_swallow_no_table(string format)
    {
        var rows = Rows((t, x, _) => string.Format(null, format, t, x));
        Assert.Equal(Values, Read(Text(["\"Rain report", .. rows, "", "Source: a gauge of 8\""])).Series[0].Values);
        Assert.Equal(Values, Read(Text(["\"Rain report", .. rows])).Series[0].Values);
    }

    [Fact]
    public void A_short_cell_that_reads_like_a_row_is_a_cell_with_a_warning()
    {
        const string Cell = "\"was¶2015-06,9,ok\"";
        var file = Read(Text(["date,x,note", .. Rows((t, x, i) => $"{t:yyyy-MM},{x},{(i == 5 ? Cell : "ok")}")]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), "lines 7 and 8", "one cell");
    }
}
