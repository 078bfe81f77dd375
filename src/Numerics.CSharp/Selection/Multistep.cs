namespace ArSelect;

/// <summary>How a value more than one step ahead is forecast.</summary>
public enum Multistep
{
    /// <summary>By the one-step model, which is run on its own forecasts.</summary>
    PlugIn,

    /// <summary>By a regression of the value h steps on, on the values up to now. Each step has its own.</summary>
    Direct,

    /// <summary>
    /// By the plug-in or the direct method, and the order, with the least accumulated prediction error at that step (Ing 2004).
    /// </summary>
    Ape,
}
