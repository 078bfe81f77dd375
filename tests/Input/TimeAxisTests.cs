using System.Text.RegularExpressions;
using ArSelect.Reports;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

public partial class TimeAxisTests
{
    [Theory]
    [InlineData("yyyy", 365.2425, 90, "2020 2030 2040 2050 2060 2070 2080 2090 2100")]
    [InlineData("yyyy-MM", 30.437, 90, "2014 2015 2016 2017 2018 2019 2020")]
    [InlineData("yyyy-MM-dd", 1, 200, "2013-08 2013-09 2013-10 2013-11 2013-12 2014-01 2014-02")]
    [InlineData("s", 1 / 24.0, 96, "2013-07-18 2013-07-19 2013-07-20 2013-07-21")]
    public void Ticks_fall_on_round_dates(string format, double days, int count, string labels)
    {
        var start = new DateTime(2013, 7, 17, 5, 0, 0);
        string Time(int i) => start.AddHours(Math.Round(24 * days * i)).ToString(format, null);
        var times = One("date,x¶" + Lines(Samples.Sunspots[..count], (value, i) => $"{Time(i)},{value}")).Times!;
        var ticks = TimeTicks.Between(times, 0, count - 1, 1000);
        Assert.Equal(labels, string.Join(' ', ticks.Select(tick => tick.Label)));
        Assert.All(ticks, tick => Assert.StartsWith(tick.Label, times.Label((int)tick.Index), StringComparison.Ordinal));
        Assert.All(ticks, tick => Assert.DoesNotContain(tick.Label, times.Label((int)tick.Index - 1)!, StringComparison.Ordinal));
    }

    [Fact]
    public void Criteria_that_share_their_scores_share_a_plot()
    {
        using var scratch = new Scratch();
        Tool.Run("select --example sunspots --criterion aic --criterion ic:2 --criterion bic --report", scratch["a.html"])
            .Succeeded();
        string[] captions = [.. ScoreCaption().Matches(File.ReadAllText(scratch["a.html"])).Select(match => match.Value)];
        Assert.Equal(2, captions.Length);
        Expect.Mentions(captions[0], "aic chose", "ic:2 chose");
    }

    [GeneratedRegex("<figcaption[^<]* chose order [^<]*")]
    private static partial Regex ScoreCaption();
}
