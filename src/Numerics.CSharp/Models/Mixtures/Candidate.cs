using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>One chain of a mixture.</summary>
/// <param name="Name">How it prepares the series, in words.</param>
/// <param name="Chain">Its links and coefficients, in the mixture's unit.</param>
/// <param name="Noise">The size of its errors.</param>
/// <param name="Weights">Its share of the mixture in each <see cref="Band"/>.</param>
internal sealed record Candidate(string Name, Chain Chain, CandidateNoise Noise, double[] Weights)
{
    // Lighter candidates cannot move a forecast or the usual intervals.
    private const double Lightest = 1e-4;

    /// <summary>What is taken out of the series before the chain sees it, if anything is.</summary>
    public Adjustment? Adjustment { get; init; }

    /// <summary>If it forecasts by the series' own past values, the share of the next one that each counts for.</summary>
    public double? Discount { get; init; }

    /// <summary>Its share of the first steps.</summary>
    public double Weight => Weights[0];

    public Transform Transform => Chain.Preparation.Transform;

    public string? TimeDependence =>
        Adjustment is { Effects.NeedDates: true } ? "effects of the calendar" : Chain.Preparation.TimeDependence;

    /// <summary>
    /// Whether its forecasts can grow fast enough to leave the data far behind, as only those of logarithms do.
    /// </summary>
    public bool CanRunAway => Transform == Transform.Log;

    /// <summary>The candidates with their weights scaled to add up to 1 in each band.</summary>
    public static Candidate[] Normalised(IEnumerable<Candidate> candidates)
    {
        Candidate[] all = [.. candidates];
        double[] totals = [.. Enumerable.Range(0, all[0].Weights.Length).Select(band => all.Sum(each => each.Weights[band]))];
        double[] Shares(double[] weights) => [.. weights.Zip(totals, (weight, total) => total > 0 ? weight / total : 0)];
        return Array.ConvertAll(all, candidate => candidate with { Weights = Shares(candidate.Weights) });
    }

    /// <summary>
    /// Those of some candidates that have a share of their total weight to speak of, the heaviest first. Each keeps its weight
    /// only in the bands where it does, so that no band depends on the later ones.
    /// </summary>
    public static Candidate[] Weighty(IEnumerable<Candidate> candidates)
    {
        Candidate[] all = [.. candidates];
        Candidate Kept(Candidate candidate, Candidate shares) =>
            candidate with { Weights = [.. candidate.Weights.Zip(shares.Weights, (own, share) => share >= Lightest ? own : 0)] };
        var kept = all.Length > 0 ? all.Zip(Normalised(all), Kept) : [];
        return [.. kept.Where(candidate => candidate.Weights.Max() > 0).OrderByDescending(candidate => candidate.Weight)];
    }

    /// <summary>Raises transformed forecasts to the transform of zero, where there is one and they stop there.</summary>
    public static void StopAtZero(Transform transform, Bounds range, Span<double> forecasts)
    {
        if (range.Low >= 0 && transform.Apply(0) is var zero && double.IsFinite(zero))
            Vectors.Clamp(forecasts, zero, double.PositiveInfinity);
    }

    /// <summary>The distribution of the values that follow some.</summary>
    /// <param name="basis">At least as many values as the chain reads.</param>
    /// <param name="widenings">The factor on the scale of each step.</param>
    /// <param name="range">The range of the values.</param>
    public StudentComponent Predict(Basis basis, double[] widenings, Bounds range)
    {
        long next = basis.Time + basis.Values.Length;
        var (levels, series, _) = Chain.Preparation.Apply(basis.Values.AsSpan(^Chain.Reach..), next - Chain.Reach);
        var centres = new double[widenings.Length];
        Chain.Forecast(levels, series, next, centres);
        if (basis.Effects.Length > 0)
            Vectors.AddScaled(centres, 1, basis.Effects);
        StopAtZero(Transform, range, centres);
        double[] scales = Noise.Scales(Chain, centres.Length);
        for (int h = 0; h < scales.Length; h++)
            scales[h] = widenings[h] * (h < basis.Doubts.Length ? double.Hypot(scales[h], basis.Doubts[h]) : scales[h]);
        return new(this, centres, scales) { Shock = widenings[0] * Math.Sqrt(Noise.Variance) };
    }

    /// <summary>The one-step errors of the last few of some values, each over its standard deviation.</summary>
    public double[] StandardisedErrors(Basis basis, int count)
    {
        double[] errors = basis.Errors(Chain, count);
        Vectors.Standardise(errors, 0, 1 / Math.Sqrt(Noise.Variance), errors);
        return errors;
    }
}
