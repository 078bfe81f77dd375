namespace ArSelect;

/// <summary>
/// The method and the order that APE chooses for one step ahead, with the accumulated errors that it chose by. The direct order
/// has the least direct errors. The plug-in order has the least plug-in errors among the orders from the one-step choice up.
/// The direct predictor is taken if its errors are the smaller.
/// </summary>
public sealed class MultistepSelection
{
    internal MultistepSelection() { }

    /// <summary>h, the step that was judged.</summary>
    internal int Horizon { get; init; }

    /// <summary>The method chosen: <see cref="Multistep.PlugIn"/> or <see cref="Multistep.Direct"/>.</summary>
    public Multistep Method { get; internal init; }

    /// <summary>The order chosen.</summary>
    public int Order => Method == Multistep.Direct ? DirectOrder : PlugInOrder;

    /// <summary>The best order of the plug-in predictor.</summary>
    public int PlugInOrder { get; internal init; }

    /// <summary>The best order of the direct predictor.</summary>
    public int DirectOrder { get; internal init; }

    /// <summary>The first stage summed: stage i predicts value i + h from the first i values.</summary>
    public int FirstStage { get; internal init; }

    /// <summary>
    /// Each order's sum of squared plug-in errors, from <see cref="Selection.MinOrder"/> up; +∞ where it has no unique fit. They
    /// are errors of the series after any transform, but not of its differences.
    /// </summary>
    public IReadOnlyList<double> PlugInScores { get; internal init; } = [];

    /// <summary>Each order's sum of squared direct errors, laid out like the <see cref="PlugInScores"/>.</summary>
    public IReadOnlyList<double> DirectScores { get; internal init; } = [];

    /// <summary>The choice in one line.</summary>
    public override string ToString() =>
        $"For step {Horizon} it chose the {(Method == Multistep.Direct ? "direct" : "plug-in")} predictor of order {Order}.";
}
