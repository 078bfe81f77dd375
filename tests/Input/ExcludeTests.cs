using System.Text;
using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>Which values a range of times takes out of a file.</summary>
public class ExcludeTests
{
    [Theory]
    [InlineData("months", "2020-04..2020-07", "2020-04", "2020-07", 4)]
    [InlineData("months", "2020-Q2", "2020-04", "2020-06", 3)]
    [InlineData("months", "2020", "2020-01", "2020-12", 12)]
    [InlineData("months", " 2019-11 .. 2020 ", "2019-11", "2020-12", 14)]
    [InlineData("months", "2021-10..9999", "2021-10", "2021-12", 3)]
    [InlineData("months of 2011", "2011-12", "2011-12", "2011-12", 1)]
    [InlineData("month ends", "2020-04..2020-07", "2020-04-30", "2020-07-31", 4)]
    [InlineData("quarters", "2020-Q2..2021-Q1", "2020-Q2", "2021-Q1", 4)]
    [InlineData("days", "2020-04..2020-07", "2020-04-01", "2020-07-31", 122)]
    [InlineData("days", "2020-02-29", "2020-02-29", "2020-02-29", 1)]
    [InlineData("days", "2020-W14", "2020-03-30", "2020-04-05", 7)]
    [InlineData("days", "2020-07-30..2020-07", "2020-07-30", "2020-07-31", 2)]
    [InlineData("newest first", "2020-02-27..2020-03-02", "2020-02-27", "2020-03-02", 5)]
    [InlineData("half hours", "2020-07-30..2020-07", "2020-07-30 00:00:00", "2020-07-31 23:30:00", 96)]
    [InlineData("half hours", "2020-07-30T08", "2020-07-30 08:00:00", "2020-07-30 08:30:00", 2)]
    [InlineData("half hours", "2020-07-30 08:30:00..2020-07-30T10:00", "2020-07-30 08:30:00", "2020-07-30 10:00:00", 4)]
    [InlineData("clock", "09:00..09:20", "09:00:00", "09:20:00", 3)]
    [InlineData("years", "1913..1915", "1913", "1915", 3)]
    [InlineData("decimal years", "2001", "2001", "2001.875", 8)]
    [InlineData("decimal years", "2001.25..2001.5", "2001.25", "2001.5", 3)]
    [InlineData("numbers", "110..120", "110", "120", 3)]
    public void Both_ends_are_included_as_written(string times, string range, string first, string last, int count)
    {
        var series = Read(File(times), new() { Exclude = [range] }).Series[0];
        int[] gaps = GapsOf(series);
        Assert.Equal((first, last, count), (series.TimeAt(gaps[0]), series.TimeAt(gaps[^1]), gaps.Length));
        Assert.Contains(series.Notes, note => note.StartsWith($"Excluded {count} value", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_times_values_are_numbered_from_one_and_ranges_may_overlap()
    {
        var series = Read("x\n5\n3\n8\n1\n9\n2\n7\n4\n", new() { Exclude = ["2..3", "3", "6"] }).Series[0];
        Assert.Equal([1, 2, 5], GapsOf(series));
        Expect.Mentions(Assert.Single(series.Notes), "3 values");
    }

    [Theory]
    [InlineData("2023-10-29T02", 2)]
    [InlineData("2023-10-29 02:00:00+01:00", 1)]
    [InlineData("2023-10-29", 25)]
    public void A_repeated_hour_is_told_apart_by_its_offset(string range, int count)
    {
        string text = Lines(96, t => $"{new DateTime(2023, 10, 27).AddHours(t):s}Z");
        Assert.Equal(count, GapsOf(Read(text, new() { TimeZone = "Europe/Berlin", Exclude = [range] }).Series[0]).Length);
    }

    [Theory]
    [InlineData("2020-07..2020-04", "2020-04..2020-07")]
    [InlineData("9..3", "3..9")]
    [InlineData("2020-13", "must be a time")]
    [InlineData("2019-20", "must be a time")]
    [InlineData("2021-02-29", "must be a time")]
    [InlineData("01/02/2020", "must be a time")]
    [InlineData("2020-04..", "must be a time")]
    [InlineData("2020-04..7", "must be a time")]
    [InlineData("1..2..3", "must be a time")]
    [InlineData("", "must be a time")]
    [InlineData("2030", "from 2018-01 to 2021-12")]
    [InlineData("3..5", "matches no value")]
    [InlineData("2018..2021", "no value. Give a shorter range")]
    public void A_bad_range_is_refused_with_its_remedy(string range, string remedy) =>
        Tool.Piped(File("months"), "select --exclude 2019-03 --exclude", range, "-").Refused("--exclude", remedy);

    [Fact]
    public void A_date_for_a_series_without_times_is_refused() =>
        Tool.Piped("x\n5\n3\n8\n1\n9\n2\n", "select - --exclude 2020-04").Refused("numbers of its values");

    [Fact]
    public void A_missing_value_is_refused_unless_it_is_excluded_too()
    {
        string text = string.Join('\n', File("months").Split('\n').With(30, 1, ""));
        Tool.Piped(text, "forecast - --exclude 2019").Refused("1 missing value", "2020-05", "--missing");
        Assert.Equal(4, (int)Tool.Piped(text, "forecast - --format json --exclude 2020-04..2020-07").Succeeded().Json["gaps"]!);
        var dropped = Read(text, new() { Missing = MissingRule.Drop, Exclude = ["2019"] }).Series[0];
        Assert.Equal((47, 12), (dropped.Values.Count, GapsOf(dropped).Length));
    }

    [Fact]
    public void In_a_batch_a_range_need_match_only_one_series()
    {
        string Rows(string name, int from) => string.Concat(Enumerable.Range(from, 9).Select(t => $"{name},{t},{t * t % 7}\n"));
        string text = $"id,year,x\n{Rows("a", 1990)}{Rows("b", 2000)}{Rows("c", 2010)}";
        var file = Read(text, new() { IdColumn = "id", Exclude = ["1992..1993", "2010..2020"] });
        Assert.Equal([2, 0], file.Series.Take(2).Select(series => GapsOf(series).Length));
        Expect.Mentions(file.Series[2].Error!, "leaves the series 'c' no value");
        Assert.Contains(file.Notes, note => note.StartsWith("Excluded 2 values of 1 series", StringComparison.Ordinal));
        Tool.Piped(text, "select - --id-column id --exclude 1980").Refused("of any series");
    }

    [Fact]
    public void Times_that_are_always_excluded_are_not_taken_for_closed()
    {
        var first = new DateTime(2020, 1, 5);
        string[] sundays = [.. Enumerable.Range(0, 52).Select(week => $"{first.AddDays(7 * week):yyyy-MM-dd}")];
        var days = Read(File("days"), new() { Exclude = sundays }).Series[0].Values;
        var times = Autoregression.Fit(days, 1, new() { Seasons = [Season.Fourier(7, 1)] }).Forecast(3).Times;
        Assert.Equal(["2021-01-01", "2021-01-02", "2021-01-03"], times);
    }

    private static int[] GapsOf(DatedSeries series) =>
        [.. Enumerable.Range(0, series.Values.Count).Where(t => double.IsNaN(series.Values[t]))];

    private static SeriesFile Read(string text, ReadOptions options) =>
        SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);

    private static string Lines(int count, Func<int, FormattableString> time) =>
        Samples
            .Arma(count, 1)
            .Select((x, t) => $"{FormattableString.Invariant(time(t))},{(int)(500 + (30 * x))}\n")
            .Aggregate("time,x\n", string.Concat);

    private static string File(string times) =>
        times switch
        {
            "months" => Lines(48, t => $"{new DateTime(2018, 1, 1).AddMonths(t):yyyy-MM}"),
            "months of 2011" => Lines(48, t => $"{new DateTime(2010, 1, 1).AddMonths(t):yyyy-MM}"),
            "month ends" => Lines(48, t => $"{new DateTime(2018, 2, 1).AddMonths(t).AddDays(-1):yyyy-MM-dd}"),
            "quarters" => Lines(24, t => $"{2018 + (t / 4)}-Q{(t % 4) + 1}"),
            "days" => Lines(366, t => $"{new DateTime(2020, 1, 1).AddDays(t):yyyy-MM-dd}"),
            "newest first" => Lines(90, t => $"{new DateTime(2020, 4, 1).AddDays(-t):dd.MM.yyyy}"),
            "half hours" => Lines(300, t => $"{new DateTime(2020, 7, 28).AddMinutes(30 * t):s}"),
            "clock" => Lines(30, t => $"{new DateTime(2020, 1, 1, 8, 0, 0).AddMinutes(10 * t):HH:mm}"),
            "years" => Lines(30, t => $"{1900 + t}"),
            "decimal years" => Lines(40, t => $"{2000 + (t / 8.0)}"),
            _ => Lines(30, t => $"{100 + (5 * t)}"),
        };
}
