namespace ArSelect.Selecting;

/// <summary>S_n/N of (2.15): (1 + P·k/N)·σ̂²(k).</summary>
internal sealed class ShibataCriterion(Rate? penalty)
    : Criterion(penalty is null ? "shibata" : $"shibata:{penalty}", CriterionFamily.Shibata, penalty ?? 2)
{
    internal override Choice Choose(Evidence evidence)
    {
        double perLag = evidence.Penalty(Penalty!) / evidence.Common.Rows(evidence.MaxOrder);
        return evidence.Minimise(ScoreScale.Variance, k => (1 + (perLag * k)) * evidence.Scored.Variance(k));
    }
}
