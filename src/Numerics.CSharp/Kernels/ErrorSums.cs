namespace ArSelect.Kernels;

/// <summary>Squared sequential prediction errors, summed over stages.</summary>
/// <param name="FirstStage">The first stage in the sums.</param>
/// <param name="Sums">One sum for each order from 0 to the highest that had a unique fit at those stages.</param>
internal sealed record ErrorSums(int FirstStage, double[] Sums);
