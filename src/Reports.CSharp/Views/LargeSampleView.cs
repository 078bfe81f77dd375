using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>A study by the large-sample model, in the forms of one on real paths.</summary>
internal sealed class LargeSampleView(IReadOnlyList<LargeSampleCell> cells) : View
{
    public const string Caveat =
        "The large-sample model is ArSelect's approximation, not a theorem of the paper. Standard errors cover its "
        + "sampling error only.";

    public override string Title => "Study by the large-sample model";

    public override IEnumerable<(string Kind, string Text)> Messages =>
        Warnings.Select(text => ("warning", text)).Prepend(("note", Caveat));

    private IEnumerable<string> Warnings => cells.SelectMany(cell => cell.Warnings);

    public override Fields Json() =>
        new()
        {
            ["replications"] = cells[0].Draws,
            ["seed"] = cells[0].Seed,
            ["noise"] = Noise.Gaussian,
            ["realization"] = Realization.Same,
            ["trend"] = Trend.None,
            ["convention"] = Convention.Paper,
            ["minOrder"] = 1,
            ["horizon"] = 1,
            ["multistep"] = Multistep.PlugIn,
            ["baseline"] = Criterion.Aic,
            ["cells"] = cells.Select(cell => StudyRows.Of(cell).Json()),
            ["warnings"] = Warnings,
            ["approximation"] = Caveat,
        };

    public override Table Csv() => StudyRows.Csv(cells.Select(StudyRows.Of));

    public override IEnumerable<Block> Blocks()
    {
        yield return new Paragraph(
            $"By the large-sample model, an approximation: {cells[0].Draws} draws, seed {cells[0].Seed}, orders from 1, no "
                + $"constant.",
            "Over best is MSPE - sigma^2 over L_n(k*_n). Efficiency is aic's MSPE - sigma^2 over the criterion's, so above 1 is "
                + "better.",
            "Standard errors are in brackets."
        );
        var columns = new Columns<LargeSampleResult>
        {
            { "criterion", result => result.Criterion },
            { "MSPE - sigma^2", result => Words.Precise(result.ExcessMspe) },
            { "over best", result => Words.Precise(result.Ratio) },
            { "efficiency", result => Words.Precise(result.RelativeEfficiency) },
            { "theory's order", result => result.TargetOrder },
            { "90% of the orders chosen", MiddleOrders },
        };
        foreach (var cell in cells)
        {
            yield return new Heading(
                $"{cell.Process}, n = {Words.Of(cell.Design.SampleSize)}, K = {Words.Of(cell.Design.MaxOrder)}"
            );
            yield return new Paragraph(
                $"The best order k*_n is {Words.Of(cell.OptimalOrder)}, with loss L_n = {Words.Of(cell.OptimalLoss)}."
            );
            yield return columns.Table(cell.Results);
        }
    }

    public override IEnumerable<Chart> Charts() =>
        cells
            .GroupBy(cell => cell.Process.ToString())
            .Select(group =>
                group.Count() == 1 ? LimitCharts.Ratios(group.Single()) : LimitCharts.Approach(Approach.Of([.. group]))
            );

    private static string MiddleOrders(LargeSampleResult result) =>
        string.Join(
            " to ",
            new[] { result.OrderQuantile(0.05), result.OrderQuantile(0.95) }.Select(order => Words.Of(order)).Distinct()
        );
}
