using System.Text.RegularExpressions;
using System.Xml.Linq;
using ArSelect.Cli;
using ArSelect.Data;

namespace ArSelect.Tests;

public partial class OutputTests
{
    private static readonly string Values = string.Join(',', Samples.Nile);

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+cmd")]
    [InlineData("-2+3")]
    [InlineData("@SUM(A1)")]
    public void A_name_like_a_formula_stays_text_in_CSV(string name) =>
        Assert.StartsWith(
            $"'{name},1,",
            Tool.Piped($"{name},{Values}\nb,{Values}", "forecast - --layout rows --format csv").Succeeded().Output.Split('\n')[1],
            StringComparison.Ordinal
        );

    [Fact]
    public void Markup_and_control_characters_stay_text_on_the_terminal()
    {
        const string name = "[red]x\u001b[2J\u202e";
        var run = Tool.Piped($"{name},{Values}\n{name}2,1,2", "select - --layout rows");
        Assert.Equal(1, run.Exit);
        Assert.All([run.Output, run.Error], text => Expect.Mentions(text, @"[red]x\u001b[2J\u202e"));
        Assert.DoesNotContain('\u001b', run.Output + run.Error);
        Assert.Equal(
            name,
            (string)Tool.Piped($"{name},{Values}", "select - --layout rows --format json").Json["series"]![0]!["name"]!
        );
    }

    [Fact]
    public void An_overflow_is_reported_and_not_printed_as_a_number()
    {
        string series = string.Join('\n', Samples.Arma(60, 1).Select((e, t) => Math.Pow(1.3, t) + e));
        var run = Tool.Piped(series, "forecast - --horizon 4000").Succeeded();
        Expect.Mentions(run.Error, "not stationary", "overflows from step");
        Expect.Mentions(run.Output, "overflow");
        Assert.DoesNotMatch("NaN|Infinity|inf", run.Output);
        Assert.Null(Tool.Piped(series, "forecast - --horizon 4000 --format json").Json["forecasts"]![3999]!["value"]);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_other()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["old.html"], "old");
        Assert.Throws<UserError>(() => OutputFile.Write(scratch["old.html"], stream =>
            {
                stream.Write("half"u8);
                throw new IOException("No space left on device.");
            }));
        Tool.Run("select --example nile --max-order 99 --report", scratch["old.html"]).Refused("49");
        Tool.Run("select --example nile --report", scratch["none/new.html"]).Refused("folder does not exist");
        Tool.Run("select", scratch["old.html"], "--output", scratch["old.html"]).Refused("would replace");
        Assert.Equal(["old.html"], scratch.Names);
        Assert.Equal("old", File.ReadAllText(scratch["old.html"]));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    public void An_output_that_fails_gets_a_message(string format)
    {
        using var error = new StringWriter();
        Assert.Equal(
            2,
            Application.Run(
                ["select", "--example", "nile", "--format", format],
                new Terminal(Stream.Null, new FullDisk(), error, false)
            )
        );
        Expect.Mentions(error.ToString(), "No space left");
    }

    [Theory]
    [InlineData(-0.004, "0.00")]
    [InlineData(-0.006, "-0.01")]
    public void A_figure_that_rounds_to_zero_has_no_sign(double number, string text) =>
        Assert.Equal(text, Reports.Words.At(number, 0.5, 2).Text);

    [Theory]
    [InlineData("select -", 7)]
    [InlineData("forecast -", 5)]
    [InlineData("forecast - --criterion average --layout columns", 1)]
    [InlineData("compare - --horizon 2", 4)]
    [InlineData("theory --ma 0.5 --n 1e300", 3)]
    [InlineData("simulate --decay algebraic:1,3 --n 50 --replications 100 --criterion average --criterion bic", 2)]
    [InlineData("verify example-3", 3)]
    [InlineData("verify remark-3", 5)]
    [InlineData("simulate --large-sample --ma 0.5 --n 1e4 1e8 1e300 --replications 100", 1)]
    public void A_report_is_self_contained_and_keeps_users_text_as_text(string command, int plots)
    {
        string page = Report("<script>alert(1)</script>\n" + string.Join('\n', Samples.Nile), command);
        Assert.DoesNotMatch("<script|src=|href=|@import|NaN", page);
        var svgs = Plots().Matches(page).Select(match => XElement.Parse(match.Value)).ToArray();
        Assert.Equal(plots, svgs.Length);
        string[] ids = [.. svgs.SelectMany(svg => svg.Descendants().Attributes("id")).Select(id => id.Value)];
        Assert.Distinct(ids);
        Assert.All(svgs.SelectMany(svg => svg.Descendants().Attributes("clip-path")), clip =>
            Assert.Contains(clip.Value[5..^1], ids)
        );
        if (command.Split(' ')[1] == "-")
            Expect.Mentions(page, "&lt;script&gt;");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 0)]
    [InlineData(1e12, 1)]
    [InlineData(0, 1e140)]
    [InlineData(0, 1e-140)]
    public void Hard_series_have_reports_too(double level, double scale)
    {
        string series = string.Join('\n', Samples.Nile.Select(x => level + (scale * x)));
        Assert.All(["select -", "forecast -", "compare -"], command =>
            Assert.DoesNotMatch("NaN|xception", Report(series, command))
        );
    }

    [Fact]
    public void A_long_series_gives_a_small_page() =>
        Assert.InRange(
            Report(string.Join('\n', Samples.Arma(1_000_000, 1, [0.5])), "forecast - --max-order 10").Length,
            10_000,
            200_000
        );

    private static string Report(string input, string command)
    {
        using var scratch = new Scratch();
        Tool.Piped(input, command + " --report", scratch["report.html"]).Succeeded();
        return File.ReadAllText(scratch["report.html"]);
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Plots();

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
