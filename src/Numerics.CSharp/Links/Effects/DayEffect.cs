using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>What a special day does to a series, on average over its past times.</summary>
/// <param name="Name">The day, as in "the fourth Thursday of November".</param>
/// <param name="IsGiven">Whether it was given, and not found in the data.</param>
/// <param name="Amount">What it adds to a value, in the series' own units.</param>
/// <param name="Share">That over the value of an ordinary day in its place; null unless such values are above zero.</param>
internal sealed record DayEffect(string Name, bool IsGiven, double Amount, double? Share)
{
    private const int MostNamed = 12;

    /// <summary>The effects of the days that were given or plainly found, the largest first.</summary>
    /// <param name="effects">Effects on the transformed values.</param>
    /// <param name="backdrop">What is known of the times.</param>
    /// <param name="time">The time of the first value.</param>
    /// <param name="transformed">The values, with NaN at the gaps.</param>
    /// <param name="undo">Brings a transformed value back to the series' own units.</param>
    public static DayEffect[] Of(Effects effects, Backdrop backdrop, long time, double[] transformed, Func<double, double> undo)
    {
        var named = effects.Of(cause => cause is GivenDay { IsSeen: true } or FoundDay { IsPlain: true });
        if (named.Causes.Length == 0)
            return [];
        List<DayEffect> all = [];
        foreach (var (cause, effect) in named.Each(backdrop, time, transformed.Length))
        {
            int[] times = [.. Enumerable.Range(0, effect.Length).Where(t => effect[t] != 0 && !double.IsNaN(transformed[t]))];
            if (times.Length == 0)
                continue;
            double[] ordinary = Array.ConvertAll(times, t => undo(transformed[t] - effect[t]));
            double amount = times.Average(t => undo(transformed[t])) - ordinary.Average();
            double? share = ordinary.Min() > 0 ? amount / ordinary.Average() : null;
            all.Add(new(NameOf((DayCause)cause, backdrop.Days!), cause is GivenDay, amount, share));
        }

        return [.. all.OrderByDescending(day => Math.Abs(day.Amount))];
    }

    /// <summary>A sentence on the days that were given, and one on those that were found.</summary>
    public static IEnumerable<string> Sentences(DayEffect[] days) =>
        days.GroupBy(day => day.IsGiven)
            .OrderByDescending(group => group.Key)
            .Select(group =>
                $"{(group.Key ? "Holidays and events" : "Special days found in the data")}: "
                + string.Join("; ", group.Take(MostNamed))
                + (group.Count() > MostNamed ? InvariantText.Of($"; and {group.Count() - MostNamed} smaller ones.") : ".")
            );

    public override string ToString() =>
        Share is double share
            ? InvariantText.Of($"{Name}: {100 * share:+0;−0;0}%")
            : $"{Name}: {(Amount < 0 ? "−" : "+")}{Phrases.Size(Amount)}";

    /// <summary>A week may be dated by its first day or by its last, so a week that was found is named by its own date.</summary>
    private static string NameOf(DayCause day, DayAxis axis)
    {
        if (axis.HasWeekdays || day is not FoundDay { Rule: var rule })
            return day.Name;
        if (rule.Kind == RuleKind.Easter)
        {
            int weekday = (axis.DayOf(0) + 1) % 7;
            return $"the week dated {rule with { Shift = rule.Shift - ((7 - weekday) % 7) }}";
        }

        var first = new DateOnly(2001, rule.Month, rule.Number).AddDays(-6);
        return $"the week dated from {rule with { Month = first.Month, Number = first.Day }} to {rule}";
    }
}
