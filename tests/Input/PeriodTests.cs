using ArSelect.Data;
using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Periods beside years in long form: months, quarters, half-years, and annual figures among them.</summary>
public class PeriodTests
{
    private static readonly ReadOptions ById = new() { IdColumn = "series_id" };

    [Fact]
    public void The_sample_has_months_and_half_years()
    {
        var series = Read(Sample("months-and-half-years.csv"), ById).Series;
        Assert.Equal([(48, "2019-01", 12), (20, "2019-01", 2)], series.Select(s => (s.Values.Length, s.Next(), s.Times!.Period)));
        Assert.Equal([69.7, 69.5, 69.3], series[1].Values[..3]);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void Each_series_has_its_own_frequency_whichever_comes_first(int first, bool newestFirst)
    {
        (string Name, string Periods, string Annual, string Next)[] kinds =
        [
            ("m", "M01 M02 M03 M04 M05 M06 M07 M08 M09 M10 M11 M12", "M13", "1974-01"),
            ("q", "Q01 Q02 Q03 Q04", "Q05", "1982-Q1"),
            ("s", "S01 S02", "S03", "1994-01"),
            ("a", "A01", "", "2018"),
            ("only means", "M13", "", "2018"),
        ];
        kinds = [.. kinds[first..], .. kinds[..first]];
        var rows = kinds.SelectMany(kind => Series(kind.Name, kind.Periods, kind.Annual));
        var file = Read(Text(["series_id,year,period,value", .. newestFirst ? rows.Reverse() : rows]), ById);
        Assert.Equal("", file.Warnings());
        foreach (var kind in kinds)
        {
            var series = file.Series.Single(each => each.Name == kind.Name);
            Assert.Equal(Values, series.Values);
            Assert.Equal(kind.Next, series.Next());
        }
    }

    [Theory]
    [InlineData("S01 S02", "S03", "1994-01")]
    [InlineData("H1 H2", "Year", "1994-01")]
    [InlineData("Q1 Q2 Q3 Q4", "Annual", "1982-Q1")]
    [InlineData("Q01 Q02 Q03 Q04", "A01", "1982-Q1")]
    [InlineData("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "Annual average", "1974-01")]
    [InlineData("A01", "", "2018")]
    public void One_series_loses_its_annual_rows(string periods, string annual, string next) =>
        Read(Text(["series_id,year,period,value", .. Series("CU1", periods, annual)])).IsWhole(next);

    [Fact]
    public void Half_years_among_a_series_months_are_left_out_with_a_warning()
    {
        string months = string.Join(' ', Enumerable.Range(1, 12).Select(month => $"M{month:D2}"));
        var file = Read(Text(["series_id,year,period,value", .. Series("M1", months, "M13 S01 S02")]));
        Assert.Equal(Values, file.Series[0].Values);
        Assert.Equal("1974-01", file.Series[0].Next());
        Expect.Mentions(file.Warnings(), "8 row(s)", "'S01'");
    }

    [Fact]
    public void Shops_named_like_half_years_are_none()
    {
        var file = Read(Text(["name,year,shop,value", .. Series("a", "S01 S02 S03", "")]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), "repeated");
    }

    [Fact]
    public void Half_years_give_way_to_finer_times_and_need_their_years()
    {
        static string Half(DateTime time) => time.Month < 7 ? "H1" : "H2";
        Read(Text(["year,half,month,x", .. Rows((t, x, _) => $"{t.Year},{Half(t)},{t.Month},{x}")])).IsWhole();
        Read(Text(["year,half,date,x", .. Rows((t, x, _) => $"{t.Year},{Half(t)},{t:yyyy-MM},{x}")])).IsWhole();
        Read(Text(["half,x", .. Rows((t, x, _) => $"{Half(t)},{x}")])).IsWhole(next: null);
    }

    [Fact]
    public void Labels_beside_the_periods_need_not_all_be_dates()
    {
        var months = Rows((t, x, _) => $"m,{t.Year},M{t:MM},{t:yyyy MMM},{x}");
        var halves = Values[..8].Select((x, i) => $"s,{2015 + (i / 2)},S0{(i % 2) + 1},{2015 + (i / 2)} Half{(i % 2) + 1},{x}");
        var file = Read(Text(["series_id,year,period,label,value", .. halves, .. months]), ById);
        Assert.Equal([(8, "2019-01"), (48, "2019-01")], file.Series.Select(series => (series.Values.Length, series.Next())));
    }

    /// <summary>The values from 1970 on, with some more rows after each year.</summary>
    private static IEnumerable<string> Series(string name, string periods, string others)
    {
        string[] codes = periods.Split(' ');
        string[] more = others.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Values
            .Chunk(codes.Length)
            .SelectMany((values, y) =>
                codes
                    .Zip(values, (code, x) => $"{name},{1970 + y},{code},{x}")
                    .Concat(more.Select(code => $"{name},{1970 + y},{code},7"))
            );
    }
}
