using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Years written once for their months, and tables of years that do not open in January.</summary>
public class YearLayoutTests
{
    private static readonly string[] FromJuly = [.. MonthNames[6..], .. MonthNames[..6]];

    [Theory]
    [InlineData("year,month,x", "{0},{1:MMM},{2}")]
    [InlineData("year;month;x", "{0};{1:%M};{2}")]
    [InlineData("month,year,x", "{1:MMMM},{0},{2}")]
    [InlineData("shop,year,month,x", "a,{0},M{1:MM},{2}")]
    [InlineData("year month x", "{0,4} {1:MMM} {2}")]
    [InlineData("year month x", "{0,4} {1:MM} {2}")]
    [InlineData("period,x", "{0} {1:MMM},{2}")]
    [InlineData("period,x", "{1:MMM} {0},{2}")]
    public void A_year_on_one_row_dates_all_its_months(string header, string format)
    {
        string[] Labelled(Func<DateTime, int, bool> hasYear, int shift = 0) =>
            Rows((t, x, i) =>
            {
                var month = t.AddMonths(shift);
                return string.Format(null, format, hasYear(month, i) ? month.Year : "", month, x);
            });
        string[] fromJanuary = Labelled((t, _) => t.Month == 1);
        string[] fromApril = Labelled((t, i) => t.Month == 1 || i == 0, shift: 3);
        Read(Text([header, .. fromJanuary])).IsWhole();
        Read(Text([header, .. fromApril, "", "Source: us"])).IsWhole("2019-04");
        Read(Text([header, .. Labelled((_, i) => i == 0)])).IsWhole();
        Read(Text([header, .. Labelled((t, _) => t.Month == 1, shift: 1)])).IsWhole("2019-02");
        Read(Text([header, .. Labelled((t, _) => t.Month == 1, shift: 9)])).IsWhole("2019-10");

        // Newest first, with each year on its first row, or on its last as when the table was turned over.
        Read(Text([header, .. Labelled((t, i) => t.Month == 12 || i == 47, shift: 3).Reverse()])).IsWhole("2019-04");
        Read(Text([header, .. Labelled((t, i) => t.Month == 12 || i == 47, shift: 1).Reverse()])).IsWhole("2019-02");
        Read(Text([header, .. fromApril.Reverse()])).IsWhole("2019-04");
        Read(Text([header, .. Labelled((t, i) => t.Month == 1 || i == 0, shift: 1).Reverse()])).IsWhole("2019-02");
    }

    [Theory]
    [InlineData("year,quarter,x", "{0},Q{1},{2}")]
    [InlineData("year,quarter,x", "{0},{1},{2}")]
    [InlineData("period,x", "{0} Q{1},{2}")]
    public void A_year_on_one_row_dates_all_its_quarters(string header, string format)
    {
        string[] Labelled(int quarter) =>
            Rows((_, x, i) => string.Format(null, format, (i % 4) + 1 == quarter ? 2001 + (i / 4) : "", (i % 4) + 1, x));
        Read(Text([header, .. Labelled(1)])).IsWhole("2013-Q1");
        Read(Text([header, .. Labelled(4).Reverse()])).IsWhole("2013-Q1");
    }

    [Theory]
    [InlineData("year,month,x", ",")]
    [InlineData("month,x", "")]
    public void A_year_may_stand_on_a_line_above_its_months(string header, string indent) =>
        Read(Text([header, .. Rows((t, x, _) => $"{(t.Month == 1 ? $"{t.Year}¶" : "")}{indent}{t:MMM},{x}")])).IsWhole();

    [Theory]
    [InlineData("{0}", null)]
    [InlineData("{0}-{1}", "2019-07")]
    public void A_fiscal_year_on_its_first_row_lasts_to_June(string format, string? next)
    {
        string Year(int i) => i % 12 == 0 ? string.Format(null, format, 2015 + (i / 12), 16 + (i / 12)) : "";
        Read(Text(["year,month,x", .. Rows((_, x, i) => $"{Year(i)},{FromJuly[i % 12]},{x}")])).IsWhole(next);
    }

