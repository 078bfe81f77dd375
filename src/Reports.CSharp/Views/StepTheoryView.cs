using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>The part of the theory's result that --horizon adds.</summary>
internal sealed class StepTheoryView
{
    private readonly Design design;
    private readonly int horizon;
    private readonly double variance;
    private readonly Pair[] orders;
    private readonly PredictorLoss? best;

    // Why there is no best predictor, as when its order is out of reach.
    private readonly string? refusal;

    public StepTheoryView(StationaryProcess process, Design design, int horizon, int count)
    {
        this.design = design;
        this.horizon = horizon;
        orders = [.. MultistepTheory.Predictors(process, horizon, count).Chunk(2).Select(pair => new Pair(pair[0], pair[1]))];
        variance = MultistepTheory.Variance(process, horizon);
        try
        {
            best = MultistepTheory.Best(process, design, horizon);
        }
        catch (ArgumentException error)
        {
            refusal = error.Message;
        }
    }

    public IEnumerable<string> Warnings => refusal is null ? [] : [refusal];

    /// <summary>A cost stands under the method's bare name only where its formula holds.</summary>
    private Columns<Pair> Exact =>
        new()
        {
            { "order", pair => pair.PlugIn.Order },
            { "plugIn", pair => pair.PlugIn.IsCorrect ? pair.PlugIn.Cost : null },
            { "direct", pair => pair.Direct.IsCorrect ? pair.Direct.Cost : null },
            { "plugInFitError", pair => pair.PlugIn.FitError },
            { "directFitError", pair => pair.Direct.FitError },
            { "plugInLoss", pair => pair.PlugIn.Loss(design) },
            { "directLoss", pair => pair.Direct.Loss(design) },
        };

    public Fields Json() =>
        new()
        {
            ["horizon"] = horizon,
            ["multistepVariance"] = variance,
            ["multistep"] = orders.Select(Exact.Fields),
            ["multistepBest"] = best is null
                ? null
                : new Fields
                {
                    ["method"] = best.Method,
                    ["order"] = best.Order,
                    ["loss"] = best.Loss(design),
                },
        };

    public Table Csv() => Exact.Table(orders);

    public IEnumerable<Block> Blocks()
    {
        static Figure Cost(PredictorLoss predictor) => new($"{(predictor.IsCorrect ? "" : "~")}{Words.Of(predictor.Cost)}");
        string ofBest = best is null
            ? ""
            : $" The best is {MultistepView.Described(best.Method, best.Order)}, which loses {Words.Of(best.Loss(design))} more.";
        yield return new Paragraph(
            $"At step {horizon} no predictor has an error variance below {Words.Of(variance)}.{ofBest}",
            "A loss is the fit error plus sigma^2 f/N. The cost f is approximate, and marked ~, where a predictor lacks lags."
        );
        yield return new Columns<Pair>
        {
            { "order", pair => pair.PlugIn.Order },
            { "plug-in: fit error", pair => pair.PlugIn.FitError },
            { "f", pair => Cost(pair.PlugIn) },
            { "loss", pair => pair.PlugIn.Loss(design) },
            { "direct: fit error", pair => pair.Direct.FitError },
            { "f", pair => Cost(pair.Direct) },
            { "loss", pair => pair.Direct.Loss(design) },
        }.Table(orders);
    }

    public Chart Losses()
    {
        (double, double)[] Points(Func<Pair, PredictorLoss> method) =>
            [.. orders.Select(method).Select(each => ((double)each.Order, each.Loss(design)))];
        return new Chart($"The loss of each predictor at step {horizon}.", "order", "MSPE less the best variance")
            .WholeX()
            .Line("plug-in", Points(pair => pair.PlugIn), Chart.Blue)
            .Line("direct", Points(pair => pair.Direct), Chart.Ink);
    }

    private sealed record Pair(PredictorLoss PlugIn, PredictorLoss Direct);
}
