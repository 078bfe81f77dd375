using System.CommandLine;
using ArSelect.Cli.Commands;
using ArSelect.Data;

namespace ArSelect.Cli;

/// <summary>Parses the arguments, runs a command, and turns failures into messages and exit codes.</summary>
internal static class Application
{
    public const int Failed = 1,
        BadUsage = 2,
        Interrupted = 130;

    private static readonly Dictionary<string, Func<ResultCommand>> Offered = new()
    {
        ["select"] = () => new SelectCommand(),
        ["forecast"] = () => new ForecastCommand(),
        ["compare"] = () => new CompareCommand(),
        ["theory"] = () => new TheoryCommand(),
        ["equivalent"] = () => new EquivalentCommand(),
        ["simulate"] = () => new SimulateCommand(),
        ["merge"] = () => new MergeCommand(),
        ["verify"] = () => new VerifyCommand(),
    };

    /// <summary>The root with all commands, or with only the one named, since building the others' flags slows a start.</summary>
    public static RootCommand Commands(string? only = null)
    {
        var root = new RootCommand(
            "Choose the order of an autoregression, forecast with it, and learn how good that choice is.\nExample: arselect "
                + "forecast --example sunspots"
        );
        foreach (var (name, build) in Offered)
        {
            if (name == only || !Offered.ContainsKey(only ?? ""))
                root.Add(build());
        }

        return root;
    }

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            // An argument that starts with @ is a name like any other.
            var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
            var parsed = Commands(arguments.FirstOrDefault()).Parse(arguments, configuration);
            var command = parsed.CommandResult.Command;
            if (parsed.Errors.Count > 0)
            {
                string problem = command is RootCommand root
                    ? $"Give one of the commands {string.Join(", ", root.Subcommands.Select(each => each.Name))}. "
                        + "See arselect --help."
                    : $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See arselect {command.Name} --help.";
                throw new UserError(problem);
            }

            if (parsed.Action is null && command is ResultCommand chosen)
                return chosen.Execute(parsed, terminal);
            using var output = new StreamWriter(terminal.Output, leaveOpen: true);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (OperationCanceledException)
        {
            terminal.Tell("stopped", "Interrupted; nothing was written.");
            return Interrupted;
        }
        catch (Exception error) when (Explain(error) is string message)
        {
            terminal.Tell("error", message);
            return BadUsage;
        }
    }

    /// <summary>The library refuses bad input with exactly these types; their subclasses would be faults of ours.</summary>
    public static string? Explain(Exception error) =>
        error switch
        {
            UserError => error.Message,
            _ when error.GetType() == typeof(ArgumentException) || error.GetType() == typeof(FormatException) => error.Message,
            FileTooLargeException => $"Standard output was cut short. {error.Message}",
            IOException or UnauthorizedAccessException => $"Cannot read or write a stream: {error.Message}",
            OutOfMemoryException => "Out of memory. Use fewer values or a smaller maximum order.",
            _ => null,
        };
}
