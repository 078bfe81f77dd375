namespace ArSelect.Models;

/// <summary>Turns a mixture's candidates into the components of one forecast, and gives each its share of every step.</summary>
/// <param name="fit">The estimates.</param>
/// <param name="values">The series that the forecast follows.</param>
/// <param name="horizon">The number of steps after its last observed value.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Mixing(MixtureFit fit, MixtureValues values, int horizon, CancellationToken cancellation)
{
    private readonly Dictionary<(Transform, Adjustment?), Basis> bases = [];
    private readonly double[] widenings = Band.Along(fit.Bands, Array.ConvertAll(fit.Bands, band => band.Widening), horizon);
    private readonly double largest = values.Plain.Max();

    /// <summary>The weight of the candidates that were left out for running away.</summary>
    public double Runaway { get; private set; }

    /// <summary>
    /// The components. A logarithm whose forecast runs away is left out, and one whose interval grows absurd stops at that step.
    /// Only then are the reserves called on.
    /// </summary>
    /// <param name="reserves">The reserves that suit the series.</param>
    public Component[] Components(IEnumerable<Candidate> reserves)
    {
        Component[] all = [.. fit.Candidates.Select(ComponentOf).Where(component => component.Weights.Max() > 0)];
        if (Array.TrueForAll(all, component => SoundSteps(component) == horizon))
            return all;
        Runaway = all.Where(component => SoundSteps(component) == 0).Sum(component => component.Candidate.Weight);
        all = [.. all.Where(component => SoundSteps(component) > 0), .. reserves.Select(ComponentOf)];
        foreach (var component in all)
            component.Weights.AsSpan(SoundSteps(component)).Clear();
        for (int h = 0; h < horizon; h++)
            Normalise(all, h);
        return Array.FindAll(all, component => component.Weights.Max() > 0);
    }

    private void Normalise(Component[] components, int h)
    {
        double total = components.Sum(component => component.Weights[h]);
        if (!(total > 0))
            throw Require.Refusal(
                $"Within {horizon} steps every candidate of this model runs far beyond the data; it was fitted for a horizon of "
                    + $"{fit.Horizon}. Use a shorter horizon, or fit a new model with this one."
            );
        foreach (var component in components)
            component.Weights[h] /= total;
    }

    private int SoundSteps(Component component) =>
        component is StudentComponent own ? (own.RunsAway(largest) ? 0 : own.SoundSteps(largest)) : horizon;

    private Component ComponentOf(Candidate candidate)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] weights = Band.Along(fit.Bands, candidate.Weights, horizon);
        if (candidate.Discount is double discount)
            return new OwnPastComponent(candidate, new(values.Observed, discount)) { Weights = weights };
        var key = (candidate.Transform, candidate.Adjustment);
        if (!bases.TryGetValue(key, out var basis))
            basis = bases[key] = values.For(candidate.Transform, candidate.Adjustment, horizon);
        return candidate.Predict(basis, widenings, values.Range) with { Weights = weights };
    }
}
