using ArSelect.Data;
using ArSelect.Theory;

namespace ArSelect.Reports;

internal sealed class TheoryView : View
{
    private const int Draws = 20_000;

    private readonly StationaryProcess process;
    private readonly Design design;
    private readonly Rate? maxOrder;
    private readonly IReadOnlyList<double> losses;
    private readonly double[] fitErrors;
    private readonly Aim best;
    private readonly Aim[] aims;

    /// <summary>Computes first whatever can be refused, so that a refusal comes before any output.</summary>
    public TheoryView(
        StationaryProcess process,
        Design design,
        Rate? maxOrder,
        int orders,
        Criterion[] criteria,
        double[]? separation
    )
    {
        this.process = process;
        this.design = design;
        this.maxOrder = maxOrder;
        losses = Loss.Curve(process, design, 2, orders);
        fitErrors = [.. process.FitErrors(orders).Skip(1)];
        best = AimOf(Criterion.Aic, separation);
        aims = Array.ConvertAll(criteria, criterion =>
            AimOf(criterion, separation) with
            {
                Expected = Approach.At(process, () => design, criterion, Draws),
            }
        );
    }

    /// <summary>The theory of a later step, if one was asked for. Its table is then the one for CSV.</summary>
    public StepTheoryView? Later { get; init; }

    public override string Title => $"Theory of {process}";

    public override IEnumerable<(string Kind, string Text)> Messages =>
        Warnings.Concat(Later?.Warnings ?? []).Select(text => ("warning", text));

    private IEnumerable<string> Warnings => aims.SelectMany(aim => aim.Expected?.Cell?.Warnings ?? []).Distinct();

    /// <summary>K at other sizes than the given one.</summary>
    private Rate Growth => maxOrder ?? new Rate(1, power: 0.5);

    private Approach Approach => field ??= Approach.Of(process, aims.Select(aim => aim.Criterion), Growth);

    private Columns<Aim> Shared =>
        new()
        {
            { "criterion", aim => aim.Criterion },
            { "penalty", aim => aim.Penalty },
            { "order", aim => aim.Order },
            { "loss", aim => aim.Loss },
            { "lossRatio", aim => aim.Loss / best.Loss },
            { "verdict", aim => Words.Of(aim.Verdict.Outcome) },
            { "basis", aim => aim.Verdict.Basis },
            { "separation", aim => aim.Separation },
        };

    private static Columns<Aim> Expected =>
        new() { { "largeSampleRatio", aim => aim.Ratio?.Value }, { "largeSampleRatioError", aim => aim.Ratio?.StandardError } };

    /// <summary>How many orders are listed unless the user says.</summary>
    public static int UsualOrders(Design design) => (int)Math.Min(design.MaxOrder, 20);

