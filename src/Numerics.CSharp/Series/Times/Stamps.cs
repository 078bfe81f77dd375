using System.Globalization;

namespace ArSelect.Series;

/// <summary>Some times, each as a position on a scale where a regular series has equal steps.</summary>
/// <param name="Positions">The positions, in the order given. With a <see cref="Zone"/> they are in universal time.</param>
/// <param name="Label">Writes a position as a time; null if it cannot be trusted to.</param>
internal sealed record Stamps(double[] Positions, Func<double, string?> Label)
{
    public TimeScale Scale { get; init; }

    /// <summary>For times of day, the zone that was named or that their offsets show; null if they are only local.</summary>
    public Zone? Zone { get; init; }

    /// <summary>For days and months, the date that gave each position.</summary>
    public DateTime[]? Dates { get; init; }

    /// <summary>For days and months that were written as instants, how those were dated.</summary>
    public Dating? Dating { get; init; }

    /// <summary>What was assumed in reading them, if it needs saying.</summary>
    public string? Note { get; init; }

    /// <summary>The share of steps that are the usual one. Among weekdays, a weekend is no longer step.</summary>
    public double Evenness =>
        Scale == TimeScale.Day && Closures.AreWeekdays(Schedule.Every(Scale, Math.Abs(Spacing.Step(Positions)), 0), Positions)
            ? Spacing.Share(Array.ConvertAll(Positions, day => (double)Schedule.Weekdays.SlotAt(day)))
            : Spacing.Share(Positions);

    public static Stamps OfNumbers(double[] times) =>
        new(times, time => Math.Round(time, 9).ToString("G15", CultureInfo.InvariantCulture));
}

/// <summary>
/// Which dates some instants were given. 23:00 in UTC may stand for that day or for the next, and a model must be applied under
/// the reading that it was fitted with.
/// </summary>
/// <param name="Lead">The start of an instant's date less the instant, in milliseconds.</param>
internal sealed record Dating(double Lead)
{
    /// <summary>How many days earlier a model file of version 1 would have them.</summary>
    public int DaysAfterVersion1 { get; init; }

    /// <summary>Whether they kept the dates of UTC, but may as well be the next day's midnight further east.</summary>
    public bool MayBeNextDay { get; init; }
}
