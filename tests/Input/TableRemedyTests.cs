using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Each message about cells and tables that advises a flag is provoked, and its advice is followed.</summary>
public class TableRemedyTests
{
    private static readonly string[] Months = Rows((t, x, _) => $"{t:yyyy-MM},{x}");

    private static readonly string[] Years = [.. Values[..12].Select((x, i) => $"{2001 + i},{x}")];

    private static readonly string[] Quarters = [.. Values[..20].Select((x, i) => $"{2001 + (i / 4)} Q{(i % 4) + 1},{x}")];

    private static readonly string[] Wrapped = [.. Values.Chunk(7).Select(line => string.Join(' ', line))];

    [Theory]
    [InlineData("")]
    [InlineData("--skip 1")]
    [InlineData("--layout columns")]
    public void Stacked_tables_are_chosen_by_number_or_skipped(string flags)
    {
        string text = Text(["A title", "time,x", .. Years, .. Quarters, .. Months]);
        Follow(text, flags, "--table and a number", 12, "--table 1");
        Follow(text, flags, "--table and a number", 20, "--table 2");
        Follow(text, flags, @"--skip \d+", 48);
    }

    [Fact]
    public void Skipping_passes_a_few_stray_rows_above_the_last_table()
    {
        string text = Text(["time,x", .. Months, "", "time,y", .. Quarters[..3], "", "time,z", .. Years]);
        Follow(text, "", @"--skip \d+", 12);
        Follow(text, "", "--table and a number", 12, "--table 2");
    }

    [Fact]
    public void Skipping_is_not_advised_where_it_would_lose_the_name_of_the_column()
    {
        string text = Text(["time,x", .. Years, .. Months]);
        Assert.DoesNotContain("--skip", Select(text, "--column x").Error, StringComparison.Ordinal);
        Follow(text, "--column x", "--table and a number", 48, "--table 2");
    }

    [Fact]
    public void The_table_that_was_left_out_can_be_chosen()
    {
        string text = Text(["year,target", .. Years, "", "month,x", .. Months]);
        Follow(text, "", @"--table \d", 12);
        Follow(text, "--column target", @"--table \d", 12);
    }

    [Fact]
    public void A_table_that_is_not_there_is_replaced_or_left_out()
    {
        Follow(Text(["time,x", .. Years, .. Months]), "--table 3", "Give --table one of those numbers", 48, "--table 2");
        Follow(Text(Months), "--table 2", "Leave out --table", 48, "", without: "--table");
    }

