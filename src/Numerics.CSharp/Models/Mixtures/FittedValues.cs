using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>A mixture's forecast of each of its own values from the ones before: the weighted mean of its candidates'.</summary>
internal static class FittedValues
{
    /// <summary>Those of the last values, as many as have all their lags, in the mixture's scaled units.</summary>
    public static double[] Of(MixtureFit fit, MixtureValues values)
    {
        Candidate[] weighty = Array.FindAll(fit.Candidates, candidate => candidate.Weight > 0);
        var fitted = new double[values.Length - Math.Max(weighty.Max(candidate => candidate.Chain.Reach), 1)];
        foreach (var group in weighty.GroupBy(candidate => (candidate.Transform, candidate.Adjustment)))
        {
            var (transform, adjustment) = group.Key;
            var basis = values.For(transform, adjustment, horizon: 0);

            // With effects, errors are measured from the values as observed; without, from those with their spikes pulled in.
            double[] targets = adjustment is null ? basis.Values : transform.Of(values.Observed);
            foreach (var candidate in group)
            {
                double[] own = candidate.Discount is double discount
                    ? MeansOfPast(values.Observed, discount)[^fitted.Length..]
                    : [.. targets[^fitted.Length..].Zip(basis.Errors(candidate.Chain, fitted.Length), Fitted)];
                Vectors.AddScaled(fitted, candidate.Weight, own);
            }

            double Fitted(double target, double error) => transform.Undo(target - error);
        }

        return Array.ConvertAll(fitted, values.Range.Clamp);
    }

    /// <summary>At each index, the mean of the observed values before it, in which each counts a share of the next.</summary>
    private static double[] MeansOfPast(double[] values, double discount)
    {
        var means = new double[values.Length];
        double sum = 0;
        double weight = 0;
        for (int t = 0; t < values.Length; t++)
        {
            means[t] = sum / weight;
            if (!double.IsNaN(values[t]))
                (sum, weight) = ((discount * sum) + values[t], (discount * weight) + 1);
        }

        return means;
    }
}
