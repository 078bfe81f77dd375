namespace ArSelect.Series;

/// <summary>What one unit of a position in time is.</summary>
internal enum TimeScale
{
    Number,
    Month,
    Day,
    Weekday,
    Millisecond,
}

/// <summary>The times of a series' values and, if they are regular, of those that follow.</summary>
internal sealed class Timeline(Stamps stamps, double[] positions, double? step)
{
    public TimeScale Scale => stamps.Scale;

    /// <summary>The usual step between values; null if the times are not regular.</summary>
    public double? Step => step;

    public double First => positions[0];

    public double Last => positions[^1];

    /// <summary>
    /// The number of values in the shortest calendar cycle that holds several: a day, a week or a year. Null if there is
    /// none.
    /// </summary>
    public int? Period
    {
        get
        {
            double? count = (Scale, step) switch
            {
                (TimeScale.Month, _) => 12 / step,
                (TimeScale.Weekday, 1) => 5,
                (TimeScale.Day, 1) or (TimeScale.Millisecond, TimeSpan.MillisecondsPerDay) => 7,
                (TimeScale.Day, 7 or 14 or 28) => 364 / step,
                (TimeScale.Millisecond, _) => TimeSpan.MillisecondsPerDay / step,
                (TimeScale.Number, _) when AreYears => 1 / step,
                _ => null,
            };

            // Decimal years are rounded, and weeks do not fill a year, so for them the count is only nearly whole.
            double slack = Scale == TimeScale.Number ? 0.005 : 1e-9;
            return count is >= 1.5 and < int.MaxValue and double size && Math.Abs(size - Math.Round(size)) <= slack * size
                ? (int)Math.Round(size)
                : null;
        }
    }

    /// <summary>
    /// Every calendar cycle that the values may follow: the day and the week for times of day, and none for years.
    /// Null if the times do not tell, as a count of rows does not.
    /// </summary>
    public int[]? Periods =>
        (Period, Scale, step) switch
        {
            ( > 1 and int day, TimeScale.Millisecond, < TimeSpan.MillisecondsPerDay) => Array.FindAll(
                [day, 7 * day],
                period => period <= Limits.Horizon
            ),
            (int period, _, _) => [period],
            _ => IsYearly ? [] : null,
        };

    /// <summary>Whether the values are a year or more apart, and so have no season of the calendar.</summary>
    public bool IsYearly => Scale == TimeScale.Month ? step >= 12 : AreYears && step >= 1;

    /// <summary>
    /// Where the series ends; null if its times are uneven, or cannot be written back, since they may then lack their year.
    /// </summary>
    public Clock? Clock => step is double size && Label(0) is not null ? new(Scale, size, Last) : null;

    /// <summary>Whether the times count from 0 or 1, and so may only number a file's rows.</summary>
    public bool MayBeRowNumbers => Scale == TimeScale.Number && First is 0 or 1;

    private bool AreYears => Scale == TimeScale.Number && First >= 1000 && Last <= 2300;

    /// <summary>The time of the value at an index, which may lie past the end.</summary>
    public string? Label(int index) => Position(index) is double position ? stamps.Label(position) : null;

    /// <summary>
    /// Whether a cell has the time of the value so many steps after the last. Irregular times cannot tell, and pass.
    /// </summary>
    public bool Follows(int cell, int steps) =>
        step is not double size || Math.Abs(stamps.Positions[cell] - (Last + (size * steps))) < 0.4 * size;

    public Timeline Keeping(int[] cells) => new(stamps, Array.ConvertAll(cells, cell => stamps.Positions[cell]), step);

    /// <summary>The position of the value at an index, which may lie past the end.</summary>
    public double? Position(int index) =>
        index switch
        {
            < 0 => null,
            _ when index < positions.Length => positions[index],
            _ => Last + (step * (index - positions.Length + 1)),
        };
}
