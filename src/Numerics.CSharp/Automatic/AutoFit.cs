using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>Fits the candidates to a series, and weighs them by the errors that they would have made.</summary>
internal sealed class AutoFit
{
    // Below this length, starting threads costs more than it saves.
    private const int WorthThreads = 500;

    // With this share of the values filled, the spread of the changes is understated by about a tenth.
    private const double MostGapsToClip = 0.1;

    // Where the year's waves are tried, an origin needs only a year and so many values more.
    private const int BeyondYear = 8;

    // Effects that were given or are plain need little more proof, so beside them the candidates with none count for less.
    private const double PriorBesideEffects = 0.05;

    // An off-season that has come twice is strong evidence of a third, and few origins lie where a season starts.
    private const double PriorOfOffSeasons = 10;

    private readonly AutoSeries input;
    private readonly AutoRemarks remarks;
    private readonly Work work;
    private MixtureFrame frame;
    private MixtureValues values;

    private AutoFit(AutoSeries input, Work work)
    {
        this.input = input;
        int length = Gaps.TrimmedLength(input.Series.Observed);
        int first = MixtureInput.First(length, input.Periods);
        double unit = MixtureInput.Unit(input.Series.Numbers.AsSpan(first..length));
        frame = new(unit, first, input.Periods) { Bounds = input.Options.Bounds };
        values = new(input.Series, frame, Backdrop.Of(input.Series, -first));
        remarks = new(input, values);
        this.work = values.Length < WorthThreads ? work.Serial : work;
    }

    /// <summary>The automatic model of a series.</summary>
    /// <param name="series">The series, which is copied.</param>
    /// <param name="options">What else is known of it. With null periods, one is sought in the values.</param>
    /// <param name="horizon">The horizon that the candidates' weights must reach.</param>
    /// <param name="level">The level that the model remembers for its first forecast.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="work">How to run.</param>
    /// <param name="reach">A longer horizon for the weights to reach, for a model that will be asked for others.</param>
    public static MixtureModel Model(
        TimeSeries series,
        AutoOptions options,
        int horizon,
        double level,
        IProgress<double>? progress,
        Work work,
        int? reach = null
    )
    {
        var input = AutoSeries.Of(series, options, work.Cancellation);
        var fit = new AutoFit(input, work);
        var (bands, kept, reserves) = NearZero.StoppedFor(fit.values, options.SpecialDays) is > 0 and int zeros
            ? fit.Stopped(zeros, horizon)
            : fit.Weighed(reach ?? horizon, progress);
        var mixture = new MixtureFit(fit.frame, bands, kept, reserves, horizon, level);
        return new(mixture, input.History, input.Series, fit.values, fit.remarks.Said) { IsReused = false };
    }

    private (Band[] Bands, Candidate[] Kept, Candidate[] Reserves) Stopped(int zeros, int horizon)
    {
        remarks.OnStop(zeros);
        return ([new(horizon, 1)], [NearZero.AfterStop(values)], []);
    }

    private (Band[] Bands, Candidate[] Kept, Candidate[] Reserves) Weighed(int horizon, IProgress<double>? progress)
    {
        AutoInput.RequireVariation(input.Series.Numbers.AsSpan(values.First, values.Length));
        var transforms = AutoInput.Transforms(values.Plain);

        // Where most changes are zero, the rest are all that there is to learn the spread from. Filled values change too little.
        bool varies = !SeriesCheck.IsMostlyFlat(values.Plain);
        bool robust = varies && Vectors.CountNaN(values.Observed) <= MostGapsToClip * values.Length;
        if (varies)
            LeaveOutShocks(transforms[^1]);

        // A period that the series is too short for still has peaks, which must not be taken for spikes.
        int shortest = (input.Options.Periods ?? input.Periods).FirstOrDefault(1);
        if (robust)
            Reframe(frame with { Spikes = SpikeFilter.For(values.Plain, transforms[^1], shortest) });

        var effects = Effects();
        var origins = OriginsFor(values.Behind + horizon, effects);
        var adjusted = Adjusted(effects, transforms, origins);

        // Beside plain effects, one branch without them is enough to fall back on.
        var plain = Branch.Plain(values, EffectBranches.HavePlainEffects(adjusted) ? [transforms[^1]] : transforms, origins);
        double prior = EffectBranches.HavePlainEffects(adjusted) ? PriorBesideEffects : 1;
        Branch[] branches = [.. plain.Select(each => each with { Prior = prior }), .. adjusted];

        // What looks like a spike may be an effect, and must then be forecast.
        var contest = new Contest(values, adjusted.Length > 0 ? values.Observed : Branch.Targets(values), origins);
        var trials = Tried(contest, branches, robust, progress);
        var weighing = new Weighing(contest, [.. trials, .. NearZero.Trials(contest, trials)]);
        var (kept, reserves) = weighing.Chosen();
        remarks.OnFit(kept, weighing.Trending, origins, adjusted);
        return (weighing.Bands, kept, reserves);
    }

