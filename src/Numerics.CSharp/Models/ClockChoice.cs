using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// Lets a newer series' values say which clock its seasons follow, where its offsets leave that open. People keep to the local
/// clock when it changes, and the sun does not; and times in UTC do not show whether it has changed.
/// </summary>
internal static class ClockChoice
{
    // Twice the logarithm of a likelihood ratio of about 12.
    private const double Decisive = 5;

    /// <summary>The series' place by the clock that fits its last values clearly best, or else by the likeliest clock.</summary>
    public static Placement Place(Model model, TimeSeries series, int? start)
    {
        var likeliest = Placement.Of(model, series, start);
        if (likeliest.OtherZones.Length == 0)
            return likeliest;
        int judged = (int)Math.Max(2 * model.Periods.Min(), Staleness.MostJudged);
        var ranked = likeliest
            .OtherZones.Select(zone => Placement.Of(model, series, start, zone))
            .Where(place => place.Warnings.Length == 0)
            .Prepend(likeliest)
            .Select(place => (Place: place, Errors: Errors(model, place, judged)))
            .Where(each => each.Errors.Length > 0)
            .Select(each => (each.Place, Count: each.Errors.Length, Variance: each.Errors.Average(error => error * error)))
            .OrderBy(each => each.Variance)
            .ToArray();

        if (ranked is not [var best, var next, ..])
            return likeliest;

        // The errors should have a variance of 1. Where even the best are larger, the evidence is scaled down to match.
        if (best.Count * (next.Variance - best.Variance) < Decisive * Math.Max(best.Variance, 1))
            return likeliest;
        var times = best.Place.Series.Times!;
        string clock = ZoneMatch.Name(times.Zone!.OffsetAt(times.Positions[^1]));
        string note =
            $"The model was fitted to times with another offset. The last values fit its seasons best at {clock}, so that "
            + "clock is used.";
        return best.Place with { Series = best.Place.Series.Noting(note), Warnings = [] };
    }

    private static double[] Errors(Model model, Placement place, int count) =>
        Array.FindAll(model.At(place.Series, place.Start).LatestErrors(count).Values, double.IsFinite);
}
