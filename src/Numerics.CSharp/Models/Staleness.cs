using ArSelect.Kernels;
using MathNet.Numerics;

namespace ArSelect.Models;

/// <summary>A model's latest one-step errors, each over the standard deviation that the model gives it.</summary>
/// <param name="Values">The errors, oldest first; NaN at a gap.</param>
/// <param name="Freedom">The degrees of freedom of that standard deviation.</param>
/// <param name="Rows">How many values the model was fitted to. Its level is off by about 1/√Rows, in every error alike.</param>
internal sealed record StandardisedErrors(double[] Values, double Freedom, int Rows);

/// <summary>
/// Tells when a model no longer fits the values that it is applied to. The last few errors are tested, and then ever more of
/// them, for a mean away from zero and for a variance above one. A departure must be both beyond chance and large enough to
/// matter.
/// </summary>
internal static class Staleness
{
    /// <summary>Older errors say little about the next forecast.</summary>
    public const int MostJudged = 32;

    private const int ShortestWindow = 4;

    // The nominal chance that one test alarms for a sound model. There are up to nine, which overlap.
    private const double Chance = 0.001;

    // One outlier in the past is no reason to refit, so no error counts as more than this many standard deviations.
    private const double Cap = 3.5;

    // The least departures that matter. At these, a 95% interval covers 83% and 81%.
    private const double LeastBias = 1;
    private const double LeastRatio = 1.5;

    // The last error has no later ones to confirm it, and real errors have heavy tails, so alone it must be this large.
    private const double LeastAlone = 5;

    /// <summary>The warning, if the errors earn one.</summary>
    public static ArWarning? Of(StandardisedErrors errors)
    {
        double[] known = Array.FindAll(errors.Values, error => !double.IsNaN(error));
        if (known.Length == 0)
            return null;
        for (int window = MostJudged; window >= ShortestWindow; window /= 2)
        {
            if (known.Length > 1 && Departure(known[^Math.Min(window, known.Length)..], errors) is string departure)
                return Warning(departure);
        }

        double last = known[^1];
        return Math.Abs(last) >= LeastAlone && IsBeyondChance(last * last, 1, errors.Freedom)
            ? Warning(InvariantText.Of($"the last lies {Size(last)} standard errors {Side(last)} its one-step forecast"))
            : null;
    }

    /// <summary>How some errors depart from the model, in words; null if they do not.</summary>
    private static string? Departure(double[] window, StandardisedErrors errors)
    {
        int count = window.Length;
        double[] capped = [.. window];
        Vectors.Clamp(capped, -Cap, Cap);
        double bias = Vectors.Mean(capped);
        double biasVariance = (1.0 / count) + (1.0 / errors.Rows);
        if (Math.Abs(bias) >= LeastBias && IsBeyondChance(bias * bias / biasVariance, 1, errors.Freedom))
        {
            double mean = Vectors.Mean(window);
            return InvariantText.Of(
                $"the last {count} lie on average {Size(mean)} standard errors {Side(mean)} its one-step forecasts"
            );
        }

        double variance = Vectors.Dot(capped, capped) / count;
        if (variance < LeastRatio * LeastRatio || !IsBeyondChance(variance, count, errors.Freedom))
            return null;
        double ratio = Math.Sqrt(Vectors.Dot(window, window) / count);
        return InvariantText.Of($"its errors on the last {count} are {Size(ratio)} times as large as it allows for");
    }

    /// <summary>Whether a ratio of variances lies in the far tail of the F distribution.</summary>
    private static bool IsBeyondChance(double ratio, int count, double freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2, count / 2.0, freedom / (freedom + (count * ratio))) < Chance;

    // A model of a series that never moved has no real yardstick.
    private static string Size(double errors) =>
        Math.Abs(errors) > 1000 ? "over 1000" : InvariantText.Of($"{Math.Abs(errors):0.#}");

    private static string Side(double error) => error > 0 ? "above" : "below";

    private static ArWarning Warning(string departure) =>
        new(
            WarningKind.StaleModel,
            $"The model does not fit the new values: {departure}. Its forecasts and intervals may be far off. Check those "
                + $"values, or fit a new model to this series."
        );
}
