using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Tables as pivots lay them out: with a year's figures among its months, or the months in the order met.</summary>
public class PivotTests
{
    [Theory]
    [InlineData("Row Labels,x", "{0:MMM},{1}", "{0},1200", "")]
    [InlineData("year,month,x", ",{0:MMM},{1}", "{0},,1200", "")]
    [InlineData("year,month,x", ",{0:MMM},{1}", "{0}", "{0} Total,,1200")]
    [InlineData("period,x", "{0:yyyy-MM},{1}", "", "{0},1200")]
    [InlineData("period,x", "{0:MMM yyyy},{1}", "{0},1200", "")]
    public void Annual_figures_are_left_out(string header, string month, string opening, string closing)
    {
        string[] Year(string[] months, int i) => [Format(opening, 2015 + i), .. months, Format(closing, 2015 + i)];
        var lines = Rows((t, x, _) => Format(month, t, x)).Chunk(12).SelectMany(Year).Where(line => line.Length > 0);
        Expect.Mentions(Read(Text([header, .. lines])).IsWhole().Notes(), "row(s) of annual figures");
    }

    [Fact]
    public void A_single_year_among_months_is_a_mistyped_time() =>
        Expect.Mentions(Refusal(Text(["period,x", .. Rows((t, x, i) => i == 20 ? $"2016,{x}" : $"{t:yyyy-MM},{x}")])), "line 22");

    [Fact]
    public void Each_year_may_have_the_header_below_it() =>
        Read(Text(Rows((t, x, _) => $"{t:MMM},{x}").Chunk(12).SelectMany((rows, i) => rows.Prepend($"{2015 + i}\nMonth,x"))))
            .IsWhole();

    [Fact]
    public void Calendar_years_whose_months_are_listed_from_July_keep_their_dates()
    {
        int[] months = [.. Enumerable.Range(0, 12).Select(i => (i + 6) % 12)];
        string Cell(int index) => index is >= 0 and < 48 ? $"{Values[index]}" : "";
        string Row(int year) => $"{2015 + year},{string.Join(',', months.Select(month => Cell((12 * year) + month - 6)))}";
        string header = $"Year,{string.Join(',', months.Select(month => MonthNames[month]))}";
        Read(Text([header, .. Enumerable.Range(0, 5).Select(Row)])).IsWhole("2019-07");
    }

    [Fact]
    public void Split_years_whose_months_were_sorted_from_January_are_refused() =>
        Expect.Mentions(
            Refusal(Text(["year,month,x", .. Rows((t, x, _) => $"{t.Year}-{t.Year - 1999},{t:MMM},{x}")])),
            "do not show where it opens"
        );

    [Fact]
    public void Newest_first_a_year_that_stands_on_January_holds_for_the_months_above()
    {
        string[] rows = Rows((t, x, _) => $"{(t.AddMonths(4).Month == 1 ? t.Year + 1 : "")},{t.AddMonths(4):MMM},{x}");
        Read(Text(["year,month,x", .. rows.Reverse()])).IsWhole("2019-05");
    }

    [Theory]
    [InlineData("({0:yyyy}, {0:%M})", "2019-01")]
    [InlineData("('a', Timestamp('{0:yyyy-MM-dd} 00:00:00', freq='-1MS'))", "2019-01-01")]
    [InlineData("('a', Period('{0:yyyy-MM}', 'M'))", "2019-01")]
    public void The_levels_of_a_pandas_index_give_the_times(string key, string next)
    {
        string Joined(Func<double, string> value) =>
            "{" + string.Join(',', Rows((t, x, _) => $"\"{Format(key, t)}\":{value(x)}").Reverse()) + "}";
        Read("{\"x\":" + Joined(x => $"{x}") + "}").IsWhole(next);
        Read(Joined(x => $"{{\"x\":{x}}}")).IsWhole(next);
    }

    [Fact]
    public void A_few_rows_under_another_header_are_left_out_with_a_warning()
    {
        string[] rows = Rows((t, x, _) => $"{t:yyyy-MM},{x}");
        var file = Read(Text(["date,target", "2030-01,50", "2040-01,55", "", "date,x", .. rows]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), "small table", "line 5");
        Expect.Mentions(Refusal(Text(["date,x", .. rows[..2], "lost,row", .. rows[2..]])), "line 4");
    }

    [Theory]
    [InlineData("Last updated", "2019-01")]
    [InlineData("1,Provisional", "2,Revised")]
    public void Below_a_gap_a_row_with_no_value_is_a_footer(string first, string second)
    {
        string[] rows = ["date,x", .. Rows((t, x, _) => $"{t:yyyy-MM},{x}")];
        Expect.Mentions(Read(Text([.. rows, "", first, second])).IsWhole().Notes(), "footer");
        Expect.Mentions(Refusal(Text([.. rows, "", "2019-01,7B1"])), "7B1");
    }

    private static string Format(string format, params object[] parts) => string.Format(null, format, parts);
}
