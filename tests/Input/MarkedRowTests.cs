using ArSelect.Data;
using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Rows whose label starts like a comment, and comments that look like such rows.</summary>
public class MarkedRowTests
{
    [Fact]
    public void The_sample_keeps_its_last_rows() =>
        Assert.Equal([105.25, 104.46, 107.84], Read(Sample("labels-with-hash.csv")).Series[0].Values[37..]);

    [Theory]
    [InlineData("#summer", "none", ",")]
    [InlineData("#1", "none", ";")]
    [InlineData("% off", "none", ",")]
    [InlineData("%", "index", "\t")]
    [InlineData("//cdn", "", ",")]
    [InlineData("#summer", "none", " ")]
    public void A_marked_label_is_data_wherever_it_stands(string label, string ordinary, string delimiter)
    {
        foreach (var (from, to) in new[] { (0, 3), (20, 21), (45, 48), (1, 48), (2, 48), (3, 48), (4, 48), (6, 48), (0, 48) })
        {
            string Label(int i) => i >= from && i < to ? label : ordinary;
            string dated = Text(["# from the shop", "campaign§date§x", .. Rows((t, x, i) => $"{Label(i)}§{t:yyyy-MM}§{x}")]);
            Expect.Mentions(Read(dated.Replace("§", delimiter)).IsWhole().Notes(), "starts like a comment");
        }
    }

    [Fact]
    public void A_marked_label_is_data_beside_years_and_months_or_no_times()
    {
        static string Label(int i) => i is 0 or 20 or 47 ? "#summer" : "none";
        Read(Text(["campaign,year,month,x", .. Rows((t, x, i) => $"{Label(i)},{t.Year},{t.Month},{x}")])).IsWhole();
        Read(Text(["campaign,x", .. Rows((_, x, i) => $"{Label(i)},{x}")])).IsWhole(next: null);
        Read(Text(["order,date,x", .. Rows((t, x, i) => $"#{1001 + i},{t:yyyy-MM},{x}")])).IsWhole();
    }

    [Theory]
    [InlineData("none,{0:yyyy-MM},{1}", "#none,2019-01,5")]
    [InlineData("none,{0:yyyy-MM},{1}", "// none,2019-01,5")]
    [InlineData("\"none\",{0:yyyy-MM},{1}", "#\"none\",2019-01,5")]
    [InlineData("none,{0:yyyy-MM},{1}", "#old,2016-03,5")]
    [InlineData("none,{0:yyyy-MM},{1}", "# last updated,2019-01,48")]
    [InlineData("none,{0:yyyy-MM},{1}", "// e.g. none,2014-12,0")]
    [InlineData("none,{0:yyyy-MM},{1}", "# checked, twice, 5")]
    [InlineData("none,{0:yyyy-MM},{1}", "# exported,2019-01-05,by hand")]
    [InlineData(",{0:yyyy-MM},{1}", "#,2019-01,5")]
    [InlineData("run{2},{0:yyyy-MM},{1}", "%run99,2019-01,5")]
    [InlineData("{0:yyyy-MM},{1}", "#2019-01,5")]
    [InlineData("{0:yyyy},{0:MM},{1}", "#2019,01,5")]
    [InlineData("{0:MMM},{0:yyyy},{1}", "#Jan,2019,5")]
    [InlineData("none,{1}", "# version,2")]
    [InlineData("none {1}", "# 5")]
    public void A_comment_stays_one_wherever_it_stands(string format, string comment)
    {
        string[] rows = Rows((t, x, i) => string.Format(null, format, t, x, i));
        foreach (int at in new[] { 0, 20, 48 })
        {
            var file = Read(Text([.. rows[..at], comment, .. rows[at..]]));
            Assert.Equal(Values, file.Series[0].Values);
        }
    }

    [Fact]
    public void Last_rows_that_are_commented_out_get_a_note()
    {
        var file = Read(Text(["date,x", .. Rows((t, x, _) => $"{t:yyyy-MM},{x}"), "#2019-01,5", "# the end"])).IsWhole();
        Expect.Mentions(file.Notes(), "comments that read like rows, at line 50.");
    }

    [Fact]
    public void A_bad_value_after_a_marked_label_is_refused() =>
        Expect.Mentions(Refusal(Text([.. Rows((t, x, _) => $"none,{t:yyyy-MM},{x}"), "#summer,2019-01,7B1"])), "line 49", "7B1");

    [Fact]
    public void In_long_form_a_marked_name_is_a_series_and_a_marked_row_is_a_comment()
    {
        string[] Series(string name) => Rows((t, x, _) => $"{name},{t:yyyy-MM},{x}");
        string text = Text(["id,date,x", .. Series("#1"), .. Series("a"), "#a,2019-01,5", .. Series("% a"), .. Series("//b")]);
        var series = Read(text, new ReadOptions { IdColumn = "id" }).Series;
        Assert.Equal(["#1", "a", "% a", "//b"], series.Select(each => each.Name));
        Assert.All(series, each => Assert.Equal(Values, each.Values));
    }
}
