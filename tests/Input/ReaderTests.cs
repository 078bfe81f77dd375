using System.Text;
using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>Small files, written with ¶ for a line end.</summary>
public class ReaderTests
{
    [Theory]
    [InlineData("flow¶1120,5¶963,25¶12,0", "1120.5 963.25 12")]
    [InlineData("1120,5¶963¶12,25", "1120.5 963 12.25")]
    [InlineData("-0,05¶1,25¶3,50", "-0.05 1.25 3.5")]
    [InlineData("10,5¶11,25¶12,1¶13,9¶14,3¶14,8", "10.5 11.25 12.1 13.9 14.3 14.8")]
    [InlineData("20240130,5¶20240131,7¶20240201,2", "5 7 2")]
    [InlineData("1871,5¶1872,7¶1873,2", "5 7 2")]
    [InlineData("1 120,5¶963,1¶1 210,0", "1120.5 963.1 1210")]
    [InlineData("1'120.5¶963¶1,23,456.5", "1120.5 963 123456.5")]
    [InlineData("\"1,120\"¶963¶\"1,210\"", "1120 963 1210")]
    [InlineData("t,x¶1,\"1,125\"¶2,963¶3,\"1,210\"", "1125 963 1210")]
    [InlineData("1.125¶2.250¶3.375¶1.500", "1.125 2.25 3.375 1.5")]
    [InlineData("\u22121.5e\u22123¶2E+2¶1.0D+01¶.5", "-0.0015 200 10 0.5")]
    [InlineData("1871 11,5¶1872 9,25¶1873 3,5", "11.5 9.25 3.5")]
    [InlineData("sep=|¶a|b¶2001|5¶2002|7¶2003|2", "5 7 2")]
    [InlineData("\"x\"¶\"1\" 5¶\"2\" 7¶\"3\" 2", "5 7 2")]
    [InlineData(",0¶0,5¶1,7¶2,2", "5 7 2")]
    [InlineData("5\" gauge, north¶year,rain¶2001,5¶2002,7¶2003,2¶Source: 8\" gauge", "5 7 2")]
    [InlineData("year,\"flow,¶yearly\"¶2001,5¶2002,7¶2003,2", "5 7 2")]
    [InlineData("year,flow¶[a],[m3]¶2001,5¶¶2002,7¶2003,2¶Total,14", "5 7 2")]
    [InlineData("shop,sales¶a,5¶b,7¶c,2¶Total,14", "5 7 2")]
    [InlineData("flow,year¶5,2003¶7,2002¶2,2001", "2 7 5")]
    [InlineData("year,flow¶2003,5¶2001,7¶2002,2", "7 2 5")]
    [InlineData("year,flow,note¶2001,5,¶2002,7,\"wet, cold\"¶2003,2,", "5 7 2")]
    [InlineData("station,year,flow¶7,2001,5¶7,2002,7¶7,2003,2", "5 7 2")]
    [InlineData("t,x¶1,10¶2,20¶3,30¶4,40", "10 20 30 40")]
    [InlineData("1¶2¶3¶4", "1 2 3 4")]
    [InlineData("time¶61.2¶59.8¶63.1", "61.2 59.8 63.1")]
    [InlineData("NA¶5¶7¶2¶#N/A", "5 7 2")]
    [InlineData("5 7 2 9 4", "5 7 2 9 4")]
    [InlineData("flow;5,5;7;2;9;4", "5.5 7 2 9 4")]
    [InlineData("2021-03-01 10:00 5¶2021-03-01 11:00 7¶2021-03-01 12:00 2", "5 7 2")]
    [InlineData("\"gdp\"¶\"2001\"\t5¶\"2002\"\t7¶\"2003\"\t2", "5 7 2")]
    [InlineData("7,5¶8,25¶9,7¶10,1¶11,9", "7.5 8.25 9.7 10.1 11.9")]
    [InlineData("Wert¶1500,5¶1501,2¶1502,9", "1500.5 1501.2 1502.9")]
    [InlineData("Date,Index¶2021-01-01,5¶2021-01-02,7¶2021-01-03,2", "5 7 2")]
    [InlineData("kind,year,y¶Total,2001,5¶Total,2002,7¶Total,2003,2", "5 7 2")]
    [InlineData(",epoch,x¶0,1700000120,5¶1,1700000060,7¶2,1700000000,2", "2 7 5")]
    [InlineData("updated,date,x¶2024-05-01,2021-03,5¶2024-05-01,2021-02,7¶2024-05-01,2021-01,2", "2 7 5")]
    [InlineData("name,2005,2004,2003,2002,2001¶flow,5,7,2,9,4", "4 9 2 7 5")]
    [InlineData("d,x¶Jan 30,5¶Jan 31,7¶Feb 01,2", "5 7 2")]
    [InlineData("d,x¶24/01/30,5¶24/01/31,7¶24/02/01,2¶24/02/02,9", "5 7 2 9")]
    [InlineData("Month,x¶Feb,5¶Jan,7¶Dec,2", "2 7 5")]
    [InlineData("d,x¶FY2023,5¶FY2022,7¶FY2021,2", "2 7 5")]
    [InlineData("d,x¶2010-11,5¶2011-12,7¶2012-13,2", "5 7 2")]
    [InlineData("O3¶5¶7¶2", "5 7 2")]
    public void A_file_gives_its_values(string text, string values) =>
        Assert.Equal(values.Split(' ').Select(Samples.Number), Read(text).Series[0].Values);

