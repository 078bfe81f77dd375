using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>A candidate fitted to the whole series, with the errors that it would have made from earlier origins.</summary>
/// <param name="Candidate">The candidate, with its weight before the errors are seen.</param>
/// <param name="HasTrend">Whether it carries a trend forward.</param>
/// <param name="Error">The sum of its absolute errors, which is above zero.</param>
/// <param name="RunsAway">Whether its forecast runs far beyond the data within the horizon.</param>
internal sealed record Trial(Candidate Candidate, bool HasTrend, double Error, bool RunsAway)
{
    // Errors below this share of the series' range are rounding, and all alike.
    private const double Rounding = 1e-10;

    /// <summary>Tries some proposals of one period on one transform of a series.</summary>
    public static Trial[] Run(TrialData data, Transform transform, int period, Proposal[] proposals, Work work)
    {
        double[] series = data.Values;
        double[] values = transform.Of(series);
        bool nonNegative = Transform.Sqrt.Accepts(series);
        var fitter = new ChainFitter(transform, period, values);
        var errors = new double[proposals.Length];
        var buffer = new double[Math.Min(data.Horizon, series.Length)];
        foreach (var (origin, past) in data.Pasts)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var own = past == series ? fitter : new(transform, period, transform.Of(past));
            var forecasts = buffer.AsSpan(0, Math.Min(data.Horizon, series.Length - origin));
            var targets = data.Targets.AsSpan(origin);
            for (int p = 0; p < proposals.Length; p++)
            {
                own.Forecast(proposals[p], origin, forecasts);
                if (nonNegative)
                    Candidate.StopAtZero(transform, forecasts);
                transform.Undo(forecasts);
                for (int h = 0; h < forecasts.Length; h++)
                    errors[p] += double.IsNaN(targets[h]) ? 0 : Math.Abs(forecasts[h] - targets[h]);
            }
        }

        double rounding = Rounding * Vectors.MaxDeviation(series, series[0]);
        double largest = series.Max();
        string transformed = transform == Transform.None ? "" : $"{transform}, ";
        Trial Finished(Proposal proposal, double error)
        {
            var (chain, burg) = fitter.Fit(proposal, series.Length);
            var noise = NoiseEstimate.Of(chain, burg, period, values, data.Targets);
            var candidate = new Candidate(transformed + proposal.Name, chain, noise, proposal.Prior(fitter.Series));
            bool runsAway = candidate.CanRunAway && candidate.Predict(series, 0, data.Horizon, nonNegative).RunsAway(largest);
            return new(candidate, proposal.HasTrend, error + rounding + 1e-300, runsAway);
        }

        return [.. proposals.Zip(errors, Finished)];
    }
}
