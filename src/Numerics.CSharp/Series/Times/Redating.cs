namespace ArSelect.Series;

/// <summary>
/// Reads a newer series' dates as the fitted series' were read. A short file may not show that its instants are local midnights,
/// or that its dates are months.
/// </summary>
internal static class Redating
{
    // From February to March is four weeks, and two quarters in a row may each be thirteen. More dates show their months.
    private const int MostUnlikeMonths = 3;

    /// <summary>The times under the reading of a model's clock.</summary>
    public static Timeline Like(Clock fitted, Timeline times)
    {
        int days = times.Stamps.Dating switch
        {
            { } dating when fitted.Lead is double lead => (int)Math.Round((lead - dating.Lead) / Calendar.Day),
            { } dating when fitted.IsOfVersion1 => -dating.DaysAfterVersion1,
            _ => 0,
        };
        return OnScale(fitted.Schedule.Scale, days == 0 ? times : DaysLater(times, days));
    }

    /// <summary>Instants with their dates moved by some days.</summary>
    public static Timeline DaysLater(Timeline times, int days)
    {
        var written = times.Stamps;
        DateTime Moved(DateTime date) => Calendar.DateOf(Calendar.Milliseconds(date.Date) + (days * Calendar.Day));
        DateTime[] dates = Array.ConvertAll(written.Dates!, Moved);
        double lead = written.Dating!.Lead + (days * Calendar.Day);
        var moved = Calendar.InDaysOrMonths(dates, Grain.Day)! with { Dating = new(lead) };
        if (moved.Scale != written.Scale)
            return times;

        // It took evidence to read instants as the next day's midnights, so such labels are right and stay.
        double shift = moved.Positions[0] - written.Positions[0];
        return Restamped(times, days > 0 ? moved : moved with { Label = at => written.Label(at - shift) });
    }

    private static Timeline OnScale(TimeScale scale, Timeline times)
    {
        if (times is not { Scale: TimeScale.Day, Stamps.Dates: { } dates })
            return times;
        if (scale == TimeScale.Millisecond && dates is [var only] && times.Stamps.Dating is null)
            return Restamped(times, Calendar.InMilliseconds([Calendar.Milliseconds(only)], Grain.Day));
        bool mayBeMonths = dates.Length <= MostUnlikeMonths && Spacing.Steps(times.Positions).All(days => days >= 28);
        return scale == TimeScale.Month && mayBeMonths
            ? Restamped(times, Calendar.InMonths(dates, Grain.Day) with { Dating = times.Stamps.Dating })
            : times;
    }

    /// <summary>The same rows under other stamps. The times that were added for absent rows move as the first row does.</summary>
    private static Timeline Restamped(Timeline times, Stamps stamps)
    {
        var places = times.Stamps.Positions.Zip(stamps.Positions).DistinctBy(pair => pair.First).ToDictionary();
        double shift = stamps.Positions[0] - times.Stamps.Positions[0];
        double Moved(double position) => places.GetValueOrDefault(position, position + shift);
        double[] positions = Array.ConvertAll(times.Positions, Moved);
        return Timeline.Of(stamps, positions) with { Placing = times.Placing, Planned = [.. times.Planned.Select(Moved)] };
    }
}
