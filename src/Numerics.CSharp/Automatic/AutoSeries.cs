using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>A series that is ready for the automatic forecast: checked, on its local clock, and with its gaps filled.</summary>
/// <param name="Series">The series, with its regressors.</param>
/// <param name="Options">The options, with the periods above 1 in rising order; null periods if none were known.</param>
/// <param name="Periods">The periods that it holds twice, or else those that were found in it.</param>
/// <param name="Pattern">What plainly shows in it.</param>
/// <param name="History">What a model remembers of it.</param>
internal sealed record AutoSeries(TimeSeries Series, AutoOptions Options, int[] Periods, SeriesPattern Pattern, History History)
{
    /// <summary>Prepares a copy of a series.</summary>
    public static AutoSeries Of(TimeSeries series, AutoOptions options, CancellationToken cancellation)
    {
        OptionCheck.RequireDistinct(options.Regressors, regressor => regressor.Name, "regressor");
        OptionCheck.RequireDistinct(options.SpecialDays, day => day.Name, "special day");
        foreach (var regressor in options.Regressors)
            regressor.RequirePast(series.Count);
        options.Bounds.Check(series);
        int[]? given = AutoInput.Periods(options.Periods);
        bool isInterpolated = series.Unfilled is not null;
        series = new(series, [.. series.Numbers]) { Regressors = options.Regressors };
        bool isAligned = series.Times is { Placing: Placing.OnLocalClock };
        series = isAligned ? series.With(series.Observed, series.Times) : Alignment.Apply(series, series.ObservedTimes);
        series = OpenPeriods.Noting(series, given?.Select(period => (double)period) ?? []);
        given = AutoInput.Periods(OpenPeriods.Of(series.Times, given));
        int observed = series.Count - Vectors.CountNaN(series.Numbers);
        if (observed < AutoInput.Shortest)
            throw Require.Refusal(
                $"The automatic forecast needs at least {AutoInput.Shortest} values; the series has {observed}. Give it a "
                    + $"longer history."
            );
        if (options.SpecialDays.Count > 0)
            Backdrop.Of(series, 0).RequireDates("Holidays and events need");
        int length = Gaps.TrimmedLength(series.Numbers);
        int[]? held = given is null ? null : Array.FindAll(given, period => 2 * period <= length);

        // Gaps that were filled by a season would help to show it, so the test sees straight lines.
        var pattern = SeriesPattern.Of(MixtureInput.Filled(series, []).Numbers.AsSpan(0, length), held, cancellation);
        int[] periods = held ?? [.. pattern.Periods];
        series = series.Filled(isInterpolated ? [] : periods);
        var history = new History(isInterpolated ? series.Numbers : series.Observed, series.Times?.Clock)
        {
            Regressors = series.Regressors,
        };
        return new(series, options with { Periods = given }, periods, pattern, history);
    }
}
