using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>Fits the candidates, and weighs them by the errors that they would have made.</summary>
/// <param name="Mixture">The estimates.</param>
/// <param name="Origins">Where the candidates were tried.</param>
/// <param name="Trending">The weight of the candidates that carry a trend forward.</param>
/// <param name="Runaway">The weight that candidates would have had which were left out for running far beyond the data.</param>
internal sealed record AutoFit(MixtureFit Mixture, Origins Origins, double Trending, double Runaway)
{
    // Below this length, starting threads costs more than it saves.
    private const int WorthThreads = 500;

    // With this share of the values filled, the spread of the changes is understated by about a tenth.
    private const double MostGapsToClip = 0.1;

    /// <summary>The automatic model of a series.</summary>
    /// <param name="series">The series, which is copied.</param>
    /// <param name="given">Periods that <see cref="AutoInput"/> has checked; null to seek one in the values.</param>
    /// <param name="horizon">The horizon at which the candidates are weighed.</param>
    /// <param name="level">The level that the model remembers for its first forecast.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="work">How to run.</param>
    public static MixtureModel Model(
        TimeSeries series,
        int[]? given,
        int horizon,
        double level,
        IProgress<double>? progress,
        Work work
    )
    {
        bool isInterpolated = series.Unfilled is not null;
        series = Alignment.Apply(new(series, [.. series.Numbers]), series.ObservedTimes);
        series = OpenPeriods.Noting(series, given?.Select(period => (double)period) ?? []);
        given = AutoInput.Periods(OpenPeriods.Of(series.Times, given));
        int observed = series.Count - Vectors.CountNaN(series.Numbers);
        if (observed < AutoInput.Shortest)
            throw Require.Refusal(
                $"The automatic forecast needs at least {AutoInput.Shortest} values; the series has {observed}. Give it a "
                    + $"longer history."
            );
        int[]? held = given is null ? null : Array.FindAll(given, period => 2 * period <= series.Count);

        // Gaps that were filled by a season would help to show it, so the test sees straight lines.
        var pattern = SeriesPattern.Of(MixtureInput.Filled(series, []).Numbers.AsSpan(), held, work.Cancellation);
        int[] periods = held ?? [.. pattern.Periods];
        series = series.Filled(isInterpolated ? [] : periods);
        var fit = Of(series, periods, (given ?? periods).FirstOrDefault(1), (horizon, level), progress, work);
        var history = new History(isInterpolated ? series.Numbers : series.Observed, series.Times?.Clock);
        return new(fit.Mixture, history, series, 0, AutoRemarks.Of(fit, pattern, given, series.Count)) { IsReused = false };
    }

    /// <summary>
    /// Fits a series with periods that it holds twice. The shortest period is 1 if there is none; it may be one that the series
    /// is too short for, whose peaks must not be taken for spikes.
    /// </summary>
    private static AutoFit Of(
        TimeSeries filled,
        int[] periods,
        int shortestPeriod,
        (int Horizon, double Level) wanted,
        IProgress<double>? progress,
        Work work
    )
    {
        ReadOnlySpan<double> series = filled.Numbers;
        int first = MixtureInput.First(series.Length, periods);
        AutoInput.RequireVariation(series[first..]);
        double unit = MixtureInput.Unit(series[first..]);
        double[] values = MixtureInput.Scaled(series[first..], unit);
        var transforms = AutoInput.Transforms(values);

        // Where most changes are zero, the rest are all that there is to learn the spread from. Filled values change too little.
        var observed = filled.Observed.AsSpan(first);
        bool robust = !SeriesCheck.IsMostlyFlat(values) && Vectors.CountNaN(observed) <= MostGapsToClip * values.Length;
        var spikes = robust ? SpikeFilter.For(values, transforms[^1], shortestPeriod) : null;
        spikes?.Apply(values, 0, periods);

        int[] seasons = periods.Length > 0 ? periods : [1];
        var proposals = Array.ConvertAll(seasons, period => Proposals.For(period, clips: robust));
        var origins = Origins.For(values.Length, seasons[^1], wanted.Horizon);
        var data = new TrialData(values, observed, filled.FillPeriods, origins);
        var groups = new Trial[transforms.Length * seasons.Length][];
        (values.Length < WorthThreads ? work.Serial : work).For(groups.Length, progress, i =>
        {
            var (transform, season) = Math.DivRem(i, seasons.Length);
            groups[i] = Trial.Run(data, transforms[transform], seasons[season], proposals[season], work);
        });

        Trial[] trials = [.. groups.SelectMany(group => group)];
        double runaway = Weigh(trials, origins).Where((_, i) => trials[i].RunsAway).Sum(candidate => candidate.Weight);
        var (kept, reserves) = Choose(Weigh(Array.FindAll(trials, trial => !trial.RunsAway), origins));
        var mixture = new MixtureFit(unit, first, periods, spikes, kept, reserves, wanted.Horizon, wanted.Level);
        HashSet<string> trending = [.. trials.Where(trial => trial.HasTrend).Select(trial => trial.Candidate.Name)];
        return new(mixture, origins, mixture.Share(candidate => trending.Contains(candidate.Name)), runaway);
    }

    /// <summary>The candidates with their prior weights times a power of their errors, adding up to 1.</summary>
    private static Candidate[] Weigh(Trial[] trials, Origins origins)
    {
        double least = trials.Min(trial => trial.Error);
        return Candidate.Normalised(
            trials.Select(trial =>
                trial.Candidate with
                {
                    Weight = trial.Candidate.Weight * Math.Pow(least / trial.Error, origins.Sharpness),
                }
            )
        );
    }

    /// <summary>
    /// The candidates that are mixed, and the reserves: lighter ones that would matter if every logarithm were left out.
    /// </summary>
    private static (Candidate[] Kept, Candidate[] Reserves) Choose(Candidate[] weighed)
    {
        Candidate[] kept = Candidate.Weighty(weighed);
        Candidate[] steady = Candidate.Weighty(weighed.Where(candidate => !candidate.CanRunAway));
        return (Candidate.Normalised(kept), Array.FindAll(steady, candidate => candidate.Weight < kept[^1].Weight));
    }
}
