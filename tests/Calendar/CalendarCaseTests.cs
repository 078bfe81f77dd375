namespace ArSelect.Tests;

/// <summary>The files of Data/calendar, with their right forecasts.</summary>
public class CalendarCaseTests
{
    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Samples.Json("calendar/cases.json").AsArray().Count)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_does_what_it_must(int index)
    {
        var expected = Samples.Json("calendar/cases.json")[index]!;
        string command = string.Join(' ', expected["args"]!.AsArray().Select(argument => (string)argument!));
        var run = Tool.Run($"{command} --format json", Samples.PathOf($"calendar/{expected["file"]}")).Succeeded();
        Assert.Equal((int?)expected["series"], run.Json["series"]?.AsArray().Count);
        foreach (var step in expected["steps"]?.AsArray() ?? [])
        {
            var actual = run.Json["forecasts"]![(int)step!["step"]! - 1]!;
            Assert.Equal((double)step["value"]!, (double)actual["value"]!, (double)step["within"]!);
            Expect.Mentions((string)actual["time"]!, (string?)step["time"] ?? "-");
        }

        if (expected["between"] is { } range)
        {
            var numbers = run.Json["forecasts"]!.AsArray().SelectMany(step => new[] { step!["value"], step["upper"] });
            Assert.All(numbers, number => Assert.InRange((double)number!, (double)range[0]!, (double)range[1]!));
        }

        if (expected["totalMean"] is { } total)
            Assert.InRange((double)run.Json["total"]!["mean"]!, (double)total[0]!, (double)total[1]!);
    }

    [Theory]
    [InlineData("zone-new-in-summer.csv", "2024-04-09 20:00:00")]
    [InlineData("zone-new-in-utc.csv", "2024-01-29 00:00:00")]
    public void A_season_that_follows_the_sun_is_found_under_another_offset(string file, string time)
    {
        using var folder = new Scratch();
        Tool.Run("forecast --seasonal dummies --save", folder["m.json"], Samples.PathOf("calendar/zone-fit.csv")).Succeeded();
        var run = Tool.Run("forecast --format json --model", folder["m.json"], Samples.PathOf($"calendar/{file}")).Succeeded();

        // The neighbouring hours are 7 away.
        Assert.Equal(100, (double)run.Json["forecasts"]![0]!["value"]!, 2.0);
        Assert.Equal(time, (string)run.Json["forecasts"]![0]!["time"]!);
        Assert.Empty(run.Json["warnings"]!.AsArray());
        Expect.Mentions(run.Error, "UTC-05:00");
    }
}
