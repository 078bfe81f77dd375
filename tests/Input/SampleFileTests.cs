using System.Text.Json.Nodes;

namespace ArSelect.Tests;

/// <summary>The Nile series in the layouts of Data/inputs.</summary>
public class SampleFileTests
{
    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Samples.Json("inputs/cases.json").AsArray().Count)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_does_what_it_must(int index)
    {
        var expected = Samples.Json("inputs/cases.json")[index]!;
        string[] Strings(string name) => [.. expected[name]!.AsArray().Select(item => (string)item!)];
        var run = Select((string)expected["file"]!, Strings("args"));
        switch ((string)expected["expect"]!)
        {
            case "same":
                IsNile(run.Succeeded().Json);
                Assert.Empty(run.Json["warnings"]!.AsArray());
                break;
            case "warning":
                Expect.Mentions(run.Succeeded().Error, Strings("mentions"));
                break;
            case "refusal":
                run.Refused(Strings("mentions"));
                break;
            default:
                var series = run.Json["series"]!.AsArray().ToDictionary(each => (string)each!["name"]!);
                Assert.All(Strings("same"), name => IsNile(series[name]!));
                Assert.Equal(Strings("failed"), series.Where(pair => pair.Value!["error"] is not null).Select(pair => pair.Key));
                Assert.Equal(Strings("failed").Length > 0 ? 1 : 0, run.Exit);
                break;
        }
    }

    [Fact]
    public void Workbooks_are_read_by_sheet()
    {
        IsNile(Select("old.xls").Succeeded().Json);
        IsNile(Select("sheets.xlsx", "--sheet", "flow").Succeeded().Json);
        IsNile(Select("sheets.xlsx", "--sheet", "2").Succeeded().Json);
        IsNile(Select("gap.xlsx", "--missing", "drop").Succeeded().Json);
        Select("gap.xlsx").Refused("line 42", "--missing");
        Select("sheets.xlsx").Refused("'Flow'", "'Half'", "--sheet");
        Select("sheets.xlsx", "--sheet", "Rain").Refused("no sheet", "'Flow'");
        var half = Tool.Run("forecast --sheet Half --format json", Samples.PathOf("inputs/sheets.xlsx")).Json["forecasts"]![0]!;
        Assert.Equal(
            (Autoregression.Fit(Samples.Nile).Forecast().Steps[0].Value / 2, "2009-05-01"),
            ((double)half["value"]!, (string)half["time"]!)
        );
    }

    private static Tool Select(string file, params string[] flags) =>
        Tool.Run("select --format json", [Samples.PathOf("inputs/" + file), .. flags]);

    private static void IsNile(JsonNode result) =>
        Assert.Equal(Autoregression.Select(Samples.Nile).ResidualVariances, result["residualVariance"].Doubles());
}
