using ArSelect.Theory;

namespace ArSelect.Reports;

internal sealed class StudyView(StudyResult study) : View
{
    // A cut that leaves out more than this share of the best loss shows in the results.
    private const double NoticeableCut = 0.01;

    public override string Title => "Monte Carlo study";

    public override IEnumerable<(string Kind, string Text)> Messages =>
        study.Warnings.Concat(CutWarnings).Select(text => ("warning", text));

    private IEnumerable<string> CutWarnings =>
        study
            .Cells.Where(cell => cell.OmittedFitError > NoticeableCut * cell.Optimum?.Loss)
            .Select(cell =>
                $"At n = {cell.SampleSize} the process was cut at order {cell.Cut}, which leaves out a fit error of "
                + $"{Words.Of(cell.OmittedFitError, 3)}. Add that to each MSPE before comparing it with the theory."
            );

    private string NoiseName =>
        Words.Of(study.Noise) + (study.NoiseFreedom is double freedom ? $":{Words.Of(freedom, 15)}" : "");

    private string Excess => study.Horizon == 1 ? "MSPE - sigma^2" : "MSPE - sigma_h^2";

    private string HowTheStepIsPredicted =>
        $"Step {study.Horizon} is predicted, and sigma_h^2 is its best variance. "
        + study.Multistep switch
        {
            Multistep.Direct =>
                $"Each criterion chooses among the direct regressions, and the baseline {study.Baseline} is plug-in.",
            Multistep.Ape => "Each APE criterion chooses the method and the order, and the others are plug-in.",
            _ => "Each criterion's one-step model is run forward.",
        };

    /// <summary>Whether the paper prints a figure for every result, so that the table can take the paper's layout.</summary>
    private bool IsTable1 =>
        study.Cells.Count > 1
        && study.Cells.All(cell =>
            cell.Results.Count == Table1.Criteria.Count && cell.Results.All(result => Printed(cell, result.Criterion) is not null)
        );

    public override Fields Json() =>
        new Fields
        {
            ["replications"] = study.Replications,
            ["seed"] = study.Seed,
            ["noise"] = study.Noise,
            ["realization"] = study.Realization,
            ["trend"] = study.Trend,
            ["convention"] = study.Convention,
            ["minOrder"] = study.MinOrder,
            ["horizon"] = study.Horizon,
            ["multistep"] = study.Multistep,
            ["baseline"] = study.Baseline,
            ["cells"] = study.Cells.Select(cell => RowsOf(cell).Json()),
            ["warnings"] = Messages.Select(message => message.Text),
        }.With(study.NoiseFreedom is null ? [] : new() { ["noiseFreedom"] = study.NoiseFreedom });

    public override Table Csv() => StudyRows.Csv(study.Cells.Select(RowsOf), study.Horizon, study.Multistep);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([
                $"{study.Replications} replications, seed {study.Seed}, {NoiseName} noise, "
                    + $"{Words.Of(study.Realization)}-realization prediction, trend {Words.Of(study.Trend)}, convention "
                    + $"{Words.Of(study.Convention)}.",
                .. study.Horizon > 1 ? [HowTheStepIsPredicted] : Array.Empty<string>(),
                $"Efficiency is {study.Baseline}'s {Excess} over the criterion's, so above 1 is better. Standard errors "
                    + $"are in brackets.",
            ]),
            .. IsTable1 ? [BesideThePaper()] : study.Cells.SelectMany(Blocks),
        ];

    public override IEnumerable<Chart> Charts() =>
        study.Cells.SelectMany(cell =>
            StudyCharts.Of(study, cell, [.. cell.Results.Select(result => Printed(cell, result.Criterion))])
        );

    private string Commonest(CriterionResult result)
    {
        var direct = result.DirectFrequencies;
        var plugIn = result.OrderFrequencies.Select((share, i) => share - direct.ElementAtOrDefault(i));
        IEnumerable<(string Name, double Share)> Named(IEnumerable<double> shares, Multistep method) =>
            shares.Select((share, i) => (PredictorName(method, i + study.MinOrder), share));
        return string.Join(
            ", ",
            Named(plugIn, Multistep.PlugIn)
                .Concat(Named(direct, Multistep.Direct))
                .Where(each => each.Share > 0)
                .OrderByDescending(each => each.Share)
                .Take(3)
                .Select(each => $"{each.Name} ({100 * each.Share:F0}%)")
        );
    }

    private string PredictorName(Multistep method, int order) =>
        study.Multistep == Multistep.Ape ? MultistepView.Brief(method, order) : $"{order}";

    private double? Printed(StudyCell cell, Criterion criterion) =>
        study is { Noise: Noise.Gaussian, Realization: Realization.Same, Trend: Trend.None, MinOrder: 1, Horizon: 1 }
        && study.Baseline.Equals(Criterion.Aic)
        && cell.MaxOrder == (int)Math.Sqrt(cell.SampleSize)
            ? Table1.Printed(cell, criterion)
            : null;

    private StudyRows RowsOf(StudyCell cell) => StudyRows.Of(cell, study, criterion => Printed(cell, criterion));

    private IEnumerable<Block> Blocks(StudyCell cell)
    {
        static Figure? Shown(double? loss) => loss is double value ? new(Words.Of(value, 4)) : null;
        yield return new Heading($"{cell.Process}, n = {cell.SampleSize}, K = {cell.MaxOrder}");
        if (cell.Cut is int cut)
            yield return new Paragraph(
                $"Simulated as an AR({cut}), which leaves out a fit error of {Words.Of(cell.OmittedFitError, 3)}."
            );
        var best = new Line(
            "best fixed order",
            RowsOf(cell).BestFixed,
            null,
            cell.Optimum,
            PredictorName(cell.BestFixedMethod, cell.BestFixedOrder)
        );
        yield return new Columns<Line>
        {
            { "criterion", line => line.Name },
            { Excess, line => Words.Of(line.Excess) },
            { "efficiency", line => line.Efficiency is Estimate ratio ? Words.Of(ratio) : null },
            { "theory's order", line => line.Target?.Order, study.Horizon == 1 },
            { "theory's L_n", line => Shown(line.Target?.Loss), study.Horizon == 1 },
            { "commonest orders", line => line.Orders },
        }.Table([
            .. cell.Results.Select(each => new Line(
                $"{each.Criterion}",
                each.ExcessMspe,
                each.RelativeEfficiency,
                each.Target,
                Commonest(each)
            )),
            best,
        ]);
    }

    private Table BesideThePaper()
    {
        static string Short(string name) =>
            name.Replace("ape:1-2/3*", "ape:..", StringComparison.Ordinal)
                .Replace("two-stage", "2-stage", StringComparison.Ordinal);
        return new(
            ["n", "process", "", .. study.Cells[0].Results.Select(result => Short(result.Criterion.ToString()))],
            study.Cells.SelectMany(cell =>
                (object?[][])
                    [
                        [
                            cell.SampleSize,
                            cell.Process,
                            "ours",
                            .. cell.Results.Select(result => new Figure(
                                $"{result.RelativeEfficiency.Value:F2} ({result.RelativeEfficiency.StandardError:F2})"
                            )),
                        ],
                        [
                            null,
                            null,
                            "paper",
                            .. cell.Results.Select(result => new Figure($"{Printed(cell, result.Criterion):F2}       ")),
                        ],
                    ]
            )
        );
    }

    private sealed record Line(string Name, Estimate Excess, Estimate? Efficiency, TargetOrder? Target, string Orders);
}
