namespace ArSelect.Selecting;

/// <summary>log σ̂²(k) + (2·n^⅓/n)·Σ_{j≤k} 1/j, over the orders up to AIC's.</summary>
internal sealed class BridgeCriterion() : Criterion("bridge")
{
    internal override Choice Choose(Evidence evidence)
    {
        int highest = evidence.ChoiceOf(Aic).Order;
        var harmonic = new double[highest + 1];
        for (int k = 1; k <= highest; k++)
            harmonic[k] = harmonic[k - 1] + (1.0 / k);

        double weight = 2 * Math.Cbrt(evidence.Observed) / evidence.Observed;
        var fits = evidence.Scored;
        return evidence.Minimise(ScoreScale.LogVariance, fits, highest, k => fits.LogVariance(k) + (weight * harmonic[k]));
    }
}
