using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>What a mixture says in words: findings tell what was done, and warnings what may be wrong.</summary>
internal sealed class MixtureRemarks
{
    // A forecast this many times the largest value is no longer of the data's size.
    private const double Far = 10;

    private const int SpikesNamed = 5;

    public List<string> Findings { get; } = [];

    public List<ArWarning> Warnings { get; } = [];

    public void Warn(WarningKind kind, InvariantText message) => Warnings.Add(new(kind, message));

    /// <summary>Remarks on the values that a forecast starts from.</summary>
    /// <param name="series">The series.</param>
    /// <param name="first">The index of the first value that was read.</param>
    /// <param name="spikes">The indices of the spikes, from that value on.</param>
    /// <param name="endsInJump">Whether the last change is as large as a spike's.</param>
    public void OnValues(TimeSeries series, int first, int[] spikes, bool endsInJump)
    {
        var values = series.Observed.AsSpan(first..Gaps.TrimmedLength(series.Observed));
        int gaps = Vectors.CountNaN(values);
        if (gaps > 0)
            Findings.Add(
                $"{Phrases.Count(gaps, "missing value")} {(gaps == 1 ? "was" : "were")} filled from the neighbours"
                    + $"{(series.FillPeriods.Length > 0 ? " and the season" : "")}. Only observed values judge the candidates."
            );
        if (2 * gaps >= values.Length)
            Warn(
                WarningKind.ManyGaps,
                $"{gaps} of the {values.Length} values are missing, so the forecast and its intervals are rough. If a missing "
                    + $"value means zero, write it so."
            );
        if (spikes.Length > 0)
            Findings.Add(Spikes(series.Times, Array.ConvertAll(spikes, index => first + index)));
        if (endsInJump)
            Warn(
                WarningKind.Extrapolation,
                $"The last value is far from the one before it. It may be an outlier or a new level, and the forecast depends "
                    + $"on which: check it."
            );
    }

    /// <summary>Names the shocks that lie in a series whose first value is at a given time.</summary>
    public void OnShocks(TimeSeries series, Shock[] shocks, long time)
    {
        foreach (var shock in shocks.Where(shock => shock.Last >= time && shock.Last < time + series.Count - 1))
        {
            string span = Timeline.Span(series.Times, (int)Math.Max(shock.First - time, 0), (int)(shock.Last - time));
            Findings.Add($"A shock was found in {span}. It was left out, so that it does not come back in the forecasts.");
        }
    }

    /// <summary>Remarks on values that seldom change.</summary>
    /// <param name="observed">The values that were read.</param>
    /// <param name="isOwnPast">Whether the forecast is mostly the distribution of those values.</param>
    public void OnFlatness(double[] observed, bool isOwnPast)
    {
        const string OfMedians = "The forecasts are medians, which for intermittent demand are far below the expected values: "
            + "plan by the means and the total.";

        // A series that has stopped has been warned of.
        if (Warnings.Exists(warning => warning.Kind == WarningKind.MostlyFlat))
            return;
        if (isOwnPast)
            Findings.Add("Many values are zero, so most of the weight is on the distribution of the series' own recent values.");
        string rough = isOwnPast ? "" : ", so the intervals rest on the few changes and are rough";
        if (SeriesCheck.IsMostlyFlat(observed))
            Warn(WarningKind.MostlyFlat, $"Most values equal the one before them{rough}. {OfMedians}");
    }

    /// <summary>Remarks on the candidates that ran away, given their weight at each step. It warns if they had most.</summary>
    public void OnRunaways(double[] weights)
    {
        if (Array.FindIndex(weights, weight => weight > 0) is >= 0 and int first)
            Findings.Add(InvariantText.Of($"From step {first + 1}, candidates that run far beyond the data were left out."));
        if (Array.FindIndex(weights, weight => weight > 0.5) is >= 0 and int most)
            Warn(
                WarningKind.Extrapolation,
                $"The candidates on logarithms did best, but were left out from step {most + 1}, as they run far beyond the "
                    + $"data within the horizon. If the series does grow by a steady factor, the forecast is too low from there: "
                    + $"use a shorter horizon."
            );
    }

    /// <summary>Remarks on the forecasts themselves.</summary>
    /// <param name="steps">The forecasts.</param>
    /// <param name="largest">The size of the largest value that was read.</param>
    /// <param name="assumesZero">Whether they stop at zero because none of those was negative.</param>
    public void OnSteps(ForecastStep[] steps, double largest, bool assumesZero)
    {
        if (assumesZero && Array.Exists(steps, step => step.Lower == 0))
            Findings.Add("No value is negative, so the forecasts and their intervals stop at zero.");
        int far = Array.FindIndex(steps, step => Math.Abs(step.Value) / Far > largest);
        if (far >= 0)
            Warn(
                WarningKind.Extrapolation,
                $"From step {far + 1} the forecast is over {Far} times the largest value. It holds only if the trend does: "
                    + $"prefer a shorter horizon."
            );
    }

    private static string Spikes(Timeline? times, int[] indices)
    {
        string[] names = Array.ConvertAll(indices, index => times?.DateAt(index) ?? InvariantText.Of($"{index + 1}"));
        bool isDated = times?.DateAt(0) is not null;
        string some = isDated ? "The values of" : "Values";
        return names.Length switch
        {
            1 => $"{(isDated ? "The value of" : "Value")} {names[0]} is an isolated spike, and was pulled in to its neighbours.",
            <= SpikesNamed => $"{some} {Phrases.Listed(names)} are isolated spikes, and were pulled in to their neighbours.",
            _ => InvariantText.Of(
                $"{names.Length} isolated spikes were pulled in to their neighbours; the last are {some.ToLowerInvariant()} "
                    + $"{Phrases.Listed(names[^SpikesNamed..])}."
            ),
        };
    }
}
