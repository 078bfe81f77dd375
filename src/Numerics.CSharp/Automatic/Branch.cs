using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>What one origin knows, on a branch's scale.</summary>
/// <param name="Length">The length of its past.</param>
/// <param name="Values">At least so many values, with the gaps filled from that past alone.</param>
/// <param name="Effects">The effects that were estimated from that past, from time 0 on; empty if there are none.</param>
internal readonly record struct TrialPast(int Length, double[] Values, double[] Effects);

/// <summary>One way of preparing a series, on which all the proposals are tried.</summary>
/// <param name="Transform">The transform.</param>
/// <param name="Adjustment">What is taken out after it, as estimated from the whole series; null for nothing.</param>
/// <param name="Pasts">What each origin knows.</param>
internal sealed record Branch(Transform Transform, Adjustment? Adjustment, TrialPast[] Pasts)
{
    /// <summary>What is taken out, in words that start a candidate's name.</summary>
    public string Words { get; init; } = "";

    /// <summary>The factor on its candidates' weights before any errors are seen.</summary>
    public double Prior { get; init; } = 1;

    /// <summary>The branches that take nothing out, one for each transform.</summary>
    public static Branch[] Plain(MixtureValues values, Transform[] transforms, Origins origins)
    {
        if (!values.Observed.Contains(double.NaN))
            return Array.ConvertAll(transforms, transform =>
            {
                double[] all = transform.Of(values.Plain);
                return new Branch(transform, null, Array.ConvertAll(origins.Lengths, length => new TrialPast(length, all, [])));
            });
        double[] known = Targets(values);
        double[][] pasts = Array.ConvertAll(origins.Lengths, length => SeasonalFill.Of(known[..length], values.FillPeriods));
        Branch Of(Transform transform) =>
            new(transform, null, Array.ConvertAll(pasts, past => new TrialPast(past.Length, transform.Of(past), [])));
        return Array.ConvertAll(transforms, Of);
    }

    /// <summary>The values with their spikes pulled in, and NaN at the gaps, which are never targets.</summary>
    public static double[] Targets(MixtureValues values) =>
        [.. values.Plain.Zip(values.Observed, (value, observed) => double.IsNaN(observed) ? observed : value)];
}
