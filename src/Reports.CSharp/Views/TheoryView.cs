using ArSelect.Data;
using ArSelect.Theory;

namespace ArSelect.Reports;

internal sealed class TheoryView : View
{
    private static readonly string[] Columns =
    [
        "criterion",
        "penalty",
        "order",
        "loss",
        "lossRatio",
        "verdict",
        "basis",
        "separation",
    ];

    private readonly StationaryProcess process;
    private readonly Design design;
    private readonly IReadOnlyList<double> losses;
    private readonly double[] fitErrors;
    private readonly Aim best;
    private readonly Aim[] aims;

    /// <summary>Computes everything first, so that a refusal comes before any output.</summary>
    public TheoryView(StationaryProcess process, Design design, int orders, Criterion[] criteria, double[]? separation)
    {
        (this.process, this.design) = (process, design);
        losses = Loss.Curve(process, design, 2, orders);
        fitErrors = [.. process.FitErrors(orders).Skip(1)];
        best = AimOf(Criterion.Aic, separation);
        aims = Array.ConvertAll(criteria, criterion => AimOf(criterion, separation));
    }

    public override string Title => $"Theory of {process}";

    public override Fields Json() =>
        new()
        {
            ["process"] = process.ToString(),
            ["decay"] = process.Decay,
            ["decayRate"] = process.DecayRate,
            ["n"] = design.SampleSize,
            ["maxOrder"] = design.MaxOrder,
            ["fitError"] = fitErrors,
            ["loss"] = losses,
            ["optimalOrder"] = best.Order,
            ["optimalLoss"] = best.Loss,
            ["approximations"] = Json(best.Approximations),
            ["criteria"] = aims.Select(aim =>
                Fields.Of(Columns, Row(aim)).With(new() { ["approximations"] = Json(aim.Approximations) })
            ),
        };

    public override Table Csv() =>
        new([.. Columns, "optimalOrder", "optimalLoss"], aims.Select(aim => (object?[])[.. Row(aim), best.Order, best.Loss]));

    public override IEnumerable<Block> Blocks()
    {
        bool separated = best.Separation is not null;
        yield return new Paragraph(
            $"Process: {process}. Decay: {Words.Of(process.Decay)}{(process.DecayRate is double beta ? $", beta = {Words.Of(beta)}" : "")}. n = {Words.Of(design.SampleSize)}, K = {Words.Of(design.MaxOrder)}.",
            $"The best order k*_n is {Words.Of(best.Order!.Value, 13)}, with loss L_n = {Words.Of(best.Loss!.Value)}."
        );
        yield return new Table(
            [
                "criterion",
                "penalty D",
                "aims at",
                "loss L_n",
                "over best",
                .. separated ? ["R_n"] : (string[])[],
                .. best.Approximations.Select(each => $"by {each.Equation}"),
                "verdict",
            ],
            aims.Select(aim =>
                (object?[])
                    [
                        aim.Criterion,
                        aim.Penalty ?? (object)"none",
                        aim.Order,
                        aim.Loss,
                        aim.Loss / best.Loss,
                        .. separated ? [aim.Separation] : (object?[])[],
                        .. best.Approximations.Select((_, i) => (object?)aim.Approximations.ElementAtOrDefault(i)?.Order),
                        Words.Of(aim.Verdict.Outcome),
                    ]
            )
        );
        yield return new Paragraph([
            .. aims.Select(aim =>
                $"{aim.Criterion}: {aim.Verdict.Basis}{(aim.Penalty is null ? " It has no fixed penalty D, so it aims at no one order." : "")}"
            ),
        ]);
        yield return new Table(
            ["order", "fit error", "loss L_n"],
            losses.Select((loss, i) => new object?[] { i + 1, fitErrors[i], loss })
        );
    }

    public override IEnumerable<Chart> Charts() =>
        TheoryCharts.Of(process, design, [.. aims.Where(aim => aim.Penalty is not null).Select(aim => aim.Criterion)]);

    private static IEnumerable<Fields> Json(IEnumerable<Approximation> approximations) =>
        approximations.Select(each => new Fields { ["equation"] = each.Equation, ["order"] = each.Order });

    private object?[] Row(Aim aim) =>
        [
            aim.Criterion,
            aim.Penalty,
            aim.Order,
            aim.Loss,
            aim.Loss / best.Loss,
            Words.Of(aim.Verdict.Outcome),
            aim.Verdict.Basis,
            aim.Separation,
        ];

    private Aim AimOf(Criterion criterion, double[]? separation)
    {
        var verdict = Efficiency.Verdict(process, criterion);
        if (Penalty.OfCriterion(design, criterion) is not double penalty)
            return new(criterion, verdict, []);
        if (penalty <= 1)
            throw new UserError(
                $"{criterion} has the penalty D = {Words.Of(penalty)} at this n; the theory needs D above 1. Use a heavier penalty, a larger n or another --criterion."
            );
        double order = Loss.PenalisedOrder(process, design, penalty);
        double? sharpness = separation is [double xi, double theta, double m]
            ? Loss.Separation(process, design, penalty, xi, theta, m)
            : null;
        return new(
            criterion,
            verdict,
            Loss.Approximations(process, design, penalty),
            penalty,
            order,
            Loss.At(process, design, order),
            sharpness
        );
    }

    private sealed record Aim(
        Criterion Criterion,
        Verdict Verdict,
        IReadOnlyList<Approximation> Approximations,
        double? Penalty = null,
        double? Order = null,
        double? Loss = null,
        double? Separation = null
    );
}