    public override Fields Json() =>
        new Fields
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
            ["criteria"] = aims.Select(
                new Columns<Aim> { Shared, { "approximations", aim => Json(aim.Approximations) }, Expected }.Fields
            ),
            ["largeSample"] = new Fields { ["approximation"] = LargeSampleView.Caveat, ["warnings"] = Warnings }.With(
                Approach.Json()
            ),
        }.With(Later?.Json() ?? []);

    public override Table Csv() =>
        Later?.Csv()
        ?? new Columns<Aim> { Shared, { "optimalOrder", _ => best.Order }, { "optimalLoss", _ => best.Loss }, Expected }.Table(
            aims
        );

    public override IEnumerable<Block> Blocks()
    {
        yield return new Paragraph(
            $"Process: {process}. Decay: "
                + $"{Words.Of(process.Decay)}{(process.DecayRate is double beta ? $", beta = {Words.Of(beta)}" : "")}. n = "
                + $"{Words.Of(design.SampleSize)}, K = {Words.Of(design.MaxOrder)}.",
            $"The best order k*_n is {Words.Of(best.Order!.Value, 13)}, with loss L_n = {Words.Of(best.Loss!.Value)}."
        );
        yield return new Columns<Aim>
        {
            { "criterion", aim => aim.Criterion },
            { "penalty D", aim => aim.Penalty ?? (object)"none" },
            { "aims at", aim => aim.Order },
            { "loss L_n", aim => aim.Loss },
            { "over best", aim => aim.Loss / best.Loss },
            { "R_n", aim => aim.Separation, best.Separation is not null },
            best.Approximations.Select<Approximation, (string, Func<Aim, object?>)>(
                (each, i) =>
                    ($"by {each.Equation}", aim =>
                        aim.Approximations.ElementAtOrDefault(i)?.Order is var order && order < 0 ? new Figure("below 0") : order
                    )
            ),
            { "expected", aim => aim.Ratio is Estimate ratio ? Words.Ratio(ratio) : "not modelled" },
            { "verdict", aim => Words.Of(aim.Verdict.Outcome) },
        }.Table(aims);
        yield return new Paragraph([
            .. aims.Select(aim =>
                $"{aim.Criterion}: "
                    + $"{aim.Verdict.Basis}"
                    + $"{(aim.Penalty is null ? " It has no fixed penalty D, so it aims at no one order." : "")}"
                    + $"{(aim.Expected?.Refusal is string refusal ? $" {refusal}" : "")}"
            ),
            .. best.Approximations.Count > 0
                ? ["The columns headed by equations are the paper's forms of the aim for large n. They ignore K."]
                : Array.Empty<string>(),
            .. maxOrder is null
                ? ["The verdicts are for K = n^c with c below 1/2 (K.4). To fix c, give a rate: --max-order n^0.3."]
                : Array.Empty<string>(),
        ]);
        if (Approach.Lines.Count > 0)
        {
            yield return new Paragraph(
                "Expected is (MSPE - sigma^2)/L_n(k*_n) with the cost of choosing the order included, and its standard error.",
                LargeSampleView.Caveat,
                $"The same as n grows, with K = {Growth}; an efficient criterion's tends to 1:"
            );
            if (Approach.Sizes.Count > 0)
                yield return Approach.Table();
            if (Approach.Omissions.Count > 0)
                yield return new Paragraph([.. Approach.Omissions]);
        }

        yield return new Table(
            ["order", "fit error", "loss L_n"],
            losses.Select((loss, i) => new object?[] { i + 1, fitErrors[i], loss })
        );
        foreach (var block in Later?.Blocks() ?? [])
            yield return block;
    }

    public override IEnumerable<Chart> Charts()
    {
        Criterion[] penalised = [.. aims.Where(aim => aim.Penalty is not null).Select(aim => aim.Criterion)];
        foreach (var chart in TheoryCharts.Of(process, design, Growth, penalised))
            yield return chart;
        if (Approach.Lines.Count > 0 && Approach.Sizes.Count > 1)
            yield return LimitCharts.Approach(Approach);
        if (Later is not null)
            yield return Later.Losses();
    }

    private static IEnumerable<Fields> Json(IEnumerable<Approximation> approximations) =>
        approximations.Select(each => new Fields { ["equation"] = each.Equation, ["order"] = each.Order });

    private Aim AimOf(Criterion criterion, double[]? separation)
    {
        var verdict = maxOrder is null
            ? Efficiency.Verdict(process, criterion)
            : Efficiency.Verdict(process, criterion, maxOrder);
        if (Penalty.OfCriterion(design, criterion) is not double penalty)
            return new(criterion, verdict, []);
        if (penalty <= 1)
            throw new UserError(
                $"{criterion} has the penalty D = {Words.Of(penalty)} at this n; the theory needs D above 1. Use a heavier "
                    + $"penalty, a larger n or another --criterion."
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
    )
    {
        public Approach.Attempt? Expected { get; init; }

        public Estimate? Ratio => Expected?.Cell?.Results[0].Ratio;
    }
}
