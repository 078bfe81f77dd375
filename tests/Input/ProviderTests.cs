using ArSelect.Data;
using ArSelect.Models;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

/// <summary>The layouts of statistical offices, markets and data loggers, and their near misses.</summary>
public class ProviderTests
{
    private static readonly double[] Clean = One(File.ReadAllText(PathOf("clean.csv"))).Values;

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Samples.Json("inputs/providers/cases.json").AsArray().Count)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_does_what_it_must(int index)
    {
        var expected = Samples.Json("inputs/providers/cases.json")[index]!;
        string[] Strings(string name) => [.. expected[name]?.AsArray().Select(item => (string)item!) ?? []];
        string[] arguments = [PathOf((string)expected["file"]!), .. Strings("args")];
        var run = Tool.Run("select --format json", arguments);
        Assert.Equal((string)expected["expect"]! == "refusal" ? 2 : 0, run.Exit);
        Expect.Mentions(run.Error, Strings("mentions"));
        Assert.All(Strings("absent"), text => Assert.DoesNotContain(text, run.Error, StringComparison.Ordinal));
        var results = (string)expected["expect"]! switch
        {
            "same" => [run.Json],
            "batch" => Array.ConvertAll(
                Strings("same"),
                name => run.Json["series"]!.AsArray().Single(each => (string)each!["name"]! == name)!
            ),
            _ => [],
        };
        Assert.All(
            results,
            result => Assert.Equal(Autoregression.Select(Clean).ResidualVariances, result["residualVariance"].Doubles())
        );
        if (expected["nextTime"] is { } next)
            Assert.Equal((string)next!, (string)Tool.Run("forecast --format json", arguments).Json["forecasts"]![0]!["time"]!);
    }

    [Theory]
    [InlineData("market-holidays.csv", null, "Close", "2022-05-20", 5)]
    [InlineData("years-by-months.csv", null, "value", "2019-01", 12)]
    [InlineData("period-m13.csv", null, "value", "2019-01", 12)]
    [InlineData("year-and-day-of-year.txt", null, "Level", "2021-02-15", 7)]
    [InlineData("metadata-under-header.csv", null, "POND.LEVEL", "2019-01", 12)]
    [InlineData("series.tsf", "P2", "P2", "2019-01", 12)]
    public void A_layout_keeps_its_name_and_calendar(string file, string? column, string name, string next, int period)
    {
        var series = One(File.ReadAllText(PathOf(file)), new() { Column = column });
        Assert.Equal((name, next, period), (series.Name, series.Next(), series.Times!.Period));

        // The file of days lacks day 366 of 2020.
        Assert.Equal(name == "Level" ? 1 : 0, series.Remarks.Warnings.Count);
    }

    [Theory]
    [InlineData("2011.08 2011.09 2011.1 2011.11 2011.12 2012.01", "2012-02")]
    [InlineData("2011.8 2011.9 2011.10 2011.11 2011.12 2012.1", "2012-02")]
    [InlineData("2011.2 2011.3 2011.4 2012.1 2012.2 2012.3", "2012-Q4")]
    [InlineData("2011.1 2011.2 2011.3 2011.4 2011.5 2011.6", "2011.7")]
    [InlineData("2011.8 2011.9 2012.0 2012.1 2012.2", "2012.3")]
    [InlineData("2011.00 2011.25 2011.50 2011.75 2012.00", "2012.25")]
    [InlineData("2020364 2020365 2020366 2021001 2021002", "2021-01-03")]
    [InlineData("2020-365 2020-366 2021-001 2021-002", "2021-01-03")]
    [InlineData("2021010122 2021010123 2021010200 2021010201", "2021-01-02 02:00:00")]
    [InlineData("1609459200 1609462800 1609466400", "2021-01-01 03:00:00")]
    [InlineData("1609459200000 1612137600000 1614556800000 1617235200000", "2021-05-01")]
    [InlineData("1615473000 1615559400 1615815000 1615901400 1615987800", "2021-03-18")]
    [InlineData("100000001 100000002 100000003", "100000004")]
    public void Numbers_are_read_as_the_times_that_they_stand_for(string times, string next)
    {
        var series = One("time,x¶" + Lines(times.Split(' '), (time, i) => $"{time},{Clean[i]}"));
        Assert.Equal(next, series.Next());
        Assert.Empty(series.Remarks.Warnings);
    }

    [Theory]
    [InlineData("$5|-$7.5|($2)|$-1|\"$1,200.50\"", "5 -7.5 -2 -1 1200.5")]
    [InlineData("5,5 €|7 €|1.200,25 €", "5.5 7 1200.25")]
    [InlineData("5%|-7.5 %|0|2%", "5 -7.5 0 2")]
    [InlineData("5 p|7.5 be|2(P)|9*|4 [r]|3E|: c", "5 7.5 2 9 4 3")]
    public void Signs_and_flags_are_left_off_with_a_note(string cells, string values)
    {
        var series = One(Yearly(cells), new() { MissingValues = [":"] });
        Assert.Equal(values.Split(' ').Select(Samples.Number), series.Values);
        Assert.Contains(series.Remarks.Notes, note => note.StartsWith("Left off", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("$5|€7|$2", "different units")]
    [InlineData("5%|0.07|2%", "different units")]
    [InlineData("£1.20|95p|£1.10", "different units")]
    [InlineData("5|7k|2", "7k")]
    [InlineData("5|7 m|2", "7 m")]
    [InlineData("5|7 bn|2", "7 bn")]
    [InlineData("5|(7)|2", "(7)")]
    public void What_may_change_a_value_is_refused(string cells, string mention) =>
        Expect.Mentions(Refusal(Bytes(Yearly(cells))), mention);

    [Fact]
    public void Minus_one_is_seldom_suspected_when_true_and_mostly_when_a_code()
    {
        int alarms = 0;
        int found = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            double[] noise = Samples.Arma(100, seed, [seed % 2 == 0 ? 0.7 : 0]);
            double[] whole = Array.ConvertAll(noise, x => Math.Round((2 + (seed % 9)) * (x - noise.Min())));
            double[] shifted = Array.ConvertAll(whole, x => x - 1);
            alarms += SuspectValues.Sentinel(shifted) is null ? 0 : 1;
            found += SuspectValues.Sentinel([.. whole.Select((x, i) => i % 20 == 7 ? -1 : x)]) is null ? 0 : 1;
        }

        // The hardest case for a true −1, which is the least value of every series here: at most 2% of false alarms.
        Assert.InRange(alarms, 0, 40);
        Assert.InRange(found, 1600, 2000);
    }

    [Theory]
    [InlineData(new[] { 20, 41, 42, 70 }, false)]
    [InlineData(new[] { 20, 21, 22, 23, 24 }, true)]
    [InlineData(new[] { 3, 9, 16, 22, 28, 33, 41, 47, 52, 58, 66, 71, 77, 84, 90 }, true)]
    public void A_long_or_frequent_break_among_trading_days_is_a_gap(int[] absent, bool isGap)
    {
        var days = Enumerable.Range(0, 96).Except(absent).Select(i => new DateTime(2022, 1, 3).AddDays((i / 5 * 7) + (i % 5)));
        string text = Lines(days, (day, i) => $"{day:yyyy-MM-dd},{Clean[i]}");
        Assert.Equal(isGap, One(text).Remarks.Warnings.Exists(warning => warning.Contains("skipped", StringComparison.Ordinal)));
        Assert.Equal(absent.Length, One(text, new() { Missing = MissingRule.Model }).Gaps);
    }

    [Theory]
    [InlineData("1,5|2,7|3,2|2,7|3,2|4,9", "5 7 2 9", "Left out 2")]
    [InlineData("1,5|2,7|3,2|1,9|5,4|6,8", "5 7 2 9 4 8", "repeated")]
    [InlineData("1,5|2,7|2,7|4,9|5,4|6,8", "5 7 7 9 4 8", "repeated")]
    [InlineData("1,5|2,7|3,2|4,6|1,9|2,4|3,8|4,1", "5 7 2 6 9 4 8 1", "--id-column")]
    public void Only_true_copies_are_left_out(string rows, string values, string mention)
    {
        var series = One("year,x¶" + Lines(rows.Split('|'), (row, _) => "200" + row));
        Assert.Equal(values.Split(' ').Select(Samples.Number), series.Values);
        Expect.Mentions(string.Concat(series.Remarks.Warnings), mention);
    }

    [Fact]
    public void The_hour_that_a_clock_repeats_keeps_its_order()
    {
        var times = Enumerable
            .Range(0, 96)
            .Select(i => new DateTime(2021, 10, 30, 12, 0, 0).AddMinutes(15 * (i < 60 ? i : i - 4)));
        var days = times.Index().GroupBy(each => each.Item.Date).ToArray();
        foreach (var order in new[] { days, days.Reverse() })
            Assert.Equal(Clean, One(Lines(order.SelectMany(day => day), (row, _) => $"{row.Item:s},{Clean[row.Index]}")).Values);
    }

    [Fact]
    public void Each_remedy_for_stacked_tables_works()
    {
        string Table(int from, Func<int, string> time) =>
            Lines(Clean[from..(from + 8)], (value, i) => $"{time(i)},{value}") + "¶";
        string grains =
            "Title,x¶"
            + Table(0, i => $"{2001 + i}")
            + Table(8, i => $"{2001 + (i / 4)} Q{(i % 4) + 1}")
            + Table(16, i => $"2001-0{i + 1}");
        string headed = "year,a¶" + Table(0, i => $"{2001 + i}") + "¶year,b¶" + Table(8, i => $"{2001 + i}");
        Expect.Mentions(Refusal(Bytes(grains)), "3 tables", "--table", "--skip 17");
        Expect.Mentions(Refusal(Bytes(headed)), "2 tables", "--skip 9");
        Assert.Equal(Clean[16..24], One(grains, new() { Skip = 17 }).Values);
        Assert.Equal(Clean[8..16], One(headed, new() { Skip = 9 }).Values);
        Assert.All(
            [1, 2, 3],
            table => Assert.Equal(Clean[((8 * table) - 8)..(8 * table)], One(grains, new() { Table = table }).Values)
        );
        Assert.Equal("b", One(headed, new() { Table = 2 }).Name);
    }

    [Fact]
    public void Values_that_look_like_years_and_months_make_no_tables()
    {
        int[] values = [1999, 70, 85, 12, 2004, 30, 201_003, 9, 41, 66, 201_107, 5];
        string text = "a,b¶" + Lines(values, (value, i) => $"{value},{Clean[i]}");
        Assert.Equal(values.Select(value => (double)value), One(text, new() { Column = "a" }).Values);
    }

    [Theory]
    [InlineData("Year Q1 Q2 Q3 Q4¶2001 5 7¶2002 1 9 3 4¶2003 2 8 6 1", "Line 2")]
    [InlineData("Year,Q1,Q2,Q3,Q4¶2001,5,7,1,2¶2002,1,9,3,4¶2003 (provisional),2,8,6,1", "line 4")]
    [InlineData("Year,Q1,Q2,Q3,Q4¶2001,5,7,1,2¶2002,1,9,3,4¶2002,2,8,6,1", "repeated")]
    [InlineData("Year,Q1,Q2,Q3,Q4¶2001,5,7,1,2¶2002,1,9,3,4¶2003,2,8,6,1,5", "Line 4")]
    public void A_table_of_years_with_a_doubtful_row_is_refused(string text, string mention) =>
        Expect.Mentions(Refusal(Bytes(text)), mention);

    [Theory]
    [InlineData("Q4,Q3,Q2,Q1,Year¶2,1,7,5,2001¶4,3,9,1,2002", "5 7 1 2 1 9 3 4")]
    [InlineData("Year,Q3,Q4,Q1,Q2¶2001,5,7,1,2¶2002,1,9,3,4", "5 7 1 2 1 9 3 4")]
    [InlineData("```json¶// flow¶[NaN, 5, 7, 2, 9, 4]¶```", "5 7 2 9 4")]
    public void A_rearranged_or_quoted_file_gives_its_values(string text, string values) =>
        Assert.Equal(values.Split(' ').Select(Samples.Number), One(text).Values);

    [Fact]
    public void A_saved_clock_counts_trading_days_across_a_holiday()
    {
        string[] lines = File.ReadAllLines(PathOf("market-holidays.csv"));
        var fitted = One(string.Join('¶', lines[..61]));
        var later = One(string.Join('¶', lines[41..]));
        Assert.Equal(40 + 1, Placement.Of(Autoregression.Fit(fitted.Timed, 0).Model, later.Timed, null).Start);
    }

    [Fact]
    public void Regressors_are_read_from_records_and_beside_annual_rows()
    {
        var options = new ReadOptions { Regressors = ["z"] };
        string records = Lines(
            Clean[..14],
            (value, i) => $$"""{"year":{{2001 + i}},"y":{{(i < 13 ? value : "null")}},"z":{{Clean[i + 20]}}}"""
        );
        string months =
            "year,period,y,z¶"
            + Lines(Clean[..15], (value, i) => $"{2001 + (i / 13)},M{(i % 13) + 1:D2},{(i < 14 ? value : "")},{Clean[i + 20]}");
        Assert.Equal(Clean[33], One(records, options).Regressors[0].Values[^1]);
        Assert.Equal(Clean[34], One(months, options).Regressors[0].Values[^1]);
    }

    [Fact]
    public void A_packed_file_must_be_one_whole_file_within_the_limit()
    {
        byte[] whole = Gzip(Bytes(Lines(Clean, (value, _) => $"{value}") + "¶"));
        Assert.Equal([.. Clean, .. Clean], Read([.. whole, .. whole]).Series[0].Values);
        Assert.All(Enumerable.Range(2, whole.Length - 2), length => Refusal(whole[..length]));
        Expect.Mentions(Refusal(Zip(("a.csv", "1"), ("b.csv", "2"))), "'a.csv', 'b.csv'", "Unpack");

        byte[] member = Gzip(new byte[10_000_000]);
        byte[] huge = [.. Enumerable.Repeat(member, 101).SelectMany(bytes => bytes)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Mentions(Refusal(huge), "unpacked", "1 GB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        Expect.Mentions(Refusal(Bytes(new string('[', 100_000))), "nested");
        Expect.Mentions(Refusal(Xlsx(string.Concat(Enumerable.Repeat("<a>", 100_000)))), "not a readable");
    }

    private static string Yearly(string cells) => "year;x¶" + Lines(cells.Split('|'), (cell, i) => $"{2001 + i};{cell}");

    private static string PathOf(string name) => Samples.PathOf("inputs/providers/" + name);
}
