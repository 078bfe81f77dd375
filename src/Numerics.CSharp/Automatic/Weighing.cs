using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>Weighs the candidates by the errors that they would have made.</summary>
internal sealed class Weighing
{
    // Where effects are tried there are dozens of candidates with nearly equal errors, and sharper weights would follow noise.
    private const double SharpestWithEffects = 3;

    private readonly Trial[] trials;

    public Weighing(Contest contest, Trial[] trials)
    {
        this.trials = trials;
        var origins = contest.Origins;
        bool hasEffects = Array.Exists(trials, trial => trial.Candidate.Adjustment is not null);
        double[][] weights = Array.ConvertAll(trials, trial => (double[])[.. trial.Candidate.Weights]);
        for (int band = 0; band < origins.Horizons.Length; band++)
        {
            bool IsSound(Trial trial) => double.IsFinite(trial.Errors[band]);
            double least = trials.Where(IsSound).Min(trial => trial.Errors[band]);
            double power = hasEffects ? Math.Min(origins.Sharpness(band), SharpestWithEffects) : origins.Sharpness(band);
            for (int i = 0; i < trials.Length; i++)
                weights[i][band] *= IsSound(trials[i]) ? Math.Pow(least / trials[i].Errors[band], power) : 0;
        }

        var weighed = Candidate.Normalised(trials.Zip(weights, (trial, own) => trial.Candidate with { Weights = own }));
        (Bands, Weighed) = new Calibration(contest, trials, weighed).Calibrated();
    }

    public Band[] Bands { get; }

    /// <summary>The trials' candidates, with their prior weights times a power of their errors.</summary>
    private Candidate[] Weighed { get; }

    /// <summary>The weight, in the first band, of the candidates that carry a trend forward.</summary>
    public double Trending => Weighed.Where((_, i) => trials[i].HasTrend).Sum(candidate => candidate.Weight);

    /// <summary>
    /// The candidates that are mixed, and the reserves: lighter ones that would matter if every logarithm were left out.
    /// </summary>
    public (Candidate[] Kept, Candidate[] Reserves) Chosen()
    {
        Candidate[] kept = Candidate.Weighty(Weighed);
        Candidate Unkept(Candidate steady) =>
            Array.Find(kept, each => each.Name == steady.Name) is { } own
                ? steady with { Weights = [.. steady.Weights.Zip(own.Weights, (weight, mixed) => mixed > 0 ? 0 : weight)] }
                : steady;
        var reserves = Candidate.Weighty(Weighed.Where(candidate => !candidate.CanRunAway)).Select(Unkept);
        return (Candidate.Normalised(kept), [.. reserves.Where(candidate => candidate.Weights.Max() > 0)]);
    }
}
