using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using ArSelect.Data;

namespace ArSelect.Cli.Commands;

/// <summary>
/// Makes flags whose values read the same in every locale. A flag that is not given is null, or empty if it holds a list.
/// </summary>
internal static class Flag
{
    public static Option<string?> Text(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    public static Option<string[]> Texts(string name, string value, string help) =>
        new(name)
        {
            HelpName = value,
            Description = help,
            Arity = ArgumentArity.OneOrMore,
        };

    public static Option<double?> Number(string name, string value, string help) =>
        Parsed<double?>(name, value, help, "a number with a decimal point", text => ToNumber(text));

    public static Option<int?> Whole(string name, string value, string help) =>
        Parsed<int?>(name, value, help, "a whole number within the limits", ToWhole);

    public static Option<double[]?> Numbers(string name, string value, string help) =>
        Parsed(name, value, help, "numbers with decimal points, parted by commas", ToNumbers);

    /// <summary>--max-order where it may be a rate. A number is a constant rate.</summary>
    public static Option<Rate?> MaxOrder(string otherwise) =>
        Parsed(
            "--max-order",
            "K|RATE",
            $"The largest order, or a rate in n such as n^0.3. Default: {otherwise}.",
            "a whole number or a rate such as n^0.3",
            ToOrder
        );

    public static Option<T?> Choice<T>(string name, string help)
        where T : struct, Enum => Parsed(name, Names<T>(), help, $"one of {Names<T>()}", ToChoice<T>);

    public static string Names<T>()
        where T : struct, Enum => string.Join('|', Choices(typeof(T)).Select(Reports.Words.Of));

    public static T? ToChoice<T>(string text)
        where T : struct, Enum =>
        (T?)
            Choices(typeof(T))
                .FirstOrDefault(choice => Reports.Words.Of(choice).Equals(text, StringComparison.OrdinalIgnoreCase));

    public static Option<T?> Parsed<T>(string name, string value, string help, string expected, Func<string, T?> parse) =>
        new(name)
        {
            HelpName = value,
            Description = help,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
                parse(result.Tokens[^1].Value)
                ?? Reject<T>(result, $"{name} is {UserError.Quote(result.Tokens[^1].Value)}; it must be {expected}."),
        };

    public static double? ToNumber(string text) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public static int? ToWhole(string text) =>
        ToNumber(text) is double number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : null;

    public static double[]? ToNumbers(string text)
    {
        double?[] numbers = [.. text.Split(',').Select(ToNumber)];
        return numbers.Contains(null) ? null : [.. numbers.OfType<double>()];
    }

    /// <summary>The texts that a flag was given with; null if it was not given, or the command has no such flag.</summary>
    public static string[]? Values(ParseResult parsed, string name) =>
        parsed
            .CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(given => !given.Implicit && given.Option.Name == name)
            ?.Tokens.Select(token => token.Value)
            .ToArray();

    /// <summary>The first of some flags that was given; null if none was.</summary>
    public static Option? FirstGiven(Option[] flags, ParseResult parsed) =>
        Array.Find(flags, flag => parsed.GetResult(flag) is OptionResult { Implicit: false });

    /// <summary>A free argument that is really a mistyped flag is refused as one.</summary>
    public static string NotAFlag(string argument) =>
        argument.StartsWith("--", StringComparison.Ordinal)
            ? throw new UserError($"Unknown flag {UserError.Quote(argument)}. See --help for the known ones.")
            : argument;

    // Boxed, since a query over each enum's own type would be compiled anew at every start.
    private static IEnumerable<Enum> Choices(Type type) => Enum.GetNames(type).Select(name => (Enum)Enum.Parse(type, name));

    private static Rate? ToOrder(string text)
    {
        try
        {
            var rate = Rate.Parse(text.Replace('\u2212', '-'));
            return rate.IsConstant && !double.IsInteger(rate.Limit) ? null : rate;
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static T? Reject<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default;
    }
}
