using ArSelect.Kernels;

namespace ArSelect.Series;

/// <summary>What one unit of a position in time is.</summary>
internal enum TimeScale
{
    Number,
    Month,
    Day,
    Millisecond,
}

/// <summary>How a series' values stand on its schedule.</summary>
internal enum Placing
{
    /// <summary>One for each row that was given. Some slots may have none, and one that a clock change repeats has two.</summary>
    AsGiven,

    /// <summary>Exactly one for each slot, so that a value's season follows from its index.</summary>
    OnLocalClock,

    /// <summary>The gaps were closed up on request, and seasons are counted by row.</summary>
    ClosedUp,
}

/// <summary>The times of a series' values and, if they keep to a schedule, of those that follow.</summary>
/// <param name="Stamps">How the times were written.</param>
/// <param name="Positions">The position of each value, oldest first.</param>
/// <param name="Schedule">Their schedule; null if they have none.</param>
internal sealed record Timeline(Stamps Stamps, double[] Positions, Schedule? Schedule)
{
    private const int MostNamed = 10;

    /// <summary>The zone whose clock the seasons follow. It is the times' own, unless they were put on a model's clock.</summary>
    public Zone? Zone { get; init; } = Stamps.Zone;

    public Placing Placing { get; init; }

    /// <summary>The positions of the regressors' future values, if those were not checked to be the schedule's next.</summary>
    public double[] Planned { get; init; } = [];

    /// <summary>The positions whose values were excluded on request. They are gaps, but show that their times are open.</summary>
    public IReadOnlySet<double>? Excluded { get; init; }

    public TimeScale Scale => Stamps.Scale;

    /// <summary>The number of values in the shortest calendar cycle that holds several. Null if there is none.</summary>
    public int? Period => AllPeriods is [int shortest, ..] ? shortest : null;

    /// <summary>
    /// Every calendar cycle that the values may follow: the day and the week for times of day, and none for years.
    /// Null if the times do not tell, as a count of rows does not.
    /// </summary>
    public int[]? Periods =>
        AllPeriods is var all && (all.Length > 0 || IsYearly) ? Array.FindAll(all, period => period <= Limits.Horizon) : null;

    /// <summary>Whether the values are a year or more apart, and so have no season of the calendar.</summary>
    public bool IsYearly => Scale == TimeScale.Month ? Schedule?.Step >= 12 : AreYears && Schedule?.Step >= 1;

    /// <summary>
    /// Where the series ends; null if its times are uneven, or cannot be written back, since they may then lack their year.
    /// </summary>
    public Clock? Clock =>
        Schedule is not null && Label(0) is not null
            ? new(Schedule, LocalAt(Positions[^1])) { Zone = Zone, Lead = Stamps.Dating?.Lead }
            : null;

    /// <summary>Whether the times count from 0 or 1, and so may only number a file's rows.</summary>
    public bool MayBeRowNumbers => Scale == TimeScale.Number && Positions[0] is 0 or 1;

    /// <summary>Whether every value is one step after the one before, on the local clock too. Most series are so.</summary>
    public bool IsPlainlyEven =>
        Schedule is { IsAlwaysOpen: true }
        && Zone?.ChangesBy(Positions[0]) == Zone?.ChangesBy(Positions[^1])
        && Spacing.AreEven(Positions, Schedule.Step);

    private bool AreYears => Scale == TimeScale.Number && Schedule?.Radix is null && LookLikeYears(Positions[0], Positions[^1]);

    private int[] AllPeriods =>
        Schedule switch
        {
            null => [],
            _ when AreYears => Cycles.OfYears(Schedule),
            _ => Cycles.Of(Schedule),
        };

    /// <summary>Some of the stamps, oldest first, with the schedule that they show.</summary>
    public static Timeline Of(Stamps stamps, double[] positions) =>
        new(stamps, positions, ScheduleSearch.Find(stamps.Scale, positions, stamps.Zone));

    /// <summary>Whether numbered times from one to another are taken for years.</summary>
    public static bool LookLikeYears(double first, double last) => first >= 1000 && last <= 2300;

    /// <summary>A position by the clock that the seasons follow.</summary>
    public double LocalAt(double position) => Zone?.LocalAt(position) ?? position;

    /// <summary>The first position of a local time, and whether it exists: the clocks may skip it.</summary>
    public (double Position, bool Exists) PositionAt(double local) => Zone?.FirstInstantOf(local) ?? (local, true);

    /// <summary>
    /// The times on the schedule that their values show. A row that is empty every Sunday is as closed as an absent one.
    /// </summary>
    /// <param name="values">One for each time, with NaN at the gaps.</param>
    public Timeline AsObserved(double[] values)
    {
        if (Schedule is not { CanClose: true } || Placing != Placing.AsGiven || Vectors.CountNaN(values) == 0)
            return this;
        bool HadValue(double position, int index) => !double.IsNaN(values[index]) || Excluded?.Contains(position) == true;
        var shown = ScheduleSearch.Find(Scale, [.. Positions.Where(HadValue)], Zone);
        return shown is { IsAlwaysOpen: false } && shown.Step == Schedule.Step ? this with { Schedule = shown } : this;
    }

    /// <summary>The time of the value at an index, which may lie past the end.</summary>
    public string? Label(int index) => Position(index) is double position ? Stamps.Label(position) : null;

    /// <summary>The time at an index, if it is a date or a year and so says more in a message than the index does.</summary>
    public string? DateAt(int index) => Scale != TimeScale.Number || AreYears ? Label(index) : null;

    /// <summary>Some values by their dates, or else as in "values 3 to 40". The times may be null.</summary>
    public static string Span(Timeline? times, int first, int last) =>
        times?.DateAt(first) is string date
            ? $"{date} to {times.DateAt(last)}"
            : InvariantText.Of($"values {first + 1} to {last + 1}");

    /// <summary>The first few of some positions, for a message; null if they cannot be written.</summary>
    public string? Named(IReadOnlyCollection<double> positions)
    {
        string?[] labels = [.. positions.Take(MostNamed).Select(Stamps.Label)];
        return labels.Contains(null) ? null : Phrases.Some([.. labels.OfType<string>()], MostNamed, positions.Count);
    }

    /// <summary>
    /// Whether a position is that of the value so many steps after the last. Times with no schedule cannot tell, and pass.
    /// </summary>
    public bool Follows(double position, int steps) =>
        Schedule is null || Math.Abs(position - FutureTimes.At(this, Schedule, steps).Position) < 0.4 * Schedule.Step;

    /// <summary>The position of the value at an index, which may lie past the end.</summary>
    public double? Position(int index) =>
        index switch
        {
            < 0 => null,
            _ when index < Positions.Length => Positions[index],
            _ => Schedule is null ? null : FutureTimes.At(this, Schedule, index - Positions.Length + 1).Position,
        };
}
