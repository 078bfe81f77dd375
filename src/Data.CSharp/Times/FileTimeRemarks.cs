using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Says what was found about a file's times. What holds for many series of a batch is said once.</summary>
internal static class FileTimeRemarks
{
    private const int MostSchedules = 5;

    public static void Add(DataFile file, ReadOptions options)
    {
        SourceSeries[] timed = [.. file.Series.Where(series => series.Times is not null)];
        var notes = file.IsBatch ? file.Remarks.Notes : file.Series[0].Remarks.Notes;

        // A saved model settles doubtful dates itself.
        bool IsSettled(Stamps stamps) => stamps.Dating is { MayBeNextDay: true } && options.IsForSavedModel && options.HasSeasons;
        var all = Array.ConvertAll(timed, series => series.Times!.Stamps);
        if (Array.Find(all, stamps => stamps.Note is not null && !IsSettled(stamps))?.Note is string assumed)
            notes.Add(assumed);
        notes.AddRange(OnSchedules(timed, options));
        notes.AddRange(OnZones(all, options));
        if (OnEarlyEnds(timed) is string early)
            notes.Add(early);
    }

    private static IEnumerable<string> OnSchedules(SourceSeries[] all, ReadOptions options)
    {
        // A saved model brings its own schedule.
        if (options is { IsForSavedModel: true, HasSeasons: true })
            yield break;
        string? Words(SourceSeries series)
        {
            var times = options.FollowsClock ? series.Timed.ObservedTimes : series.Times;
            return times?.Label(0) is not null && times.Schedule is { IsAlwaysOpen: false } own ? ScheduleWords.Of(own) : null;
        }

        foreach (var alike in all.GroupBy(Words).Where(group => group.Key is not null).Take(MostSchedules))
        {
            string whose = alike.Count() == all.Length ? "" : $" of {Names([.. alike])}";
            yield return $"Found the schedule{whose}: {alike.Key}. Other times are no gaps, and get no forecasts.";
        }
    }

    private static IEnumerable<string> OnZones(Stamps[] all, ReadOptions options)
    {
        if (options.Zone is { } named)
        {
            bool isUsed = Array.Exists(all, stamps => stamps.Zone is not null || stamps.Dating is not null);
            yield return isUsed
                ? $"The times are read by the clock of {named.Name}."
                : "The times have no hours that a zone could move, so the time zone changes nothing.";
        }
        else if (options.FollowsClock && !options.IsForSavedModel && all is [{ Zone.IsUniversal: true }, ..])
        {
            yield return "The times are in UTC, and so are the seasons. If they follow a clock that changes in summer, give "
                + "--time-zone.";
        }
    }

    private static string? OnEarlyEnds(SourceSeries[] all)
    {
        static double End(SourceSeries series) => series.Times!.Positions[^1];
        static string? Date(SourceSeries series) => series.Times!.DateAt(series.Values.Length - 1);
        SourceSeries[] dated = all.Length > 1 ? Array.FindAll(all, series => Date(series) is not null) : [];
        var latest = dated.GroupBy(series => series.Times!.Scale).ToDictionary(scale => scale.Key, scale => scale.Max(End));

        // A quarterly series among monthly ones is not early while its next time is still to come.
        static double Next(SourceSeries series) => series.Times!.Position(series.Values.Length) ?? Math.BitIncrement(End(series));
        SourceSeries[] early = Array.FindAll(dated, series => Next(series) <= latest[series.Times!.Scale]);
        if (early.Length == 0)
            return null;
        string[] ends = [.. early.Take(10).Select(series => $"{UserError.Quote(series.Name)} at {Date(series)}")];
        return $"{early.Length} of the {all.Length} series {(early.Length == 1 ? "ends" : "end")} early, before "
            + $"{Date(dated.Where(series => series.Times!.Scale == early[0].Times!.Scale).MaxBy(End)!)}: "
            + $"{Phrases.Some(ends, 10, early.Length)}. Each is forecast from its own end.";
    }

    private static string Names(SourceSeries[] some) =>
        UserError.Some([.. some.Select(series => UserError.Quote(series.Name))], 5);
}
