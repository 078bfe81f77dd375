using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>One part of a series, in its own units.</summary>
/// <param name="Name">What it is, as in "the year".</param>
/// <param name="First">The index in the series of its first value.</param>
/// <param name="Values">What it adds to the level at each time; or the level itself.</param>
internal sealed record SeriesPart(string Name, int First, double[] Values)
{
    public bool IsLevel { get; init; }

    /// <summary>For a regressor, its values at the same times.</summary>
    public double[]? Against { get; init; }
}

/// <summary>
/// Takes a series apart as a mixture's heaviest adjustment does. The other candidates differ a little, so the parts explain the
/// forecast without adding up to it.
/// </summary>
internal sealed class MixtureParts(MixtureFit fit, TimeSeries series, MixtureValues values)
{
    // The level is a mean of at least this many values.
    private const int LeastSmoothing = 5;

    // The calendar's effects are described over at most so many values, which hold four years of hours.
    private const int MostDescribed = 36_000;

    private readonly Adjustment? adjustment = fit
        .Candidates.Where(candidate => candidate.Adjustment is { Effects.Causes.Length: > 0 })
        .GroupBy(candidate => candidate.Adjustment)
        .MaxBy(group => group.Sum(candidate => candidate.Weight))
        ?.Key;

    /// <summary>The special days that were given or plainly found.</summary>
    public DayEffect[] Days => field ??= Effects.Kinds.Contains(EffectKind.SpecialDay) ? DescribeDays() : [];

    /// <summary>The index in the series after the last value that is read.</summary>
    private int End => values.First + values.Length;

    private Transform Transform => adjustment?.Transform ?? fit.Candidates[0].Transform;

    private Effects Effects => adjustment?.Effects ?? Effects.None;

    /// <summary>Sentences on the special days and the regressors.</summary>
    public IEnumerable<string> Findings()
    {
        foreach (string sentence in DayEffect.Sentences(Days))
            yield return sentence;
        if (!Array.Exists(Effects.Causes, cause => cause is Response))
            yield break;
        foreach (var part in Regressors(Smoothed(Rest().Levels)))
            yield return $"The effect of {part.Name} spans {Phrases.Size(part.Values.Max() - part.Values.Min())} in all.";
    }

    /// <summary>The level, one cycle of each season, the last year of the calendar's effects, and each regressor's.</summary>
    public IEnumerable<SeriesPart> All()
    {
        var (rest, patterns) = Rest();
        double[] level = Smoothed(rest);
        yield return new("the level", values.First, Array.ConvertAll(level, InOwnUnits)) { IsLevel = true };
        foreach (double[] pattern in patterns)
        {
            var cycle = new double[pattern.Length];
            SeasonalPattern.Add(pattern, 1, values.Length - cycle.Length, cycle);
            yield return Part(NameOf(pattern.Length), cycle, level);
        }

        foreach (var kind in Effects.Kinds.Except([EffectKind.Regressor]))
        {
            int count = CountIn(days: kind == EffectKind.Month ? 62 : 366);
            long time = values.Time + values.Length - count;
            yield return Part(kind.InWords(), Effects.Of(cause => cause.Kind == kind).At(values.Backdrop, time, count), level);
        }

        foreach (var part in Regressors(level))
            yield return part;
    }

    private DayEffect[] DescribeDays()
    {
        int from = Math.Max(End - MostDescribed, 0);
        double[] observed = fit.Frame.Observed(series, values.Backdrop.First, from, End);
        return DayEffect.Of(Effects, values.Backdrop, values.Backdrop.First + from, Transform.Of(observed), InOwnUnits);
    }

    private IEnumerable<SeriesPart> Regressors(double[] level) =>
        from each in Effects.Of(cause => cause is Response).Each(values.Backdrop, values.Time, values.Length)
        let name = ((Response)each.Cause).Name
        select Part($"the regressor '{name}'", each.Effect, level) with
        {
            Against = values.Backdrop.Named(name).Numbers.AsSpan(values.First, values.Length).ToArray(),
        };

    /// <summary>What the effects and the seasons leave, and the seasons' patterns.</summary>
    private (double[] Levels, double[][] Patterns) Rest()
    {
        double[] rest = [.. values.For(Transform, adjustment, horizon: 0).Values];
        int[] periods = adjustment?.PeriodsLeft(fit.Periods, values.Backdrop.Days) ?? fit.Periods;
        double[] Removed(int period)
        {
            double[] pattern = SeasonalPattern.Of(rest, period);
            SeasonalPattern.Add(pattern, -1, 0, rest);
            return pattern;
        }

        return (rest, [.. periods.Where(period => period <= rest.Length).Select(Removed)]);
    }

    /// <summary>A centred mean over the longest period, which narrows at either end.</summary>
    private double[] Smoothed(double[] rest)
    {
        int half = Math.Max(fit.Periods.LastOrDefault(), LeastSmoothing) / 2;
        double MeanAt(int t) => Vectors.Mean(rest.AsSpan(Math.Max(t - half, 0)..Math.Min(t + half + 1, rest.Length)));
        return [.. Enumerable.Range(0, rest.Length).Select(MeanAt)];
    }

    /// <summary>An effect on the last few transformed values, as what it adds to the last level.</summary>
    private SeriesPart Part(string name, double[] effect, double[] level)
    {
        double[] added = Array.ConvertAll(effect, each => InOwnUnits(level[^1] + each) - InOwnUnits(level[^1]));
        return new(name, End - effect.Length, added);
    }

    private double InOwnUnits(double transformed) => Transform.Undo(transformed) * fit.Frame.Unit;

    /// <summary>How many of the last values lie within so many days.</summary>
    private int CountIn(int days)
    {
        var axis = values.Backdrop.Days!;
        long last = values.Time + values.Length - 1;
        var backs = Enumerable.Range(0, Math.Min(End, MostDescribed));
        return backs.TakeWhile(back => axis.DayOf(last) - axis.DayOf(last - back) < days).Count();
    }

    private string NameOf(int period) =>
        (values.Backdrop.Days is { } axis ? axis.DayOf(period) - axis.DayOf(0) : 0) switch
        {
            1 => "the day",
            7 => "the week",
            >= 364 and <= 366 => "the year",
            _ => InvariantText.Of($"the season of {period} values"),
        };
}
