using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// Lets a newer series' values say which clock its seasons follow, where its offsets leave that open. People keep to the local
/// clock when it changes, and the sun does not; and times in UTC do not show whether it has changed, nor always which day they
/// belong to.
/// </summary>
internal static class ClockChoice
{
    // Twice the logarithm of a likelihood ratio of about 12.
    private const double Decisive = 5;

    /// <summary>The series' place by the clock that fits its last values clearly best, or else by the likeliest clock.</summary>
    public static Placement Place(Model model, TimeSeries series, int? start)
    {
        var likeliest = Placement.Of(model, series, start);
        bool mayBeNextDay = model is { HasSeasons: true, History.Clock: { Lead: null, IsOfVersion1: false } } && start is null;
        if (mayBeNextDay && series.Times is { Stamps: { Dating.MayBeNextDay: true, Note: string doubt } } times)
        {
            var later = Placement.Of(model, new(series, series.Numbers) { Times = Redating.DaysLater(times, 1) }, start);
            return ClearlyBest(model, likeliest, [later]) ?? likeliest with { Series = likeliest.Series.Noting(doubt) };
        }

        Placement[] others = [.. likeliest.OtherZones.Select(zone => Placement.Of(model, series, start, zone))];
        return others.Length == 0 ? likeliest : ClearlyBest(model, likeliest, others) ?? likeliest;
    }

    private static Placement? ClearlyBest(Model model, Placement likeliest, Placement[] others)
    {
        int judged = (int)Math.Max(2 * model.Periods.DefaultIfEmpty().Min(), Staleness.MostJudged);
        var ranked = others
            .Where(place => place.Warnings.Length == 0)
            .Prepend(likeliest)
            .Select(place => (Place: place, Errors: Errors(model, place, judged)))
            .Where(each => each.Errors.Length > 0)
            .Select(each => (each.Place, Count: each.Errors.Length, Variance: each.Errors.Average(error => error * error)))
            .OrderBy(each => each.Variance)
            .ToArray();

        if (ranked is not [var best, var next, ..])
            return null;

        // The errors should have a variance of 1. Where even the best are larger, the evidence is scaled down to match.
        if (best.Count * (next.Variance - best.Variance) < Decisive * Math.Max(best.Variance, 1))
            return null;
        return best.Place with { Series = best.Place.Series.Noting(Chosen(best.Place.Series.Times!)), Warnings = [] };
    }

    private static string Chosen(Timeline times) =>
        times.Zone is { } zone
            ? "The model was fitted to times with another offset. The last values fit its seasons best at "
                + $"{ZoneMatch.Name(zone.OffsetAt(times.Positions[^1]))}, so that clock is used."
            : "The times may be local midnights that were written in UTC. The last values fit the model's seasons best if the "
                + $"series ends on {times.Label(times.Positions.Length - 1)}, so it is dated so.";

    /// <summary>The last errors under one reading; none if the model refuses it, as when it leaves too few open times.</summary>
    private static double[] Errors(Model model, Placement place, int count)
    {
        try
        {
            return Array.FindAll(model.At(place.Series, place.Start).LatestErrors(count).Values, double.IsFinite);
        }
        catch (ArgumentException)
        {
            return [];
        }
    }
}
