namespace ArSelect.Links;

/// <summary>A rule that the search tries, with its share of the chance of a false find.</summary>
internal readonly record struct TriedRule(DayRule Rule, double Share);

/// <summary>
/// The rules that are tried. Half of the chance of a false find goes to the few that are holidays in many countries, so that two
/// years of data can show those, and the thousands of others need stronger evidence.
/// </summary>
internal static class RuleBook
{
    private const int Monday = 0;
    private const int Thursday = 3;
    private const int Friday = 4;

    // Carnival and Corpus Christi lie within so many days of Easter.
    private const int EasterReach = 60;

    private static readonly DayRule[] Dates =
    [
        .. Enumerable
            .Range(0, 365)
            .Select(day => new DateOnly(2001, 1, 1).AddDays(day))
            .Select(date => new DayRule(RuleKind.Date, date.Month, date.Day)),
    ];

    private static readonly (int Month, int Day)[] CommonDates =
    [
        (1, 1), (1, 2), (1, 6), (2, 14), (5, 1), (7, 4), (8, 15), (11, 1), (11, 11), (12, 24), (12, 25), (12, 26), (12, 31),
    ];

    /// <summary>The rules for days.</summary>
    public static TriedRule[] Daily { get; } =
        [
            .. Sharing(0.5, EveryDay().Where(IsCommon)),
            .. Sharing(0.3, EveryDay().Where(rule => !IsCommon(rule) && IsSimple(rule))),
            .. Sharing(0.2, EveryDay().Where(rule => !IsCommon(rule) && !IsSimple(rule))),
        ];

    /// <summary>
    /// The rules for weeks, which mark the week that holds their day. All weeks start on one weekday, so a rule by weekdays marks
    /// the same weeks as some date does, and only every seventh day from Easter marks other weeks.
    /// </summary>
    public static TriedRule[] Weekly { get; } =
        [
            .. Sharing(0.3, Dates.Where(IsAboutChristmas)),
            .. Sharing(0.55, Dates.Where(rule => !IsAboutChristmas(rule))),
            .. Sharing(0.1, AboutEaster(7, 7)),
            .. Sharing(0.05, AboutEaster(EasterReach - (EasterReach % 7), 7).Except(AboutEaster(7, 7))),
        ];

    private static IEnumerable<DayRule> EveryDay() =>
        Dates
            .SelectMany(date => new[]
            {
                date,
                date with { Kind = RuleKind.WorkingDate },
                date with { Kind = RuleKind.DateOnWeekday, Weekday = Monday },
                date with { Kind = RuleKind.DateOnWeekday, Weekday = Friday },
            })
            .Concat(AboutEaster(EasterReach, 1))
            .Concat(
                from month in Enumerable.Range(1, 12)
                from number in Enumerable.Range(1, DayRule.Last)
                from weekday in Enumerable.Range(0, 7)
                from shift in (int[])[0, 1, -1, 2, -2]
                select new DayRule(RuleKind.Weekday, month, number, weekday, shift)
            );

    private static IEnumerable<DayRule> AboutEaster(int reach, int step) =>
        Enumerable.Range(0, (2 * reach / step) + 1).Select(i => new DayRule(RuleKind.Easter, Shift: (i * step) - reach));

    private static bool IsCommon(DayRule rule) =>
        rule switch
        {
            { Kind: RuleKind.Date or RuleKind.WorkingDate } => CommonDates.Contains((rule.Month, rule.Number)),
            { Kind: RuleKind.Easter } => rule.Shift is (>= -3 and <= 1) or 39 or 50,
            { Kind: RuleKind.Weekday, Month: 11, Number: 4, Weekday: Thursday } => rule.Shift is 0 or 1,
            { Kind: RuleKind.Weekday, Weekday: Monday, Shift: 0 } => rule.Number != 4,
            _ => false,
        };

    private static bool IsSimple(DayRule rule) =>
        rule is { Kind: RuleKind.Date or RuleKind.WorkingDate or RuleKind.Easter } or { Kind: RuleKind.Weekday, Shift: 0 };

    private static bool IsAboutChristmas(DayRule rule) => rule is { Month: 12, Number: >= 18 } or { Month: 1, Number: <= 7 };

    private static IEnumerable<TriedRule> Sharing(double share, IEnumerable<DayRule> rules)
    {
        DayRule[] all = [.. rules];
        return all.Select(rule => new TriedRule(rule, share / all.Length));
    }
}
