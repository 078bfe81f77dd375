namespace ArSelect.Selecting;

/// <summary>APE_δ (1.5) with the δ_n that is an information criterion's partner under (4.8).</summary>
internal sealed class DeltaCriterion(string name, Func<double, double> delta, Criterion partner) : OwnCriterion(name, partner)
{
    /// <summary>δ_n, strictly between 0 and 1.</summary>
    public double DeltaAt(double n) => delta(n);

    internal override int? FirstStage(int n) => ApeCriterion.StageOf(n, DeltaAt(n));

    internal override Choice Choose(Evidence evidence) => ApeCriterion.Choose(evidence, this);
}
