using ArSelect.Kernels;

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

    /// <summary>For each step, the weight of the candidates that had run away by then; empty if none did.</summary>
    public double[] Runaways { get; private set; } = [];

    /// <summary>
    /// The components. A logarithm is left out from the step at which it runs away, and from there the reserves are called on.
    /// </summary>
    /// <param name="reserves">The reserves that suit the series.</param>
    public Component[] Components(IEnumerable<Candidate> reserves)
    {
        Component[] all = [.. fit.Candidates.Select(ComponentOf).Where(component => component.Weights.Max() > 0)];
        int[] ends = Array.ConvertAll(all, component => (component as StudentComponent)?.SoundSteps(largest) ?? horizon);

        // Growth that most of the weight expects would collapse at that step, so it is not begun.
        bool Outgrows(Component component) => (component as StudentComponent)?.Outgrows(largest) ?? false;
        if (all.Where(Outgrows).Sum(component => component.Candidate.Weight) > 0.5)
            ends = [.. all.Zip(ends, (component, end) => Outgrows(component) ? 0 : end)];
        int first = ends.Min();
        if (first == horizon)
            return all;
        Runaways = new double[horizon];
        foreach (var (component, end) in all.Zip(ends))
        {
            Vectors.AddScaled(Runaways.AsSpan(end), 1, component.Weights.AsSpan(end));
            component.Weights.AsSpan(end).Clear();
        }

        Component[] called = [.. reserves.Select(ComponentOf)];
        Array.ForEach(called, component => component.Weights.AsSpan(0, first).Clear());
        all = [.. all, .. called];
        for (int h = first; h < horizon; h++)
            Normalise(all, h);
        return Array.FindAll(all, component => component.Weights.Max() > 0);
    }

    private void Normalise(Component[] components, int h)
    {
        double total = components.Sum(component => component.Weights[h]);
        if (!(total > 0))
            throw Require.Refusal(
                $"Within {h + 1} steps every candidate of this model runs far beyond the data; it was fitted for a horizon of "
                    + $"{fit.Horizon}. Use a shorter horizon, or fit a new model with this one."
            );
        foreach (var component in components)
            component.Weights[h] /= total;
    }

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