    [Theory]
    [InlineData("flow¶7B1¶5¶7¶2", "line 2", "7B1")]
    [InlineData("5¶7¶2¶abc", "line 4", "abc")]
    [InlineData("5¶oops¶7¶2¶9¶4¶3", "line 2", "oops")]
    [InlineData("5¶7¶Inf¶2", "line 3", "finite")]
    [InlineData("5¶7¶1e999¶2", "line 3", "finite")]
    [InlineData("5¶7¶2¶#DIV/0!", "line 4", "#DIV/0!")]
    [InlineData("x¶5¶\"\"¶2", "line 3", "--missing")]
    [InlineData("year,x¶2001,about 5¶2002,7¶2003,2¶2004,1", "line 2", "about 5")]
    [InlineData("year,x¶2001,5¶2002,7¶2003,2¶2004,<1", "line 5", "<1")]
    [InlineData("year,x¶2001,5¶2002,7¶2003,2¶2004,9¶2005,3¶2OO6,1", "line 7", "2OO6")]
    [InlineData("year,x¶about 2001,5¶2002,7¶2003,2¶2004,9¶2005,3¶2006,1", "line 2", "about 2001")]
    [InlineData("year,x¶2001,5k¶2002,7k¶2003,2k", "line 2", "5k")]
    [InlineData("year,x¶2001,5¶2002,1,120¶2003,2", "Line 3", "3 cells")]
    [InlineData("year,x¶2001,5,5¶2002,7,5¶2003,2,25", "Line 2", "3 cells")]
    [InlineData("year;x¶2001;5.5¶2002;7,5¶2003;2.25", "line 3", "--decimal")]
    [InlineData("year;x¶2001;1.120¶2002;963¶2003;1.210", "1.120", "--decimal")]
    [InlineData("year,x,x¶2001,5,1¶2002,7,9¶2003,2,3", "column 2", "column 3")]
    [InlineData("1120,63¶1160,40¶963,1¶1210,87", "column 2", "--column")]
    [InlineData("year¶2001¶2002¶2003", "'year'", "--column")]
    [InlineData("year,x¶2001,¶2002,¶2003,", "'x'", "empty")]
    [InlineData("year,x", "no column of numbers", "line 1")]
    [InlineData("d,x¶03/01/2021,5¶01/02/2021,7¶02/05/2021,2", "03/01/2021", "--date-order")]
    [InlineData("d,x¶2021-02-27,5¶2021-02-28,7¶2021-02-30,2", "line 4", "2021-02-30")]
    [InlineData("Umsatz¶1.234¶1.456¶987", "1.234", "--decimal")]
    [InlineData("Date,NO,NO2¶2021-01-01,5,1¶2021-01-02,7,9¶2021-01-03,2,3", "'NO'", "'NO2'")]
    [InlineData("Date,mm,temp¶2021-01-01,5,1¶2021-01-02,7,9¶2021-01-03,2,3", "'mm'", "'temp'")]
    [InlineData("stock,sales¶400,5¶390,7¶380,2", "'stock'", "'sales'")]
    [InlineData("year,a,b¶2001,-$5,1¶2002,(7),9¶2003,2 USD,3", "'a'", "'b'")]
    [InlineData("x¶5¶7¶2¶#####", "line 5", "#####")]
    [InlineData("x¶5¶#¡DIV/0!¶7¶2", "line 3", "DIV")]
    [InlineData("year,x¶2001,5¶2002,7¶2003,2¶2004,9¶2005,3¶2006 (provisional),1", "line 7", "provisional")]
    public void A_doubtful_file_is_refused(string text, string one, string other) =>
        Expect.Mentions(Assert.Throws<UserError>(() => Read(text)).Message, one, other);

