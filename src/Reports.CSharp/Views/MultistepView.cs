namespace ArSelect.Reports;

/// <summary>The part of a selection's result that --horizon adds.</summary>
internal static class MultistepView
{
    public static Fields? Json(MultistepSelection? chosen) =>
        chosen is null
            ? null
            : new()
            {
                ["horizon"] = chosen.Horizon,
                ["method"] = chosen.Method,
                ["order"] = chosen.Order,
                ["plugInOrder"] = chosen.PlugInOrder,
                ["directOrder"] = chosen.DirectOrder,
                ["firstStage"] = chosen.FirstStage,
                ["plugIn"] = chosen.PlugInScores,
                ["direct"] = chosen.DirectScores,
            };

    /// <summary>The method and the order, as in "direct 3".</summary>
    public static string Brief(Multistep method, int order) => $"{Words.Of(method)} {order}";

    public static IEnumerable<Block> Blocks(Selection selection, MultistepSelection chosen)
    {
        double scale = chosen.DirectScores[chosen.DirectOrder - selection.MinOrder];
        Figure Score(IReadOnlyList<double> scores, int order, Multistep method, int best)
        {
            string mark = method == chosen.Method ? "*" : "+";
            return new(Words.At(scores[order - selection.MinOrder], scale, 6).Text + (order == best ? mark : " "));
        }

        yield return new Paragraph(
            $"For step {chosen.Horizon}, {selection.Criterion} chooses {Described(chosen.Method, chosen.Order)}.",
            $"Squared errors at that step, summed from stage {chosen.FirstStage}; * is the choice, + the other method's best.",
            $"A plug-in order below {selection.Order}, the one-step choice, is no candidate."
        );
        yield return new Columns<int>
        {
            { "order", order => order },
            { "plug-in ", order => Score(chosen.PlugInScores, order, Multistep.PlugIn, chosen.PlugInOrder) },
            { "direct ", order => Score(chosen.DirectScores, order, Multistep.Direct, chosen.DirectOrder) },
        }.Table(Enumerable.Range(selection.MinOrder, chosen.DirectScores.Count));
    }

    public static string Described(Multistep method, int order) => $"the {Words.Of(method)} predictor of order {order}";
}