    [Fact]
    public void Json_gets_no_advice_that_is_for_lines()
    {
        static string Json(IEnumerable<string> rows) => $"[{string.Join(',', rows.Select(row => $"[{row}]"))}]";
        var stacked = Years.Concat(Months).Select(row => $"\"{row.Replace(",", "\",")}");
        (string Text, string Flags, string Message)[] cases =
        [
            (Json(stacked), "", "2 tables"),
            (Json(["2001,\"5%\"", .. Values.Select((x, i) => $"{2002 + i},{x}")]), "", "different units"),
            (Json(["1", .. Values.Chunk(8).Select(line => string.Join(',', line))]), "--layout wrapped", "fewer values"),
            (Json(["\"a\",\"b\"", "\"c\",\"d\""]), "", "no column of numbers"),
        ];
        foreach (var (text, flags, message) in cases)
        {
            var run = Select(text, flags);
            run.Refused(message);
            Assert.DoesNotMatch("--skip|--table|--delimiter", run.Error);
        }
    }

    [Fact]
    public void A_sheet_is_left_out_for_text() => Follow(Text(Months), "--sheet 1", "Leave it out", 48, "", without: "--sheet");

    [Theory]
    [InlineData("--layout rows")]
    [InlineData("--layout wrapped")]
    public void A_regressor_is_left_out_for_rows(string layout) =>
        Follow(string.Join(',', Values), $"{layout} --regressor z", "Leave out --regressor", 48, "", without: "--regressor");

    [Fact]
    public void A_first_cell_in_other_units_is_skipped()
    {
        string[] values = Rows((_, x, _) => $"{x}");
        Follow(Text(["A title", "95%", .. values]), "--skip 1", @"--skip \d+", 48);
        Follow(Text(["10 m", .. values]), "--delimiter none", @"--skip \d+", 48);
        Assert.DoesNotContain("--skip", Select(Text([.. values, "95%"]), "--layout wrapped").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_header_of_column_numbers_is_skipped() =>
        Follow(Text(["# made up", "0", .. Rows((_, x, _) => $"{x}")]), "", @"--skip \d+", 48);

    [Fact]
    public void A_title_above_wrapped_values_is_skipped() =>
        Follow(Text(["1990", .. Wrapped]), "--layout wrapped", @"--skip \d+", 48);

    [Theory]
    [InlineData("", "")]
    [InlineData("--column 1", "--column")]
    [InlineData("--id-column 1", "--id-column")]
    public void Uneven_lines_are_read_as_wrapped(string flags, string replaced)
    {
        string advice = replaced.Length == 0 ? @"--layout wrapped\." : $"--layout wrapped in place of {replaced}";
        Follow(Text(Wrapped), flags, advice, 48, "--layout wrapped", without: replaced);
    }

    [Fact]
    public void Wrapping_is_not_advised_beside_dates_or_regressors()
    {
        Assert.DoesNotMatch("--layout|--delimiter", Select(Text(["month,x", .. Months, "2019-01,1,120"]), "").Error);
        Assert.DoesNotMatch("--layout", Select(Text(Wrapped), "--regressor 2").Error);
    }

    [Fact]
    public void Series_in_rows_above_footnotes_are_read_as_rows() =>
        Follow(Sample("rows-with-notes.csv"), "", "(?<=select or forecast )--layout rows", 36);

    [Fact]
    public void Too_many_columns_are_read_as_rows()
    {
        string row = string.Join(',', Enumerable.Range(0, 1_000_001).Select(i => (long)i * i % 97));
        string advice = "select or forecast --layout rows in place of --column";
        Follow(Text(row), "--column 2 --max-order 1", advice, 1_000_001, "--layout rows", without: "--column");
    }

    [Fact]
    public void A_wrong_delimiter_is_replaced_by_the_one_that_is_named()
    {
        Follow(Text(Months), "--delimiter semicolon", @"--delimiter \w+", 48);
        Follow(Text(Months).Replace(',', '\t'), "--delimiter comma", @"--delimiter \w+", 48);
        string thousands = Text(Rows((t, x, i) => $"{t:yyyy-MM}\t{x * (i == 9 ? 1e5 : 100):N1}"));
        Follow(thousands, "--delimiter comma", @"--delimiter \w+", 48);
        Assert.DoesNotContain("--delimiter", Select("no numbers here", "").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Lines_that_may_be_one_number_or_two_are_read_either_way()
    {
        string pairs = Text(Rows((_, x, i) => $"{(int)x},{1 + (i * i % 9)}"));
        Follow(pairs, "", "--delimiter comma --column 2", 48);
        Follow(pairs, "", "--delimiter none", 48);
        string years = Text(Enumerable.Range(0, 11).Select(i => $"{2001 + i},{1 + (i * i % 9)}"));
        Follow(years, "", "--delimiter comma(?= for)", 11);
        Follow(years, "", "--delimiter none", 11);
    }

    [Theory]
    [InlineData("1,{0:D3}", "--decimal point")]
    [InlineData("1,{0:D3}", "--decimal comma")]
    [InlineData("{0}|1.{0:D3}", "--decimal point")]
    [InlineData("{0}|1.{0:D3}", "--decimal comma")]
    public void A_doubtful_decimal_mark_is_given(string formats, string advice)
    {
        string[] each = formats.Split('|');
        var rows = Rows((t, x, i) => $"{t:yyyy-MM};{string.Format(null, each[i % each.Length], 100 + (int)x)}");
        Follow(Text(rows), "", advice, 48);
    }

    [Theory]
    [InlineData("-999", 20, 48)]
    [InlineData("-999", 47, 47)]
    [InlineData("-9", 20, 48)]
    [InlineData("9.96921e36", 20, 48)]
    public void A_code_for_a_missing_value_is_named(string code, int at, int count)
    {
        string text = Text(Rows((t, x, i) => $"{t:yyyy-MM},{(i == at ? code : x)}"));
        var advised = Regex.Matches(Select(text, "").Error, @"--missing(-value)? \S+(?=[,.](\s|$))").Select(match => match.Value);
        Follow(text, "", "--missing-value", count, string.Join(' ', advised));
    }

    [Fact]
    public void A_column_is_named_or_numbered_as_advised()
    {
        string text = Text(["id,month,x,x,z", .. Rows((t, x, i) => $"a,{t:yyyy-MM},{x},{x + 1},{i * i % 7}")]);
        Follow(text, "--column x", "Give --column the number of one", 48, "--column 3");
        Follow(text, "--column y", "Give --column the name or number of one of .*'z'", 48, "--column z");
        Follow(text, "--column 3 --regressor y", "Give --regressor the name or number", 48, "--regressor z");
        Follow(text, "--column 3 --id-column y", "Give --id-column the name or number", 48, "--id-column id");
    }

    /// <summary>
    /// Finds some advice in what a run says, and runs again as advised: with the flags that were matched, unless others are
    /// given. They replace any of the same name.
    /// </summary>
    private static void Follow(string text, string flags, string advice, int count, string? advised = null, string without = "")
    {
        string said = Select(text, flags).Error;
        Assert.Matches(advice, said);
        string[] added = (advised ?? Regex.Match(said, advice).Value).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var kept = flags.Split(' ').Chunk(2).Where(flag => !added.Contains(flag[0]) && flag[0] != without);
        var result = Select(text, string.Join(' ', kept.SelectMany(flag => flag).Concat(added))).Succeeded().Json;
        Assert.Equal(count, (int)(result["series"] is JsonArray batch ? batch[0]! : result)["n"]!);
    }

    private static Tool Select(string text, string flags) => Tool.Piped(text, $"select - --format json {flags}");
}
