using ArSelect.Links;

namespace ArSelect.Automatic;

/// <summary>One way of preparing a series for an autoregression.</summary>
/// <param name="Transform">The first link.</param>
/// <param name="Period">The length of the season; 1 for none.</param>
/// <param name="Shape">The differences, and what is removed from them.</param>
internal readonly record struct Form(Transform Transform, int Period, Shape Shape)
{
    public Differencing Differencing =>
        Shape switch
        {
            Shape.Level or Shape.Line => new(0),
            Shape.Changes or Shape.Drift => new(1),
            _ => new(0, Period),
        };

    public bool IsAdjusted => Period > 1 && Shape < Shape.SeasonalChanges;

    public bool HasTrend => Shape is Shape.Line or Shape.Drift or Shape.SeasonalDrift;

    /// <summary>As in "log, adjusted for period 12, differences with drift".</summary>
    public string Name
    {
        get
        {
            string transform = Transform == Transform.None ? "" : $"{Transform}, ";
            string season = IsAdjusted ? $"adjusted for period {Period}, " : "";
            string shape = Shape switch
            {
                Shape.Level => "levels about their mean",
                Shape.Line => "levels about a line",
                Shape.Changes => "differences",
                Shape.Drift => "differences with drift",
                Shape.SeasonalChanges => $"differences at lag {Period}",
                _ => $"differences at lag {Period} with drift",
            };
            return transform + season + shape;
        }
    }
}
