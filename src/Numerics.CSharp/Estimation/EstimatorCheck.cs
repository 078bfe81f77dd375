using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// With regressors, least squares and Burg fit different models: in the first the lags carry a regressor's effect on, and in the
/// second it acts at once and the errors are autoregressive. This tells when the second fits clearly better. Each takes the order
/// that BIC gives it, or the given one, and both are scored by BIC on the same rows.
/// </summary>
internal static class EstimatorCheck
{
    // If least squares is right, and expected to lead by δ, the other's lead is about normal with mean −δ and variance 4δ. Its
    // chance of passing c is largest at δ = c, where it is Φ(−√c). So at 1.645² no δ gives over 5% of false warnings.
    private const double LeastLead = 2.71;

    // In a long series any difference passes that, so the lead must also be worth this share of the one-step variance.
    private const double LeastGain = 0.01;

    /// <summary>The warning, if a fit by least squares earns it. Burg takes no gaps or chosen lags, so those get none.</summary>
    public static ArWarning? Of(Sample sample, Recipe recipe)
    {
        if (sample is not { Gaps: 0, Options: { Estimator: Estimator.Ols, Regressors.Count: > 0, Lags.Count: 0 } })
            return null;
        int first = recipe.Including(sample).Options.MaxOrderFor(sample.Observed);
        int rows = sample.Series.Length - first;
        double Score(Estimator estimator)
        {
            var own = sample with { Options = sample.Options with { Estimator = estimator, AllowGaps = false } };
            var fit = (recipe.Order is null ? new(Criterion.Bic, null) : recipe).Refit(own, new Work(1, default));
            double[] errors = new Equation(fit, own).Residuals(first);
            double logVariance = Math.Log(Vectors.Dot(errors, errors) / rows) + (2 * Math.Log(fit.Units.Series.Unit));
            return fit.Variance == 0 ? double.NegativeInfinity : (rows * logVariance) + (fit.Order * Math.Log(rows));
        }

        double lead = Score(Estimator.Ols) - Score(Estimator.Burg);
        if (!(lead > Math.Max(LeastLead, LeastGain * rows)))
            return null;
        return new(
            WarningKind.BetterEstimator,
            $"Least squares carries each regressor's effect on through the lags, and a model in which it acts at once fits this "
                + $"series better: its BIC is lower by {lead:F1}. These forecasts may be far off, and their intervals too "
                + $"narrow. Try --estimator burg (Estimator.Burg)."
        );
    }
}
