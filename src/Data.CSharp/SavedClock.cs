using System.Globalization;
using ArSelect.Kernels;

namespace ArSelect.Data;

/// <summary>The labels that let a saved model find its column and its place in time in another file.</summary>
internal static class SavedClock
{
    private const string ColumnLabel = "column";
    private const string ScaleLabel = "timeScale";
    private const string StepLabel = "timeStep";
    private const string LastLabel = "lastTime";

    public static Dictionary<string, string> Labels(SourceSeries series)
    {
        var labels = new Dictionary<string, string> { [ColumnLabel] = series.Name };
        if (Trusted(series) is { Step: double step } times)
        {
            labels[ScaleLabel] = times.Scale.ToString();
            labels[StepLabel] = step.ToString("R", CultureInfo.InvariantCulture);
            labels[LastLabel] = times.Last.ToString("R", CultureInfo.InvariantCulture);
        }

        return labels;
    }

    public static string? Column(IReadOnlyDictionary<string, string> labels) => labels.GetValueOrDefault(ColumnLabel);

    /// <summary>
    /// How many steps after a fitted series of some length another starts; null if their times do not tell. It is counted
    /// between their last values, so that the forecasts are in the right season even if a time was skipped earlier.
    /// </summary>
    public static int? Start(IReadOnlyDictionary<string, string> labels, int fittedLength, SourceSeries series)
    {
        // A count from 0 or 1 may only number the file's rows.
        if (series.Times is { Scale: TimeScale.Number, First: 0 or 1 })
            return null;
        if (
            Trusted(series) is not { Step: double own } times
            || Number(labels, StepLabel) is not double step
            || Number(labels, LastLabel) is not double last
        )
            return null;

        // Rounded steps, as of decimal years, agree to about a hundredth.
        double steps = (times.Last - last) / step;
        if (labels.GetValueOrDefault(ScaleLabel) != times.Scale.ToString() || !(Math.Abs(own - step) <= 0.02 * step))
        {
            series.Remarks.Warnings.Add(
                "The times are spaced or written unlike those that the model was fitted to. Check that it suits this series."
            );
            return null;
        }

        return Math.Abs(steps) < 1e9 ? (int)Math.Round(steps) + fittedLength - series.Values.Length : null;
    }

    /// <summary>Times that cannot be written back may lack their year, or have been read in the wrong order.</summary>
    private static Timeline? Trusted(SourceSeries series) => series.Times?.Label(0) is null ? null : series.Times;

    private static double? Number(IReadOnlyDictionary<string, string> labels, string name) =>
        double.TryParse(labels.GetValueOrDefault(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;
}
