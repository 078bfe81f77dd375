namespace ArSelect.Selecting;

/// <summary>IC_P (1.8), with P any function of the sample size.</summary>
internal sealed class PenaltyCriterion(string name, Func<double, double> penalty, Criterion? partner = null)
    : OwnCriterion(name, partner ?? (object)penalty)
{
    /// <summary>P_n.</summary>
    public double PenaltyAt(double n) =>
        At(n, penalty) is var value && value > 0 && double.IsFinite(value)
            ? value
            : throw Require.Refusal($"The penalty of '{this}' is {value:G4} at n = {n}; it must be positive and finite.");

    internal override Choice Choose(Evidence evidence) => InformationCriterion.Choose(evidence, PenaltyAt(evidence.PenaltyCount));
}
