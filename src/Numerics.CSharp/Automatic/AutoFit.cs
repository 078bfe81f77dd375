using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>Fits the candidates, and weighs them by the errors that they would have made.</summary>
/// <param name="State">The mixture.</param>
/// <param name="Origins">Where the candidates were tried.</param>
/// <param name="Runaway">The weight that candidates would have had which were left out for running far beyond the data.</param>
internal sealed record AutoFit(AutoState State, Origins Origins, double Runaway)
{
    // Lighter candidates cannot move a forecast or the usual intervals.
    private const double Lightest = 1e-4;

    // Below this length, starting threads costs more than it saves.
    private const int WorthThreads = 500;

    // A forecast of logarithms has run away if it passes the largest value this many times over,
    private const double WildGrowth = 1000;

    // or if its 95% interval ends this many times above both itself and the largest value.
    private const double WildSpread = 100;

    /// <summary>
    /// Fits a series that is long enough and not constant, with periods that it holds twice. The shortest period is 1 if there
    /// is none; it may be one that the series is too short for, whose peaks must not be taken for spikes.
    /// </summary>
    public static AutoFit Of(
        ReadOnlySpan<double> series,
        int[] periods,
        int shortestPeriod,
        int horizon,
        IProgress<double>? progress,
        Work work
    )
    {
        int first = AutoInput.First(series.Length, periods);
        double unit = AutoInput.Unit(series[first..]);
        double[] values = AutoInput.Scaled(series[first..], unit);
        var transforms = AutoInput.Transforms(values);

        // Where most changes are zero, the rest are all that there is to learn the spread from.
        bool robust = !Sums.IsMostlyFlat(values);
        var spikes = robust ? SpikeFilter.For(values, transforms[^1], shortestPeriod) : null;
        spikes?.Apply(values, 0, periods);

        int[] seasons = periods.Length > 0 ? periods : [1];
        var origins = Origins.For(values.Length, seasons[^1], horizon);
        var groups = new Trial[transforms.Length * seasons.Length][];
        (values.Length < WorthThreads ? work.Serial : work).For(groups.Length, progress, i =>
            groups[i] = Try(values, transforms[i / seasons.Length], seasons[i % seasons.Length], robust, origins, horizon, work)
        );

        Trial[] trials = [.. groups.SelectMany(group => group)];
        Trial[] tame = Array.FindAll(trials, trial => !trial.RunsAway);
        double runaway = Weigh(trials, origins).Where((_, i) => trials[i].RunsAway).Sum(member => member.Weight);
        Member[] kept = Normalised([.. Weigh(tame, origins).Where(member => member.Weight >= Lightest)]);
        return new(new(unit, first, periods, spikes, [.. kept.OrderByDescending(member => member.Weight)]), origins, runaway);
    }

    private static Trial[] Try(
        double[] series,
        Transform transform,
        int period,
        bool clips,
        Origins origins,
        int horizon,
        Work work
    )
    {
        var values = new double[series.Length];
        transform.Apply(series, values);
        bool nonNegative = Transform.Sqrt.Accepts(series);
        var fitter = new ChainFitter(transform, period, values, clips);
        var errors = new double[fitter.Count];
        var buffer = new double[Math.Min(horizon, series.Length)];
        for (int i = 0; i < origins.Count; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int origin = series.Length - 1 - (i * origins.Step);
            var forecasts = buffer.AsSpan(0, Math.Min(horizon, series.Length - origin));
            foreach (var (chain, _) in fitter.Fit(origin))
            {
                chain.Project(values.AsSpan(0, origin), 0, nonNegative, forecasts);
                transform.Undo(forecasts);
                for (int h = 0; h < forecasts.Length; h++)
                    errors[(int)chain.Form.Shape] += Math.Abs(forecasts[h] - series[origin + h]);
            }
        }

        // Errors at the level of rounding are all alike.
        double rounding = 1e-10 * Vectors.MaxDeviation(series, series[0]);
        return Array.ConvertAll(fitter.Fit(series.Length), fit =>
        {
            var noise = ChainNoise.Of(fit.Chain, fit.Burg, values);
            return new Trial(
                new(fit.Chain, noise, Prior(fit.Chain, values)),
                errors[(int)fit.Chain.Form.Shape] + rounding + 1e-300,
                transform == Transform.Log && RunsAway(fit.Chain, noise, values, horizon)
            );
        });
    }

    /// <summary>A candidate's weight before its errors are seen.</summary>
    private static double Prior(FittedChain chain, ReadOnlySpan<double> values) =>
        chain.Form switch
        {
            { Shape: Shape.Level } => MeanReversion(chain, values),

            // These stand in for the seasonal differences too.
            { Shape: Shape.Changes or Shape.Drift, Period: 1 } => 2,
            _ => 1,
        };

    /// <summary>
    /// √(0.03/ρ), where ρ = ΣS²/(n²Σu²) is the variance ratio of the deviations u from the mean and their running sums S.
    /// It is 0.1 for a line, about 0.05 for a random walk, and falls as 1/n for a stationary series.
    /// </summary>
    private static double MeanReversion(FittedChain chain, ReadOnlySpan<double> values)
    {
        double[] deviations = [.. values];
        SeasonalPattern.Add(chain.Pattern, -1, 0, deviations);
        chain.Line.Remove(deviations, 0, deviations);
        double sum = 0;
        double squares = 0;
        foreach (double deviation in deviations)
        {
            sum += deviation;
            squares += sum * sum;
        }

        return squares > 0 ? values.Length * Math.Sqrt(0.03 * Vectors.Dot(deviations, deviations) / squares) : 1;
    }

    private static bool RunsAway(FittedChain chain, ChainNoise noise, double[] logs, int horizon)
    {
        var centres = new double[horizon];
        chain.Project(logs, 0, nonNegative: true, centres);
        double largest = logs.Max();
        double centre = centres.Max();
        double upper = centre + (Quantiles.Student(0.95, noise.Freedom) * noise.Scales(chain, horizon)[^1]);
        return !(centre <= largest + Math.Log(WildGrowth) && upper <= Math.Max(largest, centre) + Math.Log(WildSpread));
    }

    private static Member[] Weigh(Trial[] trials, Origins origins)
    {
        double least = trials.Min(trial => trial.Error);
        return Normalised(
            Array.ConvertAll(trials, trial =>
                trial.Member with
                {
                    Weight = trial.Member.Weight * Math.Pow(least / trial.Error, origins.Sharpness),
                }
            )
        );
    }

    private static Member[] Normalised(Member[] members)
    {
        double total = members.Sum(member => member.Weight);
        return Array.ConvertAll(members, member => member with { Weight = member.Weight / total });
    }

    /// <summary>A candidate with its prior weight, and the sum of its absolute errors from the origins.</summary>
    private sealed record Trial(Member Member, double Error, bool RunsAway);
}
