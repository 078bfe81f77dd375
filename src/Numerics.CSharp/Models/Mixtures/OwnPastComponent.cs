using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>A forecast that gives every step the distribution of the series' own past.</summary>
internal sealed record OwnPastComponent(Candidate Candidate, OwnPast Past) : Component(Candidate)
{
    public override double Quantile(int h, double probability, double student) => Past.Quantile(probability);

    public override (double Probability, double Density) Distribution(int h, double transformed) =>
        (Past.Probability(transformed), 0);

    public override (double Median, double Spread) Summary(int h) => (Past.Quantile(0.5), Past.Deviation);

    public override double Mean(int h, Bounds range) => Past.Mean;

    public override double[] Path(ref RandomStream random) => Past.Path(Weights.Length, ref random);
}
