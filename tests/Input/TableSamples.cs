using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>Rows of made-up tables, and what the reader said about them.</summary>
internal static class TableSamples
{
    public static readonly string[] MonthNames = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".Split(' ');

    /// <summary>Four years of months, with one decimal.</summary>
    public static double[] Values { get; } = [.. Samples.Nile[..48].Select((flow, i) => ((10 * flow) + (i % 9) + 1) / 100)];

    public static DateTime Month(int index) => new DateTime(2015, 1, 1).AddMonths(index);

    /// <summary>A line for each of the values, given its month from January 2015, its value and its index.</summary>
    public static string[] Rows(Func<DateTime, double, int, string> line) => [.. Values.Select((x, i) => line(Month(i), x, i))];

    public static string Text(params IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    public static DataFile Read(string text, ReadOptions? options = null) => Reading.Read(Reading.Bytes(text), options);

    public static string Refusal(string text, ReadOptions? options = null) => Reading.Refusal(Reading.Bytes(text), options);

    public static string Sample(string name) => File.ReadAllText(Samples.PathOf("inputs/formats/" + name));

    public static string Notes(this DataFile file) =>
        string.Join('\n', file.Remarks.Notes.Concat(file.Series.SelectMany(series => series.Remarks.Notes)));

    public static string Warnings(this DataFile file) =>
        string.Join('\n', file.Remarks.Warnings.Concat(file.Series.SelectMany(series => series.Remarks.Warnings)));

    /// <summary>Asserts that a file gave all of <see cref="Values"/> and the right time after them, with no warning.</summary>
    public static DataFile IsWhole(this DataFile file, string? next = "2019-01")
    {
        var series = Assert.Single(file.Series);
        Assert.Equal(Values, series.Values);
        Assert.Equal((next, ""), (series.Next(), file.Warnings()));
        return file;
    }
}
