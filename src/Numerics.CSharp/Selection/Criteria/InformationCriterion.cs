namespace ArSelect.Selecting;

/// <summary>IC_P (1.8): log σ̂²(k) + P(c)·k/c.</summary>
internal sealed class InformationCriterion(string name, Rate penalty, Rate? statsmodelsPenalty = null)
    : Criterion(name, CriterionFamily.Information, penalty)
{
    internal override Choice Choose(Evidence evidence)
    {
        var rate = evidence.Options.Convention == Convention.Statsmodels ? statsmodelsPenalty ?? Penalty! : Penalty!;
        return Choose(evidence, evidence.Penalty(rate));
    }

    internal static Choice Choose(Evidence evidence, double penalty)
    {
        double perLag = penalty / evidence.PenaltyCount;
        var fits = evidence.Scored;
        return evidence.Minimise(ScoreScale.LogVariance, k => fits.LogVariance(k) + (perLag * k));
    }
}