    [Fact]
    public void Each_series_of_a_batch_gets_its_years()
    {
        string[] Series(string name) => Rows((t, x, _) => $"{name},{(t.Month == 1 ? t.Year : "")},{t:MMM},{x}");
        var file = Read(Text(["id,year,month,x", .. Series("a"), .. Series("b")]), new() { IdColumn = "id" });
        Assert.Equal(["2019-01", "2019-01"], file.Series.Select(series => series.Next()));
        Assert.All(file.Series, series => Assert.Equal(Values, series.Values));
    }

    [Fact]
    public void A_sparse_column_of_values_is_not_filled()
    {
        string Bonus(DateTime t) => t.Month == 1 ? $"{1500 + (t.Year % 4 * 70)}" : "";
        string text = Text(["year,month,bonus,x", .. Rows((t, x, _) => $"{t.Year},{t:MMM},{Bonus(t)},{x}")]);
        Expect.Mentions(Refusal(text, new() { Column = "bonus" }), "33 missing values");
        string once = Text(["year,bonus,month,x", .. Rows((t, x, i) => $"{t.Year},{(i == 0 ? "1500" : "")},{t:MMM},{x}")]);
        Expect.Mentions(Refusal(once, new() { Column = "x", Regressors = ["bonus"] }), "'bonus' is missing");
    }

    [Theory]
    [InlineData("{0}-{1}", "2019-07")]
    [InlineData("{0}/{1}", "2019-07")]
    [InlineData("{0}\u201320{1}", "2019-07")]
    [InlineData("FY {0}-{1}", "2019-07")]
    [InlineData("FY{0}", null)]
    [InlineData("{0}", null)]
    public void July_to_June_is_read_across_and_down(string format, string? next)
    {
        string[] years = [.. Enumerable.Range(15, 4).Select(year => string.Format(null, format, 2000 + year, year + 1))];
        string[][] table = [["Season", .. FromJuly], .. years.Zip(Values.Chunk(12), (year, row) => Row(year, row))];
        string[][] newestFirst = [table[0], .. table[1..].Reverse()];
        Read(Written(table)).IsWhole(next);
        Read(Written(Transposed(table))).IsWhole(next);
        Read(Written(Transposed(newestFirst))).IsWhole(next);
        Assert.Equal(Values, Read(Written(newestFirst)).Series[0].Values);
    }

    [Theory]
    [InlineData("Q1 Q2 Q3 Q4", null)]
    [InlineData("Q3 Q4 Q1 Q2", "2007-Q3")]
    public void Quarters_of_split_years_are_dated_only_if_they_are_the_calendars(string quarters, string? next)
    {
        var rows = Values.Chunk(4).Select((row, y) => Row($"{1995 + y}-{(96 + y) % 100:D2}", row));
        string[][] table = [["Fiscal year", .. quarters.Split(' ')], .. rows];
        Read(Written(table)).IsWhole(next);
        Read(Written(Transposed(table))).IsWhole(next);
    }

    [Theory]
    [InlineData("2015-16 2016-17 2017-18 2018-19", 0, "July to June")]
    [InlineData("2015-16 2016-18 2017-18 2018-19", 6, "'2016-18'")]
    [InlineData("2015 2016 2017 2018-19", 6, "'2018-19'")]
    public void Years_whose_months_are_in_doubt_are_refused(string years, int opening, string mention)
    {
        string[] header = ["Year", .. MonthNames[opening..], .. MonthNames[..opening]];
        Expect.Mentions(Refusal(Written([header, .. years.Split(' ').Zip(Values.Chunk(12), Row)])), mention);
    }

    private static string[] Row(string label, double[] values) => [label, .. values.Select(value => $"{value}")];

    private static string[][] Transposed(string[][] table) =>
        [.. table[0].Select((_, column) => Array.ConvertAll(table, row => row[column]))];

    private static string Written(string[][] table) => Text(table.Select(row => string.Join(',', row)));
}
