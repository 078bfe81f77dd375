using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// What several candidates take out of the transformed series before their chains see it, and add back to their forecasts: the
/// effects of the calendar and of regressors. Outliers are pulled in only after that, or a holiday would be taken for one.
/// </summary>
/// <param name="Transform">The scale that the effects are on.</param>
/// <param name="Effects">The effects.</param>
/// <param name="Trims">Whether outliers are pulled in by <see cref="Trimming"/>, and not only the isolated spikes.</param>
/// <param name="Doubt">The standard deviation of a special day's effect from one time to the next, as a share of it.</param>
internal sealed record Adjustment(Transform Transform, Effects Effects, bool Trims, double Doubt = 0)
{
    /// <summary>What effects leave of some values, with its gaps filled and its outliers pulled in.</summary>
    /// <param name="transformed">The values, with NaN at the gaps.</param>
    /// <param name="effects">The effects at their times, and perhaps at later ones.</param>
    /// <param name="periods">The periods that are left in them.</param>
    public double[] Rest(ReadOnlySpan<double> transformed, double[] effects, int[] periods)
    {
        var rest = new double[transformed.Length];
        Vectors.Subtract(transformed, effects, rest);
        if (Vectors.CountNaN(rest) > 0)
            rest = SeasonalFill.Of(rest, periods, isLinear: true);
        if (Trims)
            Trimming.Apply(rest, periods.FirstOrDefault(1));
        else
            SpikeFilter.For(rest, Transform.None, periods.FirstOrDefault(1))?.Apply(rest, 0, periods);
        return rest;
    }

    /// <summary>The periods that it leaves in a series. Where weeks are trimmed, the year's waves stand in for theirs.</summary>
    public int[] PeriodsLeft(int[] periods, DayAxis? axis) =>
        Trims && axis is { HasWeekdays: false } ? Array.FindAll(periods, period => period * axis.Step < 360) : periods;

    /// <summary>The effects of the special days alone.</summary>
    public Effects OfDays() => Effects.Of(cause => cause.Kind == EffectKind.SpecialDay);
}
