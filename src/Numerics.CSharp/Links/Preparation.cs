using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// The fitted way from a series to what its autoregression sees, and back: the transform, links, the differences and more links.
/// Time 0 is the first value that was fitted or, for the links after the differences, the first difference.
/// </summary>
internal sealed record Preparation(
    Transform Transform,
    FittedLinks OnLevels,
    Differencing Differencing,
    FittedLinks OnDifferences
)
{
    /// <summary>The links of both stages, in the order in which a series passes them.</summary>
    public IEnumerable<FittedLink> All => OnLevels.Items.Concat(OnDifferences.Items);

    /// <summary>What in the links depends on the time, as in "seasons"; null if nothing does.</summary>
    public string? TimeDependence => All.Select(fitted => fitted.Link.TimeDependence).FirstOrDefault(what => what is not null);

    /// <summary>Sorts fitted links into their stages.</summary>
    public static Preparation Of(Transform transform, Differencing differencing, FittedLink[] links) =>
        new(
            transform,
            new(Array.FindAll(links, fitted => fitted.Link.Stage == LinkStage.Levels)),
            differencing,
            new(Array.FindAll(links, fitted => fitted.Link.Stage == LinkStage.Differences))
        );

    /// <summary>
    /// Estimates the links of some options from transformed values. They see any gaps filled from those values alone.
    /// </summary>
    public static Preparation Fit(ArOptions options, double[] transformed)
    {
        if (options.Links.Count == 0)
            return new(options.Transform, FittedLinks.None, options.Differencing, FittedLinks.None);
        double[] values = Gaps.Interpolated(transformed);
        var onLevels = FittedLinks.Fit([.. options.Links.Where(link => link.Stage == LinkStage.Levels)], values);
        var onDifferences = FittedLinks.Fit(
            [.. options.Links.Where(link => link.Stage == LinkStage.Differences)],
            options.Differencing.Apply(values, values)
        );
        return new(options.Transform, onLevels, options.Differencing, onDifferences);
    }

    /// <summary>Takes transformed values, of which the first is at a given time, through the rest of the way.</summary>
    /// <returns>
    /// The levels that are differenced; the series that the autoregression sees; and for each of its values what the links took
    /// from it beyond what they add to a forecast, as clipping does. That excess belongs to the value's error, and is 0 at a gap.
    /// </returns>
    public (double[] Levels, double[] Series, double[] Excess) Apply(ReadOnlySpan<double> transformed, long time)
    {
        double[] levels = [.. transformed];
        double[] ofLevels = OnLevels.Remove(time, levels);
        double[] series = Differencing.Of(levels);
        double[] excess = OnDifferences.Remove(time, series);
        Vectors.AddScaled(excess, 1, ofLevels.AsSpan(^excess.Length..));
        if (Vectors.CountNaN(excess) > 0)
            excess.AsSpan().Replace(double.NaN, 0);
        return (levels, series, excess);
    }

    /// <summary>Turns the autoregression's forecasts into those of the transformed values, in place.</summary>
    /// <param name="levels">The last levels before them, at least as many as the differences use up.</param>
    /// <param name="time">The time of the first forecast.</param>
    /// <param name="forecasts">The forecasts.</param>
    public void Undo(ReadOnlySpan<double> levels, long time, Span<double> forecasts)
    {
        OnDifferences.Restore(time - Differencing.Lost, forecasts);
        Differencing.Undo(levels, forecasts);
        OnLevels.Restore(time, forecasts);
    }
}
