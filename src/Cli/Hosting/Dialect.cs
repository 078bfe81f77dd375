using System.CommandLine;
using System.Text.RegularExpressions;
using ArSelect.Cli.Commands;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// How a host language spells what the command line's messages name: <c>--missing drop</c> is <c>missing="drop"</c> in Python.
/// </summary>
/// <param name="Assignment">What stands between an argument's name and its value.</param>
/// <param name="True">The value of a switch that is on.</param>
/// <param name="FunctionOf">The function that runs a command.</param>
/// <param name="FirstRow">The number of a first row.</param>
internal sealed partial record Dialect(string Assignment, string True, Func<string, string> FunctionOf, int FirstRow)
{
    // Words of the command line that have no flag in them, with what a host's user would say.
    private static readonly (string Ours, string Theirs)[] Phrases =
    [
        ("Repeat the flag for several", "Give a list for several"),
        ("the model's flags", "the model's options"),
        ("--id-column again, for each further column that names them", "--id-column every column that names them"),
        ("Option '--n' is required.", "Give --n, the sample size."),
        ("as in 0,100. Either may be empty, as in 0, or ,100.", "or a pair of them. Either may be infinite."),
        ("after the series' last.", "after the series' last, in --future."),
        (" (Estimator.Burg)", ""),
        ("Unknown flag", "Unknown name"),
        (" See --help for the known ones.", ""),
        ("write Z after each", "mark them as such"),
        ("the file ", "the frame "),
        ("the file.", "the data."),
    ];

    // Values that messages advise, of flags whose help does not list them.
    private static readonly string[] OtherValues = ["aic", "ape", "n^0.3"];

    private static readonly Dictionary<string, Option> Flags = Server
        .Commands.Subcommands.SelectMany(command => command.Options)
        .DistinctBy(flag => flag.Name)
        .ToDictionary(flag => flag.Name);

    /// <summary>The host's usual name for the regressors' future values.</summary>
    private string Future { get; init; } = "future";

    /// <summary>The dialect of a language's name; null if there is none.</summary>
    public static Dialect? Of(string language) =>
        language switch
        {
            "python" => new("=", "True", command => command == "apply" ? "Model.apply()" : $"arselect.{command}()", 0),
            "r" => new(" = ", "TRUE", command => command == "fit" ? "arselect()" : $"ar_{command}()", 1) { Future = "newxreg" },
            _ => null,
        };

    public static string OptionOf(string flag) => flag[2..].Replace('-', '_');

    public static string FlagOf(string option) => "--" + option.Replace('_', '-');

    /// <summary>A message in the host's terms. Quoted text is the user's own, and stays.</summary>
    public string Translated(string message)
    {
        foreach (var (ours, theirs) in Phrases)
            message = message.Replace(ours, theirs, StringComparison.Ordinal);
        bool namesOurs =
            message.Contains("--", StringComparison.Ordinal) || message.Contains("arselect ", StringComparison.Ordinal);
        return namesOurs ? Mention().Replace(message, Respelt) : message;
    }

    private string Respelt(Match match)
    {
        if (match.Groups["command"] is { Success: true } command)
            return FunctionOf(command.Value) + (match.Groups["more"].Success ? " with" : "");
        string name = match.Groups["flag"].Value;
        var flag = Flags.GetValueOrDefault(name);
        if (flag is null && !Request.FrameOptions.Contains(name))
            return match.Value;
        string rest = match.Value[name.Length..];
        if (name == "--future")
            return $"`{Future}`{rest}";
        string next = match.Groups["next"].Value;
        if (flag?.ValueType == typeof(bool))
            return (next == "is" ? $"`{OptionOf(name)}`" : Given(name, True)) + rest;
        bool isChoice = OtherValues.Contains(next) || flag?.HelpName?.Split('|').Contains(next) == true;
        bool isTime = name == "--exclude" && next is [>= '0' and <= '9', ..];
        if (isChoice || isTime)
            return Given(name, $"\"{next}\"");
        return Flag.ToNumber(next) is null ? $"`{OptionOf(name)}`{rest}" : Given(name, next);
    }

    private string Given(string flag, string value) => $"`{OptionOf(flag)}{Assignment}{value}`";

    // Quoted text, which is passed over; a command; or a flag with the word after it, less any full stop.
    [GeneratedRegex(
        """
        (?<!\w)'[^']*'(?!\w)
        | arselect\ (?<command>select|forecast|compare|theory|simulate|verify)(?<more>(?=\ --|\ \w+-\d))?
        | (?<![\w-])(?<flag>--[a-z]+(-[a-z]+)*) (\ (?!--)(?<next>[-\w:^+.]*\w))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Mention();
}
