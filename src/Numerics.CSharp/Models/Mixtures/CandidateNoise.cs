using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>The size of a candidate's one-step errors, on the transformed scale, and how well it is known.</summary>
/// <param name="Variance">The variance, which is above zero.</param>
/// <param name="Count">N, the number of values that the autoregression was fitted to.</param>
/// <param name="Freedom">
/// The degrees of freedom of the errors' Student distribution, as <see cref="EvenStudent"/> takes them.
/// </param>
/// <param name="IsExact">Whether the fit left only rounding, so that the variance is a floor and not an estimate.</param>
internal readonly record struct CandidateNoise(double Variance, int Count, int Freedom, bool IsExact)
{
    /// <summary>
    /// The scale of each step's error. It allows for the error of a mean, whether or not the chain takes one out.
    /// </summary>
    public double[] Scales(Chain chain, int horizon)
    {
        double[] scales = chain.ShockVariances(horizon);
        chain.AddErrorOfMean(Count, scales);

        // An exact fit leaves its higher coefficients to rounding, and their ψ weights mean nothing. It spreads as a random walk.
        for (int h = 0; h < horizon; h++)
            scales[h] = Math.Sqrt(Variance * (IsExact ? h + 1 : scales[h]));
        return scales;
    }
}
