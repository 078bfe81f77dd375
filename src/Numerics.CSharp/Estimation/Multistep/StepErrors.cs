namespace ArSelect.Estimation;

/// <summary>The squared errors of one step's forecasts, summed over the origins. Both arrays are indexed by order.</summary>
/// <param name="FirstStage">The first origin in the sums: how many values it knows.</param>
/// <param name="PlugIn">Those of the plug-in predictors.</param>
/// <param name="Direct">Those of the direct predictors.</param>
internal sealed record StepErrors(int FirstStage, double[] PlugIn, double[] Direct);