    [Theory]
    [InlineData("year,x¶2001,5¶2002,7¶2002,2¶2003,1", "repeated or go back at line 4")]
    [InlineData("year,x¶2001,5¶2002,7¶2004,2¶2005,1", "skipped or unevenly spaced before line 4")]
    [InlineData("d,x¶2021-03-01,5¶2021-03-02,7¶2021-03-04,2¶2021-03-05,1", "before line 4")]
    [InlineData("5¶7¶-999¶2", "--missing-value -999")]
    [InlineData("5¶7¶9.96921e36¶2", "--missing-value")]
    [InlineData("5¶¶7¶2", "Line 2 is empty")]
    [InlineData("11,5¶19,2¶12,7", "--delimiter comma")]
    [InlineData("t;x¶1;1,125¶2;2,250¶3;1,375", "read as 1.125")]
    [InlineData("5¶7¶2¶9¶4¶27", "sum of all the others")]
    [InlineData("0¶1.5¶2.25¶0.5", "--skip 1")]
    public void A_suspect_file_gets_a_warning(string text, string mention)
    {
        var file = Read(text);
        Expect.Mentions(Assert.Single(file.Remarks.Warnings.Concat(file.Series[0].Remarks.Warnings)), mention);
    }

    [Theory]
    [InlineData("1990 1995 2000", "2005")]
    [InlineData("2021-03-03 2021-03-04 2021-03-05", "2021-03-08")]
    [InlineData("2021-03-05 2021-03-06 2021-03-07", "2021-03-08")]
    [InlineData("2021-03-01 2021-03-08 2021-03-15", "2021-03-22")]
    [InlineData("2023-11-30 2023-12-31 2024-01-31", "2024-02-29")]
    [InlineData("01/11/2023 01/12/2023 01/01/2024 01/02/2024", "2024-03-01")]
    [InlineData("11/1/2023 12/1/2023 1/1/2024 2/1/2024", "2024-03-01")]
    [InlineData("30.12.49 31.12.49 01.01.50", "2050-01-02")]
    [InlineData("29-Jan-2024 30-Jan-2024 31-Jan-2024", "2024-02-01")]
    [InlineData("Jan_29,_2024 Jan_30,_2024 January_31st,_2024", "2024-02-01")]
    [InlineData("2023-10 2023-11 2023-12", "2024-01")]
    [InlineData("2023M10 2023M11 2023M12", "2024-01")]
    [InlineData("Oct-23 Nov-23 Dec-23", "2024-01")]
    [InlineData("202311 202312 202401", "2024-02")]
    [InlineData("2023.11 2023.12 2024.01", "2024-02")]
    [InlineData("20240130 20240131 20240201", "2024-02-02")]
    [InlineData("2023Q2 2023Q3 2023Q4", "2024-Q1")]
    [InlineData("Q2_2023 Q3_2023 Q4_2023", "2024-Q1")]
    [InlineData("2023.25 2023.5 2023.75", "2024")]
    [InlineData("2020-W52 2020-W53 2021-W01", "2021-01-11")]
    [InlineData("2021-03-28T00:00:00+01:00 2021-03-28T01:00:00+01:00 2021-03-28T03:00:00+02:00", "2021-03-28 04:00:00")]
    [InlineData("3/13/2021_10:00_PM 3/13/2021_11:00_PM 3/14/2021_12:00_AM", "2021-03-14 01:00:00")]
    [InlineData("23:30 23:45 00:00", "00:15:00")]
    [InlineData("2023;11 2023;12 2024;1 2024;2 2024;3 2024;4 2024;5", "2024-06")]
    [InlineData("2023;Nov 2023;Dec 2024;Jan", "2024-02")]
    [InlineData("2023;Q3 2023;Q4 2024;Q1", "2024-Q2")]
    [InlineData("Jan_20 Feb_20 Mrz_20 Apr_20 Mai_20 Jun_20 Jul_20 Aug_20 Sep_20 Okt_20 Nov_20 Dez_20 Jan_21", "2021-02")]
    public void Regular_times_date_the_forecasts_in_either_direction(string times, string next)
    {
        string[] lines = [.. times.Split(' ').Select((time, i) => $"{time.Replace('_', ' ')};{Samples.Sunspots[i + 4]}")];
        foreach (var order in new[] { lines, lines.Reverse() })
        {
            var series = Read(string.Join('¶', order)).Series[0];
            Assert.Equal(Samples.Sunspots[4..(4 + lines.Length)], series.Values);
            Assert.Empty(series.Remarks.Warnings);
            if (order == lines || !times.Contains("49", StringComparison.Ordinal))
                Assert.Equal(next, series.Times!.Label(lines.Length));
        }
    }

