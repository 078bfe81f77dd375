namespace ArSelect.Tests;

/// <summary>Files in forms that are easy to misread, each with what its forecast must show.</summary>
public class FormatCaseTests
{
    private const string CaseFile = "inputs/formats/cases.json";

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Samples.Json(CaseFile).AsArray().Count)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_file_is_read_rightly_or_refused(int index)
    {
        var expected = Samples.Json(CaseFile)[index]!;
        string path = Samples.PathOf($"inputs/formats/{expected["file"]}");
        var run = Tool.Run("forecast --format json", [path, .. expected["args"]!.AsArray().Select(item => (string)item!)]);
        if (expected["refused"] is not null || expected["says"] is not null)
        {
            run.Refused((string?)expected["says"] ?? "damaged");
            return;
        }

        run.Succeeded();
        if (expected["lengths"] is { } lengths)
            Assert.Equal(lengths.Doubles(), run.Json["series"]!.AsArray().Select(series => (double)series!["n"]!));
        if (expected["n"] is { } count)
            Assert.Equal((int)count, (int)run.Json["n"]!);
        if (expected["time"] is { } time)
            Expect.Mentions((string)run.Json["forecasts"]![0]!["time"]!, (string)time!);
        if (expected["value"] is { } value)
            Assert.InRange((double)run.Json["forecasts"]![0]!["value"]! / (double)value, 0.95, 1.05);
    }
}
