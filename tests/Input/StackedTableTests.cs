using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Tables one below another.</summary>
public class StackedTableTests
{
    private static readonly string[] Months = ["month,x", .. Rows((t, x, _) => $"{t:yyyy-MM},{x}")];

    [Fact]
    public void The_sample_gives_its_months_and_names_the_other_table()
    {
        var file = Read(Sample("small-table-above.csv"));
        Assert.Equal((60, 101.7, "2023-01"), (file.Series[0].Values.Length, file.Series[0].Values[0], file.Series[0].Next()));
        Expect.Mentions(file.Warnings(), "'year, target'", "lines 2 to 6", "--table 1");
    }

    [Theory]
    [InlineData(5, 1, "")]
    [InlineData(40, 1, "¶Monthly sales")]
    [InlineData(6, 2, "")]
    public void Smaller_tables_above_are_left_out_with_a_warning(int rows, int count, string between)
    {
        var above = Enumerable.Repeat(Years(rows), count).SelectMany(table => table);
        var file = Read(Text([.. above, between, .. Months, "", "Source: us"]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), $"{count + 1} tables", "--table");
    }

    [Fact]
    public void Many_years_below_a_few_months_are_read_too() =>
        Assert.Equal(Values, Read(Text([.. Months[..7], "", .. Years(48)])).Series[0].Values);

    [Fact]
    public void Where_no_table_is_clearly_the_data_the_file_is_refused()
    {
        Expect.Mentions(Refusal(Text([.. Years(5), .. Months[1..]])), "2 tables");
        Expect.Mentions(Refusal(Text([.. Years(48), "", .. Months[..20]])), "2 tables");
        Expect.Mentions(Refusal(Text([.. Months, "", .. Years(5)])), "2 tables");
    }

    [Fact]
    public void A_mistyped_last_row_is_refused_and_not_dropped()
    {
        string text = Text([.. Years(5), "", .. Months, "2019-O1,5"]);
        Expect.Mentions(Refusal(text), "2019-O1");
        Expect.Mentions(Refusal(text, new() { Table = 2 }), "2019-O1");
    }

    private static string[] Years(int count) => ["year,target", .. Values[..count].Select((x, i) => $"{1960 + i},{x}")];
}
