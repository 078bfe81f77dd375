using ArSelect.Data;
using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>What stands around and among the data: repeated headers, a range of years, units and footnotes.</summary>
public class SurroundingTests
{
    private static readonly string[] Dated = Rows((t, x, _) => $"{t:yyyy-MM},{x}");

    private static readonly string[] Years = [.. Values.Chunk(12).Select((year, i) => $" {2015 + i}  {string.Join("  ", year)}")];

    [Theory]
    [InlineData("date,x", "{0:yyyy-MM},{1}", "2019-01")]
    [InlineData("\uFEFF\"date\",\"x\"", "{0:yyyy-MM},{1}", "2019-01")]
    [InlineData("Sales report¶¶date;x¶-;kg", "{0:yyyy-MM};{1}", "2019-01")]
    [InlineData("Sales of our shop¶year month x", "{0:yyyy MM} {1}", "2019-01")]
    [InlineData(",date,x", "{2},{0:yyyy-MM},{1}", "2019-01")]
    [InlineData("x", "{1}", null)]
    public void Exports_that_were_joined_are_one_series(string header, string format, string? next)
    {
        foreach (int size in new[] { 6, 20, 47 })
        {
            var parts = Rows((t, x, i) => string.Format(null, format, t, x, i % size)).Chunk(size);
            Expect.Mentions(Read(Text(parts.SelectMany(part => part.Prepend(header)))).IsWhole(next).Notes(), "comes again");
        }
    }

    [Fact]
    public void Parts_may_overlap_run_backwards_and_end_in_totals()
    {
        Assert.Equal(Values, Read(Text(["date,x", .. Dated[..30], "date,x", .. Dated[25..]])).Series[0].Values);
        string backwards = Text(["date,x", .. Dated[..30].Reverse(), "date,x", .. Dated[30..].Reverse()]);
        Assert.Equal(Values, Read(backwards).Series[0].Values);
        Read(Text(["date,x", .. Dated[..30], "Total,5", "date,x", .. Dated[30..], "Total,7"])).IsWhole();
    }

    [Fact]
    public void Other_text_between_the_parts_gets_a_warning()
    {
        var file = Read(Text(["North", "date,x", .. Dated[..30], "South", "date,x", .. Dated[30..]]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), "'South' at line 33");
    }

    [Fact]
    public void Parts_that_are_not_one_series_are_refused()
    {
        string[] other = Rows((t, x, _) => $"{t:yyyy-MM},{x + 1}");
        Expect.Mentions(Refusal(Text(["date,x", .. Dated, "date,x", .. other])), "2 tables");
        Expect.Mentions(Refusal(Text(["date,x", .. Dated[..30], "date,y", .. Dated[30..]])), "2 tables");
        Expect.Mentions(Refusal(Text(["t,x", "1,5", "2,7", "3,2", "t,x", "1,9", "2,4", "3,8"])), "lines 2 and 6");
        Expect.Mentions(Refusal(Text(["x,date", "5,2001-01", "7,2001-02", "2,2001-03", "x,date", "9,2001-03"])), "lines 4 and 6");
        Expect.Mentions(Refusal(Text(["North", "x", "5", "7", "2", "South", "x", "9", "4", "8"])), "South");
        Expect.Mentions(Refusal(Text(["date,x", .. Dated[..30], "2017-O7,5", "date,x", .. Dated[31..]])), "2 tables");
    }

    [Fact]
    public void A_batch_loses_its_repeated_headers()
    {
        string[] wide = Rows((t, x, _) => $"{t:yyyy-MM},{x},{x}");
        string times = "name," + string.Join(',', Rows((t, _, _) => $"{t:yyyyMM}"));
        string values = string.Join(',', Values);
        IEnumerable<string> Long(string id) =>
            Dated.Select(row => $"{id},{row}").Chunk(30).SelectMany(part => part.Prepend("id,date,x"));
        DataFile[] files =
        [
            Read(Text(["date,a,b", .. wide[..20], "date,a,b", .. wide[20..]]), new() { Layout = Layout.Columns }),
            Read(Text([.. Long("a"), .. Long("b")]), new() { IdColumn = "id" }),
            Read(Text(times, $"a,{values}", times, $"b,{values}"), new() { Layout = Layout.Rows }),
        ];
        Assert.All(files, HasTwoWholeSeries);
    }

