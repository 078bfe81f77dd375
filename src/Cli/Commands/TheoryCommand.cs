using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

internal sealed class TheoryCommand : ResultCommand
{
    private readonly ProcessFlags process;
    private readonly Option<double?> n = Flag.Number("--n", "N", "The sample size, from 5 to 1e300.");
    private readonly Option<Rate?> maxOrder = Flag.MaxOrder("sqrt(n)");
    private readonly Option<int?> orders = Flag.Whole("--orders", "M", "List the orders 1 to M. Default: min(K, 20).");
    private readonly Option<string[]> criterion = ModelFlags.CriterionFlag(
        $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}."
    );
    private readonly Option<double[]?> separation = Flag.Numbers(
        "--separation",
        "XI,THETA,M",
        "Also give R_n of assumption (K.6)."
    );
    private readonly Option<int?> horizon = Flag.Whole(
        "--horizon",
        "H",
        "Also give the plug-in and direct predictors' losses at step H, and the best of them."
    );

    public TheoryCommand()
        : base(
            "theory",
            "For a process and a sample size: the best order, what each criterion aims at, and what the paper proves.",
            "--ar 0.5 --ma 0.8 --n 1000"
        )
    {
        process = new(this);
        n.Required = true;
        AddFlags(reports: true, n, maxOrder, orders, criterion, separation, horizon);
    }

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        double size = parsed.GetValue(n)!.Value;
        var most = parsed.GetValue(maxOrder);
        var design = most is null ? new Design(size) : Design.OfRate(size, most);
        if (parsed.GetValue(separation) is { Length: not (0 or 3) })
            throw new UserError("--separation takes three numbers, XI,THETA,M, as in 0.5,0,1.");
        var criteria = ModelFlags.Criteria(parsed.GetValue(criterion), ModelFlags.UsualCriteria);
        var model = process.Read(parsed);
        int count = parsed.GetValue(orders) ?? TheoryView.UsualOrders(design);
        var rate = most is { IsConstant: false } ? most : null;
        return new TheoryView(model, design, rate, count, criteria, parsed.GetValue(separation))
        {
            Later = parsed.GetValue(horizon) is int step ? new(model, design, step, count) : null,
        };
    }
}
