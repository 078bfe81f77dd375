using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class SelectView(DataFile file, Series series, ArOptions options, IReadOnlyList<Selection> selections)
    : SeriesView(file, series)
{
    public override string Title => $"The order of {Series.Name}";

    protected override IEnumerable<ArWarning> Warnings => selections.SelectMany(selection => selection.Warnings);

    private Selection First => selections[0];

    private IEnumerable<int> Indices => Enumerable.Range(0, First.Scores.Count);

    public static Fields? Stages(StageOrders? stages) =>
        stages is null
            ? null
            : new()
            {
                ["earlyLength"] = stages.EarlyLength,
                ["earlyOrder"] = stages.EarlyOrder,
                ["fullOrder"] = stages.FullOrder,
                ["aicOrder"] = stages.AicOrder,
                ["agree"] = stages.Agree,
            };

    public static string? Detail(Selection selection) =>
        selection.Stages?.ToString() ?? (selection.FirstStage is int stage ? $"errors summed from stage {stage}" : null);

    public override Table Csv() =>
        new(
            ["criterion", "order", "residualVariance", "score", "chosen"],
            from selection in selections
            from i in Indices
            select new object?[]
            {
                selection.Criterion,
                i + First.MinOrder,
                First.ResidualVariances[i],
                selection.Scores[i],
                i + First.MinOrder == selection.Order,
            }
        );

    public override Table Summary() =>
        new(
            ["n", "max order", .. selections.Select(selection => selection.Criterion.ToString())],
            [
                [First.Length, First.MaxOrder, .. selections.Select(selection => (object)selection.Order)],
            ]
        );

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph(WhatWasRead, $"Orders {First.MinOrder} to {First.MaxOrder}, {Describe(options)}."),
            new Table(
                ["criterion", "order", ""],
                selections.Select(selection => new object?[] { selection.Criterion, selection.Order, Detail(selection) })
            ),
            new Paragraph("Scores; lower is better, and * marks the choice:"),
            new Table(
                ["order", "variance", .. selections.Select(selection => $"{selection.Criterion} ")],
                Indices.Select(i =>
                    (object?[])
                        [
                            i + First.MinOrder,
                            Score(First.ResidualVariances, i, ""),
                            .. selections.Select(each => Score(each.Scores, i, i + each.MinOrder == each.Order ? "*" : " ")),
                        ]
                )
            ),
        ];

    public override IEnumerable<Chart> Charts()
    {
        yield return SeriesCharts.Whole(Series, null);
        foreach (var selection in selections)
            yield return SelectionCharts.Scores(selection);
        yield return SelectionCharts.OrderByDelta(Series.Values, options);
    }

    protected override Fields Results() =>
        new()
        {
            ["minOrder"] = First.MinOrder,
            ["maxOrder"] = First.MaxOrder,
            ["trend"] = options.Trend,
            ["convention"] = options.Convention,
            ["residualVariance"] = First.ResidualVariances,
            ["selections"] = selections.Select(selection => new Fields
            {
                ["criterion"] = selection.Criterion,
                ["order"] = selection.Order,
                ["scores"] = selection.Scores,
                ["firstStage"] = selection.FirstStage,
                ["stages"] = Stages(selection.Stages),
            }),
        };

    /// <summary>A column is written to one decimal place, which gives its middle value six digits.</summary>
    private static Figure Score(IReadOnlyList<double> column, int i, string mark) =>
        new(Words.At(column[i], column[column.Count / 2], 6).Text + mark);
}
