namespace ArSelect.Estimation;

/// <summary>The predictor of one step.</summary>
/// <param name="Method">Plug-in or direct.</param>
/// <param name="Fit">
/// A one-step regression that is run forward, or the regression of that step's <see cref="Links.Lead"/>.
/// </param>
internal sealed record StepFit(Multistep Method, Regression Fit);