    [Fact]
    public void The_sample_under_a_range_of_years_names_its_own_missing_value()
    {
        ReadOptions[] ways = [new(), new() { MissingValues = ["-99.99"] }, new() { Layout = Layout.Wrapped }];
        foreach (var options in ways)
        {
            var series = Read(Sample("year-range-first.txt"), options).Series[0];
            Assert.Equal((81, "1996-10"), (series.Values.Length, series.Next()));
            Assert.Equal((28.04, 27.68), (series.Values[0], series.Values[^1]));
        }
    }

    [Theory]
    [InlineData(" 2015 2018", "")]
    [InlineData("An index¶2015-2018", "-999¶Base 1981 2010, see https://example.org/a,b¶2020 revision")]
    [InlineData("2015    2018", "  -9.90¶5N-5S 170W-120W")]
    public void A_range_of_years_stands_for_a_header(string above, string below) =>
        Read(Text([above, .. Years, below])).IsWhole();

    [Fact]
    public void A_table_that_does_not_fill_its_range_is_not_read_in_silence()
    {
        Expect.Mentions(Read(Text(["2015 2020", .. Years])).Warnings(), "end with 2020", "'2018'");
        Expect.Mentions(Refusal(Text(["2015 2018", .. Years[..2], Years[2][..^7], Years[3]])), "Line 4");
        Expect.Mentions(Refusal(Text(["2015 2018", .. Years[..3], Years[3].Replace("2018", "2O18")])), "Line 5");
        Assert.Equal([1996, 1990, 2001], Read("1990 1996¶1991 1990¶1992 2001", new() { Column = "2" }).Series[0].Values);
    }

    [Fact]
    public void The_sample_of_rows_has_two_series()
    {
        var series = Read(Sample("rows-with-notes.csv"), new() { Layout = Layout.Rows }).Series;
        Assert.Equal([("Bread", 36), ("Rent", 36)], series.Select(each => (each.Name, each.Values.Length)));
    }

    [Theory]
    [InlineData(",2010=100", "¶Footnotes:¶1,\"A first remark.\"¶2,Revised in March, 2020")]
    [InlineData("Unit,kg,kg,kg", "1,\"Figures are rounded.\"")]
    [InlineData("Products,Dollars", "¶Symbol legend:¶E,use with caution¶¶12,Provisional¶¶How to cite: us")]
    public void Rows_of_units_and_footnotes_are_no_series(string units, string footer)
    {
        string times = "Group," + string.Join(',', Rows((t, _, _) => $"{t:MMMM yyyy}"));
        string values = string.Join(',', Values);
        var rows = new ReadOptions { Layout = Layout.Rows };
        HasTwoWholeSeries(Read(Text("Prices", times, units, $"a,{values}", ",Percent", $"b,{values}", footer), rows));
        Read(Text("Prices", times, units, $"a,{values}", footer)).IsWhole();
    }

    [Theory]
    [InlineData("{0:yyyy-MM}", "2019-01")]
    [InlineData("{1}", "2019")]
    [InlineData("{2}", "49")]
    public void A_column_may_have_units_above_and_footnotes_below(string time, string next)
    {
        var rows = Rows((t, x, i) => $"{string.Format(null, time, t, 1971 + i, i + 1)},{x}");
        Read(Text(["time,x", ",2010=100", .. rows, "", "Footnotes:", "1,A first remark.", "2,A second remark."])).IsWhole(next);
    }

    [Fact]
    public void A_row_of_bad_values_is_still_a_series_that_fails()
    {
        var file = Read("name,2001,2002,2003¶a,x,x,x¶b,5,7,2¶c,NA,NA,NA¶d,x,y,z", new() { Layout = Layout.Rows });
        Assert.Equal([true, false, true, true], file.Series.Select(series => series.Error is not null));
    }

    private static void HasTwoWholeSeries(DataFile file)
    {
        Assert.Equal([("a", "2019-01"), ("b", "2019-01")], file.Series.Select(series => (series.Name, series.Next())));
        Assert.All(file.Series, series => Assert.Equal(Values, series.Values));
    }
}