    [Fact]
    public void Gaps_are_dropped_or_interpolated_on_request()
    {
        const string text = "year,x¶2001,1¶2002,NA¶2003,-9.0¶2004,7¶2005,.";
        Assert.Equal([1, 7], Read(text, new() { Missing = MissingRule.Drop, MissingValues = ["-9"] }).Series[0].Values);
        var filled = Read(text, new() { Missing = MissingRule.Interpolate, MissingValues = ["-9"] }).Series[0];
        Assert.Equal([1, 3, 5, 7], filled.Values);
        Assert.Equal("2005", filled.Times!.Label(4));
    }

    [Theory]
    [InlineData("rows", "a,5,7,2¶b,1,9¶c,4,x,3¶d", "a=5 7 2|b=1 9|c!|d!")]
    [InlineData("rows", "5,7,2¶1,2,3,4", "line 1=5 7 2|line 2=1 2 3 4")]
    [InlineData("rows", "a,1,2,3,4¶b,5,7,2", "a=1 2 3 4|b=5 7 2")]
    [InlineData("rows", "\"V1\",\"V2\",\"V3\",\"V4\"¶\"H1\",5,7,2¶\"H2\",1,9,", "H1=5 7 2|H2=1 9")]
    [InlineData("rows", "id,d_1,d_2,d_3¶17,5,7,2¶18,1,9,3", "17=5 7 2|18=1 9 3")]
    [InlineData("rows", "Title¶name;2003;2002;2001¶a;5,5;7;2¶b;;9;3¶¶Source: us", "a=2 7 5.5|b=3 9")]
    [InlineData("columns", "year,a,b,c,d¶2001,5,,x,¶2002,7,1,4,¶2003,2,9,3,", "a=5 7 2|b=1 9|c!|d!")]
    [InlineData("columns", "a,b¶5,1¶7,9¶2,¶4,¶8,", "a=5 7 2 4 8|b=1 9")]
    [InlineData("columns", "a,b,c¶5,1,3¶7,9,3¶2,4,3", "a=5 7 2|b=1 9 4|c=3 3 3")]
    [InlineData("id", "id,t,y¶7,2,5¶8,1,3¶7,1,9¶7,3,2¶8,2,oops", "7=9 5 2|8!")]
    [InlineData("id", "y,id¶5,a¶3,b¶9,a¶2,a", "a=5 9 2|b=3")]
    [InlineData("rows", "a,5,7,2¶% change,1,9,3", "a=5 7 2|% change=1 9 3")]
    [InlineData("rows", "sku,w1,w2,w3¶17,5,7,2¶18,1,9,3", "17=5 7 2|18=1 9 3")]
    [InlineData("rows", "Country,1960,1955,1950¶a,5,7,2¶b,1,9,3", "a=2 7 5|b=3 9 1")]
    [InlineData("id", "id,y¶a,5¶Total,3¶a,9¶Total,2", "a=5 9|Total=3 2")]
    public void A_batch_keeps_each_series_apart(string layout, string text, string expected)
    {
        var file = Read(text, layout == "id" ? new() { IdColumn = "id" } : new() { Layout = Enum.Parse<Layout>(layout, true) });
        Assert.Equal(
            expected,
            string.Join(
                '|',
                file.Series.Select(series => series.Name + (series.Error is null ? "=" + string.Join(' ', series.Values) : "!"))
            )
        );
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_before_it_is_read()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["huge.csv"]))
            file.SetLength(Sources.Limit + 1L);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Tool.Run("select", scratch["huge.csv"]).Refused("1 GB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    private static DataFile Read(string text, ReadOptions? options = null) =>
        SeriesReader.Read("test", new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('¶', '\n'))), options ?? new());
}
