using System.CommandLine;
using ArSelect.Cli.Commands;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// The engine behind the Python and R packages: <c>arselect serve python</c> or <c>r</c>. It answers one request at a time on its
/// standard streams by running the command line's own commands, and touches no file. docs/architecture.md has the protocol, which
/// is private: each package carries the engine that it was built with.
/// </summary>
internal sealed class Server(Dialect dialect)
{
    public const string Command = "serve";

    private const int BufferSize = 1 << 16;

    // A host asks for a result's costlier parts only when they are wanted, as a rule just after the call.
    private (string Token, Reply Reply)? latest;

    /// <summary>The commands that a host can call. They are built once, since that takes longer than a small call.</summary>
    public static RootCommand Commands { get; } = WithFit(Application.Commands());

    public static int Run(Stream input, Stream output, Dialect dialect)
    {
        using var reader = new BinaryReader(new BufferedStream(input, BufferSize));
        using var writer = new BinaryWriter(new BufferedStream(output, BufferSize));
        var server = new Server(dialect);
        while (Wire.ReadRequest(reader) is { } request)
            Wire.WriteReply(writer, server.Answer(request));
        return 0;
    }

    /// <summary>The reply to a request: the parts of its result, or the reason why it was refused.</summary>
    public Fields Answer(Fields fields)
    {
        try
        {
            var request = new Request(fields, dialect);
            if (latest?.Token != request.Token)
            {
                latest = null;
                latest = (request.Token, Run(request));
            }

            return latest.Value.Reply.Parts(request.Parts, request.PartsOfOne);
        }
        catch (Exception error) when (Application.Explain(error) is string message)
        {
            return new() { ["error"] = dialect.Translated(message) };
        }
    }

    private static RootCommand WithFit(RootCommand root)
    {
        root.Add(new FitCommand());
        return root;
    }

    private Reply Run(Request request)
    {
        var command = (ResultCommand)Commands.Subcommands.Single(each => each.Name == request.Command);
        var (arguments, attached) = request.For(command);
        var parsed = Commands.Parse([command.Name, .. arguments], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            throw new UserError(string.Join(' ', parsed.Errors.Select(error => error.Message)));
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null, IsInteractive: false) { Attached = attached };
        var view = (View)command.Compute(parsed, terminal);
        return new(view, attached.Frame, dialect) { SaveModel = () => ((FitCommand)command).Saved(view, parsed) };
    }
}
