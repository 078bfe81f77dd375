using System.Text.Json;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>
/// Reads a candidate of format version 1 as links. That version had six fixed shapes, and fields for a pattern, a band and a line
/// whether or not the shape used them. The names are kept here, since the recipe's own may change.
/// </summary>
internal static class ShapeFormat
{
    private enum Shape
    {
        Level,
        Line,
        Changes,
        Drift,
        SeasonalChanges,
        SeasonalDrift,
    }

    public static (string Name, Preparation Preparation) Read(JsonElement saved, int[] periods)
    {
        var transform = Transform.Parse(saved.Text("transform"));
        if (transform != Transform.None && transform != Transform.Sqrt && transform != Transform.Log)
            throw JsonFields.Damaged("transform");
        var shape = saved.Choice<Shape>("shape");
        bool isSeasonal = shape is Shape.SeasonalChanges or Shape.SeasonalDrift;
        int period = saved.Whole("period", 1, Limits.Horizon);
        if (!periods.Contains(period) && (period != 1 || isSeasonal))
            throw JsonFields.Damaged("period");
        bool isAdjusted = period > 1 && !isSeasonal;
        double[] pattern = saved.Numbers("pattern", isAdjusted ? period : 0);
        double[] band = saved.Numbers("band", 2);
        if (band[0] > band[1])
            throw JsonFields.Damaged("band");

        FittedLink[] adjustment = isAdjusted ? [new(new SeasonalPattern(period), pattern)] : [];
        FittedLink clipping = new(new Clipping(), band);
        double level = saved.Number("intercept");
        FittedLink line = new(new OverallLine(), [level, saved.Number("slope")]);
        FittedLink drift = new(new RecentMean(), [level]);
        (string Words, Differencing Differencing, FittedLink[] Links) form = shape switch
        {
            Shape.Level => ("levels about their mean", new(0), [new(new OverallMean(), [level])]),
            Shape.Line => ("levels about a line", new(0), [line]),
            Shape.Changes => ("differences", new(1), [clipping]),
            Shape.Drift => ("differences with drift", new(1), [clipping, drift]),
            Shape.SeasonalChanges => ($"differences at lag {period}", new(0, period), []),
            _ => ($"differences at lag {period} with drift", new(0, period), [drift]),
        };
        string transformed = transform == Transform.None ? "" : $"{transform}, ";
        string adjusted = isAdjusted ? $"adjusted for period {period}, " : "";
        var preparation = Preparation.Of(transform, form.Differencing, [.. adjustment, .. form.Links]);
        return (transformed + adjusted + form.Words, preparation);
    }
}
