using System.Text;
using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>What is done to save memory changes no result.</summary>
public class MemoryTests
{
    [Theory]
    [InlineData("table", "--auto --total")]
    [InlineData("csv", "--auto --quantiles 0.1,0.9")]
    [InlineData("json", "--auto --total --quantiles 0.1 --diagnostics")]
    [InlineData("table", "--multistep ape")]
    [InlineData("csv", "--transform log")]
    [InlineData("json", "--diagnostics")]
    public void A_batch_that_drops_its_models_writes_what_one_that_keeps_them_does(string format, string flags)
    {
        using var scratch = new Scratch();
        string rows = $"short,1,2\n\"<é>\",{string.Join(',', Samples.Nile)}\nodd,{string.Join(',', Samples.Nile)},90000";
        string command = $"forecast - --layout rows --horizon 3 --format {format} {flags}";
        var dropped = Tool.Piped(rows, command);
        Assert.Equal(1, dropped.Exit);
        Expect.Mentions(dropped.Output, "<é>", "odd");
        Assert.Equal(Tool.Piped(rows, command, "--report", scratch["page.html"]), dropped);
    }

    [Theory]
    [InlineData("utf-8", "# 1\nx1\n", "\n", "7", "", null)]
    [InlineData("utf-8", "", "\r\n", " -.5", "\r\n", null)]
    [InlineData("utf-16", "", "\r", "\"12\"", "", null)]
    [InlineData("utf-16BE", "", "\n\n", "+1e3", "", null)]
    [InlineData("utf-8", "sales,", ",", "1.5", "\n", null)]
    [InlineData("utf-8", "", ";", "1,5", "", null)]
    [InlineData("utf-8", "{\"a\": [1, 2], \"b\": [", ", ", "12", "]}", null)]
    [InlineData("utf-8", "", " \n", "1", "\n", Layout.Wrapped)]
    public void Too_many_values_are_refused_before_the_text_is_decoded(
        string encoding,
        string before,
        string between,
        string value,
        string after,
        Layout? layout
    )
    {
        const int Limit = 1000;
        var options = new ReadOptions { Layout = layout };
        MemoryStream File(int values) =>
            new(Encoding.GetEncoding(encoding).GetBytes(before + string.Join(between, Enumerable.Repeat(value, values)) + after));

        var full = File(Limit);
        ValueLimit.Require(full, options, Limit);
        Assert.Equal(0, full.Position);
        var refusal = Assert.Throws<UserError>(() => ValueLimit.Require(File(Limit + 1), options, Limit));
        Assert.Matches("about 1.?001 values in one series; the limit is 1.?000", refusal.Message);
    }

    [Fact]
    public void Many_short_series_and_skipped_lines_are_not_too_many_values()
    {
        static MemoryStream Lines(string line, int count) =>
            new(Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Repeat(line, count))));
        ValueLimit.Require(Lines("1 2 3 4 5", 900), new() { Layout = Layout.Rows }, limit: 1000);
        ValueLimit.Require(Lines("12", 1001), new() { Skip = 1 }, limit: 1000);
        Assert.Throws<UserError>(() =>
            ValueLimit.Require(Lines("1 2 3 4 5", 900), new() { Layout = Layout.Wrapped }, limit: 1000)
        );
    }
}
