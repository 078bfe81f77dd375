using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>
/// The branches that take out the effects of the calendar and of regressors. Each origin's effects, and the special days among
/// them, come from its own past, so they earn their weight as any candidate does.
/// </summary>
internal sealed class EffectBranches
{
    // Times of day are read so many years back for their effects, but no more than so many values.
    private const int YearsOfHours = 4;
    private const int MostValues = 70_000;

    // An origin keeps the effects of an earlier one until its past is longer by this factor.
    private const double Growth = 1.45;

    // The earlier origins have less past than the forecast will, which flatters the candidates that need least. That is not
    // so for times of day, whose origins are all recent.
    private const double PriorOfAll = 5;
    private const double PriorWithoutWaves = 0.5;

    private readonly MixtureValues values;
    private readonly int[] periods;
    private readonly AutoOptions options;

    // The values that the effects are estimated from, of which so many come before time 0.
    private readonly double[] history;
    private readonly int earlier;

    /// <param name="series">The series.</param>
    /// <param name="frame">How it is read.</param>
    /// <param name="values">What is read of it.</param>
    /// <param name="options">Its periods, as they were given, and its special days.</param>
    public EffectBranches(TimeSeries series, MixtureFrame frame, MixtureValues values, AutoOptions options)
    {
        this.values = values;
        this.options = options;
        periods = frame.Periods;
        int end = values.First + values.Length;
        if (Axis is { Step: < 1 } axis && 7.0 * Math.Min(end, MostValues) / axis.ValuesInWeek >= EffectFit.DaysForHours)
        {
            int wanted = (int)Math.Min((double)YearsOfHours * DayAxis.WeeksInYear * axis.ValuesInWeek, MostValues);
            earlier = Math.Clamp(wanted - values.Length, 0, values.First);
        }

        history = IsWorthTrying ? frame.Observed(series, values.Backdrop.First, values.First - earlier, end) : [];
    }

    /// <summary>Whether anything is known that could have an effect.</summary>
    public bool IsWorthTrying => HasGivenCauses || FollowsCalendar;

    /// <summary>Whether there are regressors, holidays or events.</summary>
    public bool HasGivenCauses => options.SpecialDays.Count + options.Regressors.Count > 0;

    /// <summary>Whether the year and special days are sought. Months have the year as their period instead.</summary>
    public bool FollowsCalendar => Axis is { Step: < 28 } && options.Periods is not [];

    private DayAxis? Axis => values.Backdrop.Days;

    /// <summary>Whether some of its branches take out a cause that was given, or plainly found.</summary>
    public static bool HavePlainEffects(Branch[] branches) =>
        Array.Exists(branches, branch => Array.Exists(branch.Adjustment!.Effects.Causes, IsPlain));

    /// <summary>The values that are read, on some scale, less the effects of the regressors, holidays and events.</summary>
    public double[] LessGiven(Transform transform)
    {
        var fit = FitOf(transform.Of(history), values.Length);
        return fit.Less(fit.Estimate(GivenCauses(fit)))[earlier..];
    }

