using System.Text.Json.Nodes;

namespace ArSelect.Tests;

/// <summary>The simulated monthly sales: 120 values, and two regressors that run 12 months further.</summary>
internal static class Sales
{
    public static string Path => Samples.PathOf("sales.csv");

    /// <summary>The header and then a line for each month.</summary>
    public static string[] Lines => File.ReadAllLines(Path);

    public static double[] Values => [.. Column(1).Take(120).Select(Samples.Number)];

    public static Regressor Price => new("price", Column(2).Select(Samples.Number));

    public static Regressor Promo => new("promo", Column(3).Select(Samples.Number));

    /// <summary>Runs a command on the sales column.</summary>
    public static Tool Run(string command, params string[] more) => Tool.Run(command + " --column sales", [Path, .. more]);

    /// <summary>Runs a command on some lines in place of the file.</summary>
    public static Tool Piped(IEnumerable<string> lines, string command, params string[] more) =>
        Tool.Piped(string.Join('\n', lines), command, [.. more, "-"]);

    /// <summary>The lines with one cell changed. Lines count from 1, as in messages.</summary>
    public static string[] With(this string[] lines, int line, int column, string text)
    {
        string[] cells = lines[line - 1].Split(',');
        cells[column] = text;
        return [.. lines[..(line - 1)], string.Join(',', cells), .. lines[line..]];
    }

    /// <summary>One field of every forecast in a run's JSON.</summary>
    public static double[] Steps(this JsonNode json, string field = "value") =>
        [.. json["forecasts"]!.AsArray().Select(step => (double)step![field]!)];

    private static IEnumerable<string> Column(int column) => Lines.Skip(1).Select(line => line.Split(',')[column]);
}
