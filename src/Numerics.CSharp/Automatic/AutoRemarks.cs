using ArSelect.Kernels;
using static System.FormattableString;

namespace ArSelect.Automatic;

/// <summary>What an automatic forecast says in words.</summary>
internal sealed class AutoRemarks
{
    // Fewer values than this leave at most seven forecasts to weigh the candidates by.
    private const int Short = 13;

    // A forecast this many times the largest value is no longer of the data's size.
    private const double Far = 10;

    private const int SpikesNamed = 5;

    public List<string> Findings { get; } = [];

    public List<ArWarning> Warnings { get; } = [];

    /// <summary>Remarks on the seasons, the trend and the weights.</summary>
    public void OnFit(AutoFit fit, SeriesPattern pattern, int[]? given, int length)
    {
        var state = fit.State;
        if (state.First > 0)
            Findings.Add(Invariant($"The last {length - state.First:N0} of the {length:N0} values were used."));
        OnPeriods(state.Periods, pattern, given, length);

        double trend = Share(state, member => member.Chain.Form.HasTrend);
        string trends = pattern.Trends ? "plainly trends" : "has no plain trend";
        Findings.Add(
            Invariant($"The series {trends}; candidates that carry a trend forward have {100 * trend:F0}% of the weight.")
        );

        // Transforms that made no difference would have at most two thirds.
        double transformed = Share(state, member => member.Chain.Form.Transform != Transform.None);
        if (transformed > 0.8)
            Findings.Add(
                Invariant(
                    $"Its square root or logarithm forecast better than its values, and they have {100 * transformed:F0}% of the weight."
                )
            );
        string origins = fit.Origins.Count == 1 ? "one earlier time" : Invariant($"{fit.Origins.Count} earlier times");
        Findings.Add($"The weights come from each candidate's errors in forecasting from {origins}.");

        if (length < Short)
            Warn(
                WarningKind.ShortSeries,
                $"The series has only {length} values, so the weights and the intervals are rough. Give it a longer history if there is one."
            );
        if (fit.Runaway > 0.5)
            Warn(
                WarningKind.Extrapolation,
                $"The candidates on logarithms did best, but were left out because they run far beyond the data within the horizon. If the series does grow by a steady factor, this forecast is too low: use a shorter horizon."
            );
        if (Share(state, member => member.Noise.IsExact) > 0.5)
            Warn(
                WarningKind.ExactFit,
                $"The series follows a rule to within rounding, so the intervals' width is nominal. Check that it holds measurements, and not a formula, an index or dates."
            );
    }

    /// <summary>Remarks on the values that a forecast starts from.</summary>
    /// <param name="values">The values that were read.</param>
    /// <param name="first">The index of the first of them in the series.</param>
    /// <param name="spikes">The indices among them of the spikes.</param>
    /// <param name="endsInJump">Whether the last change is as large as a spike's.</param>
    public void OnValues(ReadOnlySpan<double> values, int first, int[] spikes, bool endsInJump)
    {
        if (spikes.Length > 0)
            Findings.Add(Spikes([.. spikes.Select(index => Invariant($"{first + index + 1}"))]));
        if (endsInJump)
            Warn(
                WarningKind.Extrapolation,
                $"The last value is far from the one before it. It may be an outlier or a new level, and the forecast depends on which: check it."
            );
        if (Sums.IsMostlyFlat(values))
            Warn(
                WarningKind.MostlyFlat,
                $"Most values equal the one before them, so the intervals rest on the few changes and are rough. The forecasts are medians: for intermittent demand they do not add up to the expected total, so forecast totals over longer spans."
            );
    }

    /// <summary>Remarks on the forecasts themselves.</summary>
    public void OnForecast(ReadOnlySpan<double> values, ForecastStep[] steps, bool nonNegative)
    {
        if (nonNegative && Array.Exists(steps, step => step.Lower == 0))
            Findings.Add("No value is negative, so the forecasts and their intervals stop at zero.");
        double largest = Vectors.MaxDeviation(values, 0);
        int far = Array.FindIndex(steps, step => Math.Abs(step.Value) / Far > largest);
        if (far >= 0)
            Warn(
                WarningKind.Extrapolation,
                $"From step {far + 1} the forecast is over {Far} times the largest value. It holds only if the trend does: prefer a shorter horizon."
            );
    }

    private static double Share(AutoState state, Func<Member, bool> counts) =>
        state.Members.Where(counts).Sum(member => member.Weight);

    private static string Spikes(string[] numbers) =>
        numbers.Length switch
        {
            1 => $"Value {numbers[0]} is an isolated spike, and was pulled in to its neighbours.",
            <= SpikesNamed => $"Values {List(numbers)} are isolated spikes, and were pulled in to their neighbours.",
            _ => Invariant(
                $"{numbers.Length} isolated spikes were pulled in to their neighbours; the last are values {List(numbers[^SpikesNamed..])}."
            ),
        };

    private static string List(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    private void Warn(WarningKind kind, InvariantText message) => Warnings.Add(new(kind, message));

    private void OnPeriods(int[] used, SeriesPattern pattern, int[]? given, int length)
    {
        if (given is null && used.Length == 0)
            Findings.Add("No period was given, and the values show no plain one.");
        else if (given is null)
            Findings.Add("No period was given, so one was sought in the values.");
        foreach (int period in used)
        {
            if (pattern.Periods.Contains(period))
                Findings.Add(Invariant($"The series plainly repeats every {period} values."));
            else
                Findings.Add(Invariant($"A period of {period} was allowed for, though it does not show plainly."));
        }

        foreach (int period in (given ?? []).Except(used))
            Warn(
                WarningKind.ShortSeries,
                $"A period of {period} needs {2 * period} values and the series has {length}, so the forecast ignores it. Give a longer history if the series has that season."
            );
    }
}