    private EffectBranches Effects() => new(input.Series, frame, values, input.Options);

    private void Reframe(MixtureFrame other)
    {
        frame = other;
        values = new(input.Series, frame, values.Backdrop);
    }

    /// <summary>A run that a regressor or an event explains is no shock.</summary>
    private void LeaveOutShocks(Transform transform)
    {
        var effects = Effects();
        double[] levels = effects.HasGivenCauses
            ? SeasonalFill.Of(effects.LessGiven(transform), input.Periods, isLinear: true)
            : transform.Of(values.Plain);
        var axis = effects.FollowsCalendar ? values.Backdrop.Days : null;
        if (ShockSearch.Find(levels, input.Periods.LastOrDefault(1), axis) is [_, ..] shocks)
            Reframe(frame with { Shocks = shocks });
    }

    /// <summary>The origins that have enough observed values behind them.</summary>
    private Origins OriginsFor(int horizon, EffectBranches effects)
    {
        int longest = input.Periods.LastOrDefault(1);
        bool hasWaves = effects.FollowsCalendar && !values.Backdrop.Days!.HasWeekdays;
        int[] periods = [(input.Options.Periods ?? input.Periods).FirstOrDefault(1), longest];
        var origins = Origins.For(values.Length, periods, hasWaves ? longest + BeyondYear : (2 * longest) + 2, horizon);
        int shortest = Gaps.LengthHolding(values.Observed, AutoInput.Shortest - 1);
        return origins with { Lengths = Array.FindAll(origins.Lengths, length => length >= shortest) };
    }

    /// <summary>The branches with effects, which are tried on the values themselves and on their strongest transform.</summary>
    private Branch[] Adjusted(EffectBranches effects, Transform[] transforms, Origins origins)
    {
        Transform[] ends = effects.IsWorthTrying ? [.. new[] { transforms[0], transforms[^1] }.Distinct()] : [];
        var branches = new Branch[ends.Length][];
        work.For(ends.Length, i => branches[i] = [.. effects.For(ends[i], origins, work.Cancellation)]);
        return [.. branches.SelectMany(each => each)];
    }

    private Trial[] Tried(Contest contest, Branch[] branches, bool clips, IProgress<double>? progress)
    {
        int[] PeriodsOf(Branch branch) => branch.Adjustment?.PeriodsLeft(input.Periods, values.Backdrop.Days) ?? input.Periods;
        int[] years = input.Periods.Length > 0 && NearZero.YearOfOffSeasons(values) is int year ? [year] : [];
        (Branch Branch, int Period)[] jobs =
        [
            .. from branch in branches from period in PeriodsOf(branch).DefaultIfEmpty(1) select (branch, period),
            .. from branch in branches
               where branch.Adjustment is null
               from period in years.Except(input.Periods)
               select (branch with { Prior = branch.Prior * PriorOfOffSeasons }, period),
        ];
        var groups = new Trial[jobs.Length][];
        work.For(jobs.Length, progress, i =>
            groups[i] = Trial.Run(contest, jobs[i].Branch, jobs[i].Period, Proposals.For(jobs[i].Period, clips), work)
        );
        return [.. groups.SelectMany(group => group)];
    }
}
