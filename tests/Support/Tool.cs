using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using ArSelect.Cli;

namespace ArSelect.Tests;

/// <summary>One run of the command line.</summary>
internal sealed record Tool(int Exit, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Runs in this process. The command is split at spaces; further arguments are passed whole.</summary>
    public static Tool Run(string command, params string[] more) => Piped("", command, more);

    public static Tool Piped(string input, string command, params string[] more) =>
        Piped(Encoding.UTF8.GetBytes(input), command, more);

    public static Tool Piped(byte[] input, string command, params string[] more)
    {
        using MemoryStream output = new(),
            source = new(input);
        using var error = new StringWriter();
        int exit = Application.Run(
            [.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new Terminal(source, output, error, IsInteractive: false)
        );
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a process of its own, with one environment variable set.</summary>
    public static Tool Spawn(string variable, string value, string command)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, .. command.Split(' ')])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[variable] = value;
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public Tool Succeeded()
    {
        Assert.True(Exit == 0, $"Exit {Exit}: {Error}");
        return this;
    }

    public void Refused(params string[] mentions)
    {
        Assert.Equal((2, ""), (Exit, Output));
        Expect.Mentions(Error, mentions);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }
}
