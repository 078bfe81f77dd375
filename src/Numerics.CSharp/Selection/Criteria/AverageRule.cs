namespace ArSelect.Selecting;

/// <summary>
/// Mixes the orders with weights w_k ∝ (k − minOrder + 1)⁻²·exp(−(N·log σ̂²(k) + 2k)/3), on common rows.
/// The score of an order is −(3/N)·log w_k up to a constant.
/// </summary>
internal sealed class AverageRule() : Criterion("average")
{
    private const double Temperature = 3;
    private const double PriorPower = 2;

    internal override Choice Choose(Evidence evidence)
    {
        var fits = evidence.Common;
        int lowest = evidence.Options.MinOrder,
            rows = fits.Rows(0);
        var heaviest = evidence.Minimise(ScoreScale.LogVariance, fits, fits.UniqueOrder, k =>
            fits.LogVariance(k) + (((2 * k) + (Temperature * PriorPower * Math.Log(k - lowest + 1))) / rows)
        );

        var weights = new double[evidence.MaxOrder + 1];
        if (fits.ExactOrder is not null)
        {
            weights[heaviest.Order] = 1;
            return heaviest with { Weights = weights };
        }

        double total = 0;
        for (int k = lowest; k < weights.Length; k++)
            total += weights[k] = Math.Exp((heaviest.Scores[heaviest.Order] - heaviest.Scores[k]) * rows / Temperature);
        for (int k = lowest; k < weights.Length; k++)
            weights[k] /= total;
        return heaviest with { Order = Math.Max(Math.Min(fits.UniqueOrder, evidence.SupportedOrder), lowest), Weights = weights };
    }
}
