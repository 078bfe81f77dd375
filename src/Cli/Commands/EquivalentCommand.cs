using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

internal sealed class EquivalentCommand : ResultCommand
{
    private readonly Option<string?> delta = Flag.Text(
        "--delta",
        "D",
        "APE's delta: a number in (0, 1), or a rate such as log^-1."
    );
    private readonly Option<string?> penalty = Flag.Text(
        "--penalty",
        "P",
        "The penalty: a number above 2, or a rate such as 0.8*log."
    );
    private readonly Option<double?> n = Flag.Number("--n", "N", "Convert at this sample size, with the factor N/n of (2.14).");
    private readonly Option<double?> maxOrder = Flag.Number("--max-order", "K", "With --n, the largest order. Default: sqrt(n).");

    public EquivalentCommand()
        : base("equivalent", "Convert between APE's delta and an information criterion's penalty, by (4.8).", "--delta 0.5") =>
        AddFlags(reports: false, delta, penalty, n, maxOrder);

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        bool fromDelta = parsed.GetValue(delta) is not null;
        if (fromDelta == parsed.GetValue(penalty) is not null)
            throw new UserError("Give either --delta or --penalty.");
        var given = Rate.Parse(parsed.GetValue(fromDelta ? delta : penalty)!);
        if (parsed.GetValue(n) is not double size)
        {
            return parsed.GetValue(maxOrder) is not null ? throw new UserError("--max-order goes with --n. Give both or neither.")
                : fromDelta ? new EquivalentView(given, Equivalence.PenaltyOfRate(given), null)
                : new EquivalentView(Equivalence.DeltaOfRate(given), given, null);
        }

        var design = parsed.GetValue(maxOrder) is double most ? new Design(size, most) : new Design(size);
        return fromDelta
            ? new EquivalentView(given.At(size), Penalty.OfApe(design, given), design)
            : new EquivalentView(Equivalence.DeltaOfPenaltyAt(design, given.At(size)), given.At(size), design);
    }
}
