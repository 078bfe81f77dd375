using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>One chain of a mixture.</summary>
/// <param name="Name">How it prepares the series, in words.</param>
/// <param name="Chain">Its links and coefficients, in the mixture's unit.</param>
/// <param name="Noise">The size of its errors.</param>
/// <param name="Weight">Its share of the mixture.</param>
internal sealed record Candidate(string Name, Chain Chain, CandidateNoise Noise, double Weight)
{
    // Lighter candidates cannot move a forecast or the usual intervals.
    private const double Lightest = 1e-4;

    public Transform Transform => Chain.Preparation.Transform;

    public string? TimeDependence => Chain.Preparation.TimeDependence;

    /// <summary>
    /// Whether its forecasts can grow fast enough to leave the data far behind, as only those of logarithms do.
    /// </summary>
    public bool CanRunAway => Transform == Transform.Log;

    /// <summary>The candidates with their weights scaled to add up to 1.</summary>
    public static Candidate[] Normalised(IEnumerable<Candidate> candidates)
    {
        Candidate[] all = [.. candidates];
        double total = all.Sum(candidate => candidate.Weight);
        return Array.ConvertAll(all, candidate => candidate with { Weight = candidate.Weight / total });
    }

    /// <summary>Those of some candidates that have a share of their total weight to speak of, the heaviest first.</summary>
    public static Candidate[] Weighty(IEnumerable<Candidate> candidates)
    {
        Candidate[] all = [.. candidates.Where(candidate => candidate.Weight > 0)];
        double total = all.Sum(candidate => candidate.Weight);
        return [.. all.Where(candidate => candidate.Weight / total >= Lightest).OrderByDescending(candidate => candidate.Weight)];
    }

    /// <summary>Raises transformed forecasts to the transform of zero, where there is one.</summary>
    public static void StopAtZero(Transform transform, Span<double> forecasts)
    {
        if (transform.Apply(0) is var zero && double.IsFinite(zero))
            Vectors.Clamp(forecasts, zero, double.PositiveInfinity);
    }

    /// <summary>The distribution of the values that follow some, of which the first is at a given time.</summary>
    /// <param name="values">At least as many values as the chain reads.</param>
    /// <param name="time">The time of the first.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="nonNegative">Whether a forecast below zero is raised to it.</param>
    public Component Predict(double[] values, long time, int horizon, bool nonNegative)
    {
        long next = time + values.Length;
        var (levels, series, _) = Chain.Preparation.Apply(Transform.Of(values[^Chain.Reach..]), next - Chain.Reach);
        var centres = new double[horizon];
        Chain.Forecast(levels, series, next, centres);
        if (nonNegative)
            StopAtZero(Transform, centres);
        return new(this, centres, Noise.Scales(Chain, horizon));
    }

    /// <summary>The one-step errors of the last few of some values, each over its standard deviation.</summary>
    public double[] StandardisedErrors(double[] values, long time, int count)
    {
        int read = count + Chain.Reach;
        double[] errors = Chain.Errors(Transform.Of(values[^read..]), time + values.Length - read);
        Vectors.Standardise(errors, 0, 1 / Math.Sqrt(Noise.Variance), errors);
        return errors;
    }
}
