using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>A candidate fitted to the whole series, with the errors that it would have made from earlier origins.</summary>
/// <param name="Candidate">The candidate, with its weights before the errors are seen.</param>
/// <param name="Errors">For each band, the sum of its absolute errors.</param>
internal sealed record Trial(Candidate Candidate, double[] Errors)
{
    /// <summary>Whether it carries a trend forward.</summary>
    public bool HasTrend { get; init; }

    /// <summary>Its transformed forecasts from each origin.</summary>
    public double[][] Forecasts { get; init; } = [];

    /// <summary>The size of its errors at each origin, over their size at the end.</summary>
    public double[] Volatilities { get; init; } = [];

    /// <summary>Tries some proposals of one period on a branch.</summary>
    public static Trial[] Run(Contest contest, Branch branch, int period, Proposal[] proposals, Work work)
    {
        var (values, targets, origins) = contest;
        var (transform, adjustment, pasts) = branch;
        var fitter = new ChainFitter(transform, period, values.Length);
        double[][][] forecasts = Array.ConvertAll(proposals, _ => new double[pasts.Length][]);
        for (int i = 0; i < pasts.Length; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var (length, past, effects) = pasts[i];
            for (int p = 0; p < proposals.Length; p++)
            {
                double[] own = forecasts[p][i] = new double[contest.StepsFrom(length)];
                fitter.Forecast(proposals[p], past, length, own);
                if (effects.Length > 0)
                    Vectors.AddScaled(own, 1, effects.AsSpan(length));
                Candidate.StopAtZero(transform, values.Range, own);
            }
        }

        var basis = values.For(transform, adjustment, horizon: 0);
        string prefix = (transform == Transform.None ? "" : $"{transform}, ") + branch.Words;
        Trial Finished(Proposal proposal, double[][] tried)
        {
            var (chain, burg) = fitter.Fit(proposal, basis.Values, values.Length);
            var estimate = new NoiseEstimate(chain, burg, period, basis);
            var noise = estimate.Noise(targets, adjustment?.Effects.Load ?? 0);
            bool hasMoved = adjustment is not null && proposal.Differencing.Lost == 0 && Proposals.EndsAway(fitter.Series);
            double prior = branch.Prior * (hasMoved ? Proposals.AfterMove : proposal.Prior(fitter.Series));
            var candidate = new Candidate(prefix + proposal.Name, chain, noise, Array.ConvertAll(origins.Horizons, _ => prior))
            {
                Adjustment = adjustment,
            };
            return new(candidate, contest.Errors(tried, transform))
            {
                HasTrend = proposal.HasTrend,
                Forecasts = tried,
                Volatilities = estimate.Volatilities(origins.Lengths),
            };
        }

        return [.. proposals.Zip(forecasts, Finished)];
    }
}