    /// <summary>
    /// The branches of one transform: one with all the effects, and one that leaves the year in and trims nothing. Either is left
    /// out if it would be like another.
    /// </summary>
    public IEnumerable<Branch> For(Transform transform, Origins origins, CancellationToken cancellation)
    {
        double[] transformed = transform.Of(history);
        var whole = Estimate(transformed, values.Length);

        // In a series that mostly stands still, the values that stand off are all that there is.
        bool trims = FollowsCalendar && Axis!.Step >= 1 && !SeriesCheck.IsMostlyFlat(values.Plain);
        if (whole.Causes.Length == 0 && !trims)
            return [];
        var tried = new Effects[origins.Lengths.Length];
        for (int i = tried.Length - 1, fitted = 0; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isStale = earlier + origins.Lengths[i] > Growth * fitted;
            tried[i] = isStale ? Estimate(transformed, origins.Lengths[i]) : tried[i + 1];
            fitted = isStale ? earlier + origins.Lengths[i] : fitted;
        }

        Branch BranchOf(Func<Cause, bool> takes, bool isTrimmed, double prior)
        {
            var adjustment = new Adjustment(transform, whole.Of(takes), isTrimmed);
            adjustment = adjustment with { Doubt = DoubtOf(adjustment, transformed[earlier..]) };
            var effects = tried.Distinct().ToDictionary(each => each, each => AtValues(each.Of(takes)));
            int[] left = adjustment.PeriodsLeft(periods, Axis);
            TrialPast PastOf(int length, Effects own) =>
                new(length, adjustment.Rest(transformed.AsSpan(earlier, length), effects[own], left), effects[own]);
            TrialPast[] pasts = [.. origins.Lengths.Zip(tried, PastOf)];
            return new(transform, adjustment, pasts) { Words = WordsOf(adjustment), Prior = prior };
        }

        var all = BranchOf(_ => true, trims, whole.Causes.Length > 0 && Axis is not { Step: < 1 } ? PriorOfAll : 1);
        bool hasSecond = Array.Exists(whole.Causes, IsPlain) && (trims || Array.Exists(whole.Causes, cause => cause is Waves));
        return hasSecond ? [all, BranchOf(cause => cause is not Waves, isTrimmed: false, PriorWithoutWaves)] : [all];
    }

    /// <summary>Whether a cause was given, or plainly found.</summary>
    private static bool IsPlain(Cause cause) => cause is Response or GivenDay { IsSeen: true } or FoundDay { IsPlain: true };

    private static string WordsOf(Adjustment adjustment)
    {
        string[] kinds = [.. adjustment.Effects.Kinds.Select(kind => kind.InWords())];
        return $"less {Phrases.Listed(adjustment.Trims || kinds.Length == 0 ? [.. kinds, "outliers"] : kinds)}, ";
    }

    private double[] AtValues(Effects effects) => effects.At(values.Backdrop, 0, values.Length);

    private Cause[] GivenCauses(EffectFit fit) => [.. fit.Responses(), .. fit.Given(options.SpecialDays)];

    private EffectFit FitOf(double[] transformed, int length) =>
        new(values.Backdrop, periods, -earlier, transformed[..(earlier + length)]);

    /// <summary>The effects, from the values up to some length alone.</summary>
    private Effects Estimate(double[] transformed, int length)
    {
        var fit = FitOf(transformed, length);
        Cause[] given = GivenCauses(fit);
        if (!FollowsCalendar)
            return fit.Estimate(given);
        Cause[] known = [.. given, .. Waves.For(Axis, fit.Days)];
        var first = given.Length > 0 ? fit.Estimate(known) : Effects.None;
        var found = fit.Search(first.Of(cause => cause is not Waves));
        return found.Count == 0 && given.Length > 0 ? first : fit.Estimate([.. known, .. found]);
    }

    /// <summary>
    /// A holiday's effect differs from year to year, and more so the larger it is. With e the special days' effect and r what all
    /// the effects leave about its local medians, this is the κ of a least-squares line r² = a + κ²e².
    /// </summary>
    private double DoubtOf(Adjustment adjustment, double[] transformed)
    {
        double[] days = AtValues(adjustment.OfDays());
        if (SeriesCheck.IsConstant(days))
            return 0;
        double[] rest = AtValues(adjustment.Effects);
        Vectors.Subtract(transformed, rest, rest);
        int period = Axis!.HasWeekdays ? periods.LastOrDefault(1) : 1;
        double[] departures = Trimming.Departures(SeasonalFill.Of(rest, [period], isLinear: true), period);
        double[] squares = Array.ConvertAll(departures, departure => departure * departure);
        double[] sizes = Array.ConvertAll(days, effect => effect * effect);
        Vectors.Standardise(sizes, Vectors.Mean(sizes), 1, sizes);
        return Math.Sqrt(Vectors.Dot(sizes, squares) / Vectors.Dot(sizes, sizes)) is > 0 and var doubt ? Math.Min(doubt, 1) : 0;
    }
}
