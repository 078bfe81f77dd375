using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>What is known of a series' times, past and future, apart from its values.</summary>
/// <param name="Days">Their dates; null if they have none.</param>
/// <param name="Regressors">The regressors.</param>
/// <param name="First">The time of the first value of the series, and so of each regressor.</param>
internal sealed record Backdrop(DayAxis? Days, IReadOnlyList<Regressor> Regressors, long First)
{
    /// <summary>The backdrop of a series that starts at a given time. It has dates if it is on its local clock.</summary>
    public static Backdrop Of(TimeSeries series, long first)
    {
        var clock = series.Times is { Placing: Placing.OnLocalClock } times ? times.Clock : null;
        return new(DayAxis.Of(clock, first + series.Count - 1), series.Regressors, first);
    }

    /// <summary>Refuses times that have no dates.</summary>
    /// <param name="needer">What needs them, as in "Holidays and events need".</param>
    public void RequireDates(string needer)
    {
        if (Days is null)
            throw Require.Refusal(
                $"{needer} the date of each value, and this series has no evenly spaced dates. Give it a column of days, weeks, "
                    + $"months or times, and drop no gaps."
            );
    }

    public Regressor Named(string name) => Regressors.First(regressor => regressor.Name == name);
}
