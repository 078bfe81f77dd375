using ArSelect.Data;
using ArSelect.Models;
using ArSelect.Saving;
using ArSelect.Series;

namespace ArSelect.Cli;

/// <summary>The series that saved models hold, with their times as far as the models' clocks tell them.</summary>
internal static class SavedSeries
{
    /// <param name="models">The models.</param>
    /// <param name="firstRow">The number of the first value of a series that has no clock.</param>
    public static DataFile Of(SavedModels models, int firstRow)
    {
        SourceSeries Own(string name, Model model) =>
            new(name, model.History.Values, TimesOf(model, firstRow), new()) { Regressors = model.Series.Regressors };
        SourceSeries[] series = models.Only is { } only
            ? [Own(only.History.Labels.GetValueOrDefault(ModelFiles.ColumnLabel, "y"), only)]
            : [.. models.ByName.Select(each => Own(each.Key, each.Value))];
        return new("the saved model", series, new()) { IsBatch = models.Only is null };
    }

    private static Timeline TimesOf(Model model, int firstRow)
    {
        int count = model.History.Values.Length;
        var clock = model.History.Clock ?? new(Schedule.Every(TimeScale.Number, 1, firstRow), firstRow + count - 1);
        double[] positions = clock.PositionsOfLast(count);

        // The clock counts whole months or days. The last date, if it was saved, shows which day or time of day they had.
        var last = DateText.Parse(model.History.Labels.GetValueOrDefault(ModelFiles.LastDateLabel), DateOrder.Dmy);
        var form = clock.Schedule.Scale switch
        {
            TimeScale.Number => Stamps.OfNumbers([]),
            TimeScale.Month => Calendar.InMonths([last?.Local ?? default], last?.Grain ?? Grain.Month),
            TimeScale.Day => Calendar.InDaysOrMonths([last?.Local ?? default], Grain.Day)!,
            _ => Calendar.InMilliseconds([], Grain.Day, clock.Zone),
        };
        return new(form with { Positions = positions, Dates = null }, positions, clock.Schedule)
        {
            Placing = model.HasSeasons || model.FillsGaps ? Placing.OnLocalClock : Placing.AsGiven,
        };
    }
}
