using System.CommandLine;
using ArSelect.Reports;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

internal sealed class VerifyCommand : ResultCommand
{
    private readonly Argument<string[]> names = new("NAME")
    {
        Description = "example-1 to example-9, proposition-1, theorem-1 to theorem-6, or equivalence. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public VerifyCommand()
        : base("verify", "Check the paper's examples and theorems numerically.", "example-6 theorem-3")
    {
        Add(names);
        AddFlags(reports: true);
    }

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var chosen = parsed.GetValue(names) is { Length: > 0 } given ? given.Select(Flag.NotAFlag) : Verification.Names();
        return new VerifyView(
            terminal.WithProgress("Checking", (progress, stop) => Verification.RunEach(chosen, progress, stop))
        );
    }
}
