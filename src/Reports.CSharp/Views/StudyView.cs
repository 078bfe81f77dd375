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
            ["baseline"] = study.Baseline,
            ["cells"] = study.Cells.Select(cell => RowsOf(cell).Json()),
            ["warnings"] = Messages.Select(message => message.Text),
        }.With(study.NoiseFreedom is null ? [] : new() { ["noiseFreedom"] = study.NoiseFreedom });

    public override Table Csv() => StudyRows.Csv(study.Cells.Select(RowsOf));

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph(
                $"{study.Replications} replications, seed {study.Seed}, {NoiseName} noise, "
                    + $"{Words.Of(study.Realization)}-realization prediction, trend {Words.Of(study.Trend)}, convention "
                    + $"{Words.Of(study.Convention)}.",
                $"Efficiency is {study.Baseline}'s MSPE - sigma^2 over the criterion's, so above 1 is better. Standard errors "
                    + $"are in brackets."
            ),
            .. IsTable1 ? [BesideThePaper()] : study.Cells.SelectMany(Blocks),
        ];

    public override IEnumerable<Chart> Charts() =>
        study.Cells.SelectMany(cell =>
            StudyCharts.Of(study, cell, [.. cell.Results.Select(result => Printed(cell, result.Criterion))])
        );

    private static string Commonest(CriterionResult result, int minOrder) =>
        string.Join(
            ", ",
            result
                .OrderFrequencies.Index()
                .Where(each => each.Item > 0)
                .OrderByDescending(each => each.Item)
                .Take(3)
                .Select(each => $"{each.Index + minOrder} ({100 * each.Item:F0}%)")
        );

    private double? Printed(StudyCell cell, Criterion criterion) =>
        study is { Noise: Noise.Gaussian, Realization: Realization.Same, Trend: Trend.None, MinOrder: 1 }
        && study.Baseline.Equals(Criterion.Aic)
        && cell.MaxOrder == (int)Math.Sqrt(cell.SampleSize)
            ? Table1.Printed(cell, criterion)
            : null;

    private StudyRows RowsOf(StudyCell cell) => StudyRows.Of(cell, study.MinOrder, criterion => Printed(cell, criterion));

    private IEnumerable<Block> Blocks(StudyCell cell)
    {
        static Figure? Shown(double? loss) => loss is double value ? new(Words.Of(value, 4)) : null;
        yield return new Heading($"{cell.Process}, n = {cell.SampleSize}, K = {cell.MaxOrder}");
        if (cell.Cut is int cut)
            yield return new Paragraph(
                $"Simulated as an AR({cut}), which leaves out a fit error of {Words.Of(cell.OmittedFitError, 3)}."
            );
        yield return new Table(
            ["criterion", "MSPE - sigma^2", "efficiency", "theory's order", "theory's L_n", "commonest orders"],
            [
                .. cell.Results.Select(result =>
                    new object?[]
                    {
                        result.Criterion,
                        Words.Of(result.ExcessMspe),
                        Words.Of(result.RelativeEfficiency),
                        result.Target?.Order,
                        Shown(result.Target?.Loss),
                        Commonest(result, study.MinOrder),
                    }
                ),
                [
                    "best fixed order",
                    Words.Of(RowsOf(cell).BestFixed),
                    null,
                    cell.Optimum?.Order,
                    Shown(cell.Optimum?.Loss),
                    $"{cell.BestFixedOrder}",
                ],
            ]
        );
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
}
