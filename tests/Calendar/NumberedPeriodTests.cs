using ArSelect.Data;

namespace ArSelect.Tests;

public class NumberedPeriodTests
{
    private static readonly ReadOptions KeepingGaps = new() { Missing = MissingRule.Model };

    private static int[] Numbers(int firstYear, int radix, params int[] lengths) =>
        [.. lengths.SelectMany((length, i) => Enumerable.Range(((firstYear + i) * radix) + 1, length))];

    private static string Csv<T>(IEnumerable<T> times) =>
        "period,y\n" + Reading.Lines(times, (time, t) => $"{time},{Math.Sin(t * t)}");

    // 2015 has 53 ISO weeks, and 2014 has 53 weeks that start on Sunday.
    [Theory]
    [InlineData(2021, 10, new[] { 4, 4, 4 }, "2024-Q1", 4)]
    [InlineData(1999, 10, new[] { 4, 2 }, "2000-Q3", 4)]
    [InlineData(2014, 100, new[] { 52, 53, 52 }, "2017-01-02", 52)]
    [InlineData(2014, 100, new[] { 53, 52, 52 }, "2017-01-02", 52)]
    [InlineData(2014, 100, new[] { 53, 10 }, "2015-03-16", 52)]
    [InlineData(2014, 100, new[] { 52, 52, 52 }, "201701", 52)]
    [InlineData(2021, 100, new[] { 53, 53, 20 }, "202321", 53)]
    [InlineData(2020, 10, new[] { 2, 2, 2, 2 }, "20241", 2)]
    [InlineData(2020, 10, new[] { 3, 3, 3, 2 }, "20233", 3)]
    [InlineData(2020, 100, new[] { 13, 13, 13 }, "202301", 13)]
    [InlineData(2020, 100, new[] { 26, 26 }, "202201", 26)]
    [InlineData(19, 100, new[] { 12, 12, 12 }, "2201", 12)]
    public void The_parts_of_a_year_run_on_at_New_Year(int year, int radix, int[] lengths, string next, int period)
    {
        int[] times = Numbers(year, radix, lengths);
        foreach (int[] order in new[] { times, [.. times.Reverse()] })
        {
            var series = Reading.One(Csv(order), KeepingGaps);
            Assert.Equal((times.Length, next, period), (series.Values.Length, series.Next(), series.Times!.Period));
        }
    }

    [Fact]
    public void So_do_those_after_a_point()
    {
        var series = Reading.One(Csv(Numbers(2020, 100, 26, 26).Select(time => $"{time / 100}.{time % 100:00}")), KeepingGaps);
        Assert.Equal((52, "2022.01", 26), (series.Values.Length, series.Next(), series.Times!.Period));
    }

    [Theory]
    [InlineData(new[] { 52, 53, 20 }, 202052)]
    [InlineData(new[] { 13, 13, 13, 13, 13 }, 202013)]
    [InlineData(new[] { 13, 13, 13 }, 202005)]
    public void A_part_that_is_absent_is_one_gap(int[] lengths, int absent)
    {
        var series = Reading.One(Csv(Numbers(2019, 100, lengths).Except([absent])), KeepingGaps);
        Assert.Equal((lengths.Sum(), 1), (series.Values.Length, series.Values.Count(double.IsNaN)));
    }

    [Theory]
    [InlineData(2021, new[] { 52, 53, 52, 51 })]
    [InlineData(2301, new[] { 31, 28, 31, 30, 31 })]
    public void Years_of_unequal_length_on_no_calendar_are_equally_spaced(int year, int[] lengths)
    {
        var series = Reading.One(Csv(Numbers(year, 100, lengths)), KeepingGaps);
        Assert.Equal(lengths.Sum(), series.Values.Length);
        Assert.Contains(series.Remarks.Warnings, warning => warning.Contains("equally spaced", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2020, 10, 9)]
    [InlineData(2020, 100, 60)]
    [InlineData(2023, 100, 40)]
    public void A_count_within_one_year_stays_a_count(int year, int radix, int count) =>
        Assert.Equal($"{(year * radix) + count + 1}", Reading.One(Csv(Numbers(year, radix, count))).Next());

    [Fact]
    public void An_outage_that_ends_on_a_round_number_is_a_gap()
    {
        var series = Reading.One(Csv([.. Enumerable.Range(1901, 60), .. Enumerable.Range(2000, 20)]), KeepingGaps);
        Assert.Equal(119, series.Values.Length);
    }

    [Theory]
    [InlineData("--seasonal dummies --max-order 2")]
    [InlineData("--auto")]
    public void Thirteen_periods_keep_their_season_in_a_saved_model(string flags)
    {
        static string File(int firstYear) =>
            "period,y\n"
            + Reading.Lines(Numbers(firstYear, 100, 13, 13, 13, 13, 13, 12), (time, t) =>
                $"{time},{(time % 100 == 1 ? 120 : 100) + Math.Sin(t * t)}"
            );
        using var folder = new Scratch();
        Tool[] runs =
        [
            Shop.Run(File(2010), $"forecast {flags} --horizon 3", "--save", folder["m.json"]),
            Shop.Run(File(2017), "forecast --horizon 3", "--model", folder["m.json"]),
        ];
        foreach (var run in runs)
        {
            var steps = run.Succeeded().Json["forecasts"]!.AsArray();
            Expect.Close([100, 120, 100], steps.Select(step => (double)step!["value"]!), 0.02);
        }
    }
}
