using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class SelectView(DataFile file, SourceSeries series, IReadOnlyList<Selection> selections)
    : SeriesView(file, series)
{
    private readonly ArOptions options = selections[0].Options;

    public override string Title => $"The order of {Series.Name}";

    public override IEnumerable<ArWarning> Warnings => selections.SelectMany(selection => selection.Warnings);

    private Selection First => selections[0];

    /// <summary>The selections that chose for a later step too.</summary>
    private (Selection Selection, MultistepSelection Chosen)[] Later =>
        [.. from selection in selections where selection.Multistep is not null select (selection, selection.Multistep)];

    /// <summary>The places in the lists by order that hold a candidate.</summary>
    private int[] Indices =>
        field ??= [
            .. Enumerable
                .Range(0, First.Scores.Count)
                .Where(index => options.Lags.Count == 0 || OrderAt(index) == 0 || options.Lags.Contains(OrderAt(index))),
        ];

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
        new Columns<(Selection Selection, int Index)>
        {
            { "criterion", row => row.Selection.Criterion },
            { "order", row => OrderAt(row.Index) },
            { "residualVariance", row => First.ResidualVariances[row.Index] },
            { "score", row => row.Selection.Scores[row.Index] },
            { "chosen", row => OrderAt(row.Index) == row.Selection.Order },
            { "plugIn", row => row.Selection.Multistep?.PlugInScores[row.Index], Later.Length > 0 },
            { "direct", row => row.Selection.Multistep?.DirectScores[row.Index], Later.Length > 0 },
            { "chosenMethod", row => MethodAt(row.Selection.Multistep, OrderAt(row.Index)), Later.Length > 0 },
        }.Table(selections.SelectMany(selection => Indices.Select(index => (selection, index))));

    public override Table Summary()
    {
        var columns = new Columns<SourceSeries> { { "n", series => series.Values.Length }, { "max order", _ => First.MaxOrder } };
        foreach (var selection in selections)
            columns.Add(selection.Criterion.ToString(), _ => selection.Order);
        foreach (var (selection, chosen) in Later)
            columns.Add($"{selection.Criterion}, step {chosen.Horizon}", _ => MultistepView.Brief(chosen.Method, chosen.Order));
        return columns.Table([Series]);
    }

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([
                WhatWasRead,
                .. OptionsDescription.Lines(options, Series),
                $"{Candidates()}, {OptionsDescription.TrendAndConvention(options)}.",
            ]),
            new Columns<Selection>
            {
                { "criterion", selection => selection.Criterion },
                { "order", selection => selection.Order },
                { "", Detail },
            }.Table(selections),
            new Paragraph("Scores; lower is better, and * marks the choice:"),
            Scores(),
            .. Later.SelectMany(each => MultistepView.Blocks(each.Selection, each.Chosen)),
        ];

    public override IEnumerable<Chart> Charts()
    {
        yield return SeriesCharts.Whole(Series, null);
        foreach (var selection in selections)
            yield return SelectionCharts.Scores(selection);
        foreach (var (selection, chosen) in Later)
            yield return SelectionCharts.Multistep(selection, chosen);
        if (SelectionCharts.CanAffordApe(Series, options))
            yield return SelectionCharts.OrderByDelta(Series, options);
    }

    public override Fields Results() =>
        new Fields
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
                ["multistep"] = MultistepView.Json(selection.Multistep),
            }),
        }.With(OptionsDescription.Json(options, Series));

    private static string? MethodAt(MultistepSelection? chosen, int order) =>
        chosen?.Order == order ? Words.Of(chosen.Method) : null;

    private int OrderAt(int index) => index + First.MinOrder;

    private string Candidates() =>
        options.Lags.Count == 0
            ? $"Orders {First.MinOrder} to {First.MaxOrder}"
            : $"Each order keeps those of the lags {string.Join(", ", options.Lags)} that are not above it";

    private Table Scores()
    {
        var columns = new Columns<int>
        {
            { "order", index => OrderAt(index) },
            { "variance", index => Score(First.ResidualVariances, index, "") },
        };
        foreach (var each in selections)
            columns.Add($"{each.Criterion} ", index => Score(each.Scores, index, OrderAt(index) == each.Order ? "*" : " "));
        return columns.Table(Indices);
    }

    /// <summary>A column is written to one decimal place, which gives its middle value six digits.</summary>
    private Figure Score(IReadOnlyList<double> column, int i, string mark) =>
        new(Words.At(column[i], column[Indices[Indices.Length / 2]], 6).Text + mark);
}
