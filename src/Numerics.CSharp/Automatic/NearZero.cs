using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>The candidates for series that are often zero, or have stopped: the distributions of their own past values.</summary>
internal static class NearZero
{
    // The share of zeros is taken among so many of the last values, and must reach the share that follows.
    private const int Recent = 100;
    private const double FewestZeros = 0.2;

    // With half of the values zero they start from this many times the others' weight, and otherwise by the cube of the share.
    private const double PriorAtHalf = 10;

    // Zeros that can be foreseen, as at night, earn nothing: the weight fades by this power once the errors pass the best
    // other candidate's by the factor that follows.
    private const double Fading = 12;
    private const double Leeway = 1.1;

    // Nor do zeros that fill an off-season, where the year shows: the last values then say little of the next.
    private const double PriorInSeasons = 1e-3;

    // An off-season is a run of zeros of at least so many weeks.
    private const int WeeksOff = 8;

    // A series has stopped after at least so many zeros, or two weeks of them in daily and hourly data.
    private const int FewestToStop = 6;
    private const int DaysToStop = 14;

    // The run must also be this many times the longest before it, and have no more than the chance that follows.
    private const int LongerThanEver = 2;
    private const double ChanceOfRun = 1e-3;

    // With this discount, the values before six zeros keep 12% of the weight, and those before fifteen 0.5%.
    private const double DiscountAfterStop = 0.7;

    // Memories of about 7, 20 and 100 values.
    private static readonly double[] Discounts = [0.85, 0.95, 0.99];

    /// <summary>The number of zeros that end some values, if the series has stopped or has never started; otherwise 0.</summary>
    /// <param name="values">The series.</param>
    /// <param name="days">Its holidays and events.</param>
    public static int StoppedFor(MixtureValues values, IEnumerable<SpecialDay> days)
    {
        double[] seen = Array.FindAll(values.Observed, value => !double.IsNaN(value));
        int end = seen.AsSpan().LastIndexOfAnyExcept(0.0) + 1;
        int run = seen.Length - end;
        if (end == 0)
            return run;
        bool isBrief = values.Backdrop.Days is { HasWeekdays: true } axis && 7.0 * run / axis.ValuesInWeek < DaysToStop;
        if (run < FewestToStop || isBrief || values.Range.Low < 0 || IsPause(values, days, run))
            return 0;
        double[] active = seen[seen.AsSpan().IndexOfAnyExcept(0.0)..end];
        double chance = Math.Pow((active.AsSpan().Count(0.0) + 1.0) / (active.Length + 2), run);
        return run > LongerThanEver * RunsOfZeros(active).DefaultIfEmpty().Max() && chance < ChanceOfRun ? run : 0;
    }

    /// <summary>
    /// For days with an off-season, the number of values in 52 weeks; otherwise null. Smooth waves cannot follow a season that
    /// starts at once, so the year is then tried as a period too.
    /// </summary>
    public static int? YearOfOffSeasons(MixtureValues values)
    {
        if (values.Backdrop.Days is not { Step: 1 } axis)
            return null;
        int year = DayAxis.WeeksInYear * axis.ValuesInWeek;
        if (values.Length < (2 * year) + Recent)
            return null;
        return RunsOfZeros(values.Observed).Count(run => run >= WeeksOff * axis.ValuesInWeek) >= 2 ? year : null;
    }

    /// <summary>The only candidate of a series that has stopped.</summary>
    public static Candidate AfterStop(MixtureValues values) => CandidateOf(values, DiscountAfterStop, [1]);

    /// <summary>
    /// The trials, if the series is often zero. Absolute errors hardly tell these candidates from smooth ones, whose intervals
    /// are far worse, so they start from a weight that grows with the share of zeros.
    /// </summary>
    /// <param name="contest">What they are judged on.</param>
    /// <param name="others">The other trials.</param>
    public static IEnumerable<Trial> Trials(Contest contest, Trial[] others)
    {
        var values = contest.Values;
        var recent = values.Observed.AsSpan(Math.Max(values.Length - Recent, 0));
        double zeros = recent.Count(0.0) / (double)(recent.Length - Vectors.CountNaN(recent));
        if (zeros < FewestZeros || values.Range.Low < 0)
            yield break;
        double prior = others.Sum(trial => trial.Candidate.Weight) * PriorAtHalf * Math.Pow(2 * zeros, 3) / Discounts.Length;
        static bool HasYear(Trial trial) => trial.Candidate.Adjustment?.Effects.Kinds.Contains(EffectKind.Year) ?? false;
        if (Array.Exists(others, HasYear) || YearOfOffSeasons(values) is not null)
            prior *= PriorInSeasons;
        double best = others.Min(trial => trial.Errors[0]);
        foreach (double discount in Discounts)
        {
            double Median(int length) => new OwnPast(values.Observed.AsSpan(0, length), discount).Quantile(0.5);
            double[] Forecasts(int length) => [.. Enumerable.Repeat(Median(length), contest.StepsFrom(length))];
            double[] errors = contest.Errors(Array.ConvertAll(contest.Origins.Lengths, Forecasts), Transform.None);
            double own = prior * Math.Pow(Math.Min(Leeway * best / errors[0], 1), Fading);
            yield return new(CandidateOf(values, discount, Array.ConvertAll(errors, _ => own)), errors);
        }
    }

    private static IEnumerable<int> RunsOfZeros(double[] values) =>
        Spacing.Runs([.. Enumerable.Range(0, values.Length).Where(t => values[t] == 0)]).Select(run => run.Last - run.First + 1);

    /// <summary>
    /// Whether what is known may explain the last values: an event covers most of them, or a regressor stands still through them
    /// and moves on afterwards.
    /// </summary>
    private static bool IsPause(MixtureValues values, IEnumerable<SpecialDay> days, int run)
    {
        int end = values.First + values.Length;
        bool Pauses(Regressor regressor) =>
            SeriesCheck.IsConstant(regressor.Numbers.AsSpan(end - run, run))
            && !SeriesCheck.IsConstant(regressor.Numbers.AsSpan(end - 1))
            && !SeriesCheck.IsConstant(regressor.Numbers.AsSpan(0, end));
        var rows = Rows.Of(values.Backdrop, values.Time + values.Length - run, run, byHour: false)[0];
        return values.Backdrop.Regressors.Any(Pauses) || days.Any(day => 2 * new GivenDay(day).RowsIn(rows).Count > run);
    }

    /// <summary>Its chain, of order 0, gives its residuals.</summary>
    private static Candidate CandidateOf(MixtureValues values, double discount, double[] weights)
    {
        var past = new OwnPast(values.Observed, discount);
        var chain = new Chain(Preparation.Of(Transform.None, new(0), [new(new RecentMean(), [past.Mean])]), []);
        double deviation = Math.Max(past.Deviation, Scaling.Epsilon);
        var noise = new CandidateNoise(deviation * deviation, values.Length, EvenStudent.MostFreedom, IsExact: false);
        string name = InvariantText.Of($"order 0 with its own past values, each counting {discount} of the next");
        return new(name, chain, noise, weights) { Discount = discount };
    }
}
