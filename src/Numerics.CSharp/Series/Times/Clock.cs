namespace ArSelect.Series;

/// <summary>Where an evenly spaced series ends in time. A model keeps this of the series that it was fitted to.</summary>
/// <param name="Scale">What one unit of time is.</param>
/// <param name="Step">The units between two values.</param>
/// <param name="Last">The time of the last value.</param>
internal sealed record Clock(TimeScale Scale, double Step, double Last)
{
    // Rounded steps, as of decimal years, agree to about a hundredth.
    private const double StepTolerance = 0.02;

    /// <summary>Whether another series counts time in the same units and steps.</summary>
    public bool IsLike(Clock other) => Scale == other.Scale && Math.Abs(other.Step - Step) <= StepTolerance * Step;

    /// <summary>How many steps later a like series ends.</summary>
    public double StepsTo(Clock other) => Math.Round((other.Last - Last) / Step);
}
