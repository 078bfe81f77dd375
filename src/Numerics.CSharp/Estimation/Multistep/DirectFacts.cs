using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>What the evidence of a direct regression cannot work out from its own rows.</summary>
/// <param name="Errors">Gives its prediction errors, in which a row counts only once its target is known.</param>
/// <param name="UsualCoefficient">
/// Σ|ψ| over the steps. A last coefficient is at most 1 for the next value, and grows to about this for a later one.
/// </param>
internal sealed record DirectFacts(Func<Criterion, ErrorSums> Errors, double UsualCoefficient);
