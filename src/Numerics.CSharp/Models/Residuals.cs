using ArSelect.Estimation;

namespace ArSelect.Models;

/// <summary>
/// What a model leaves unexplained, for its diagnostics. Both arrays are scaled so that their squares cannot overflow.
/// </summary>
/// <param name="Series">The values that it explains.</param>
/// <param name="Errors">The errors of the last of them; NaN at a gap.</param>
/// <param name="Equation">The one regression that they come from; null for a mixture.</param>
internal sealed record Residuals(double[] Series, double[] Errors, Equation? Equation);
