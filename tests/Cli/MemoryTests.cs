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
    [InlineData("utf-8", "\n", "7")]
    [InlineData("utf-8", "\r\n", " -.5")]
    [InlineData("utf-16", "\r", "\"12\"")]
    [InlineData("utf-16BE", "\n\n", "+1e3")]
    public void Too_many_values_are_refused_before_the_text_is_decoded(string encoding, string lineEnd, string value)
    {
        const int Limit = 1000;
        MemoryStream File(int values) =>
            new(
                Encoding.GetEncoding(encoding).GetBytes(string.Join(lineEnd, ["# 1", "x1", .. Enumerable.Repeat(value, values)]))
            );

        var full = File(Limit);
        ValueLimit.Require(full, skipped: 0, Limit);
        Assert.Equal(0, full.Position);
        ValueLimit.Require(File(Limit + 1), skipped: 1, Limit);
        var refusal = Assert.Throws<UserError>(() => ValueLimit.Require(File(Limit + 1), skipped: 0, Limit));
        Assert.Matches("has 1.?001 lines of values; the limit is 1.?000", refusal.Message);
    }
}
