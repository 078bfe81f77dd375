using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

internal sealed class VerifyCommand : ResultCommand
{
    private readonly Argument<string[]> names = new("NAME")
    {
        Description =
            "example-1 to example-9, proposition-1, proposition-2, theorem-1 to theorem-6, theorem-c1, remark-3, remark-5, "
                + "remark-7, equivalence, independent-realization, consistency, stage-separation or full-ape. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly ProcessFlags process;
    private readonly Option<string[]> criterion = ModelFlags.CriterionFlag("Repeats. Default: the check's own.");
    private readonly Option<Rate?> maxOrder = Flag.MaxOrder("a rate that meets the claim's conditions");

    public VerifyCommand()
        : base(
            "verify",
            "Check the paper's examples and theorems numerically, on their own subjects or on yours.",
            "theorem-3 --ar 0.5 --ma 0.4 --criterion aic"
        )
    {
        Add(names);
        process = new(this);
        AddFlags(reports: true, criterion, maxOrder);
    }

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        string[] given = [.. (parsed.GetValue(names) ?? []).Select(Flag.NotAFlag)];
        StationaryProcess[] processes = process.IsGiven(parsed) ? [process.Read(parsed)] : [];
        var criteria = ModelFlags.Criteria(parsed.GetValue(criterion), []);
        if (given.Length == 0 && processes.Length + criteria.Length > 0)
            throw new UserError(
                "Name the claim to try this subject on, as in arselect verify theorem-3 --ma 0.5 --criterion aic."
            );
        var chosen = given.Length > 0 ? given : Verification.Names();
        return new VerifyView(
            terminal.WithProgress("Checking", (progress, stop) =>
                Verification.RunEachOn(chosen, processes, criteria, parsed.GetValue(maxOrder), progress, stop)
            )
        );
    }
}
