namespace ArSelect.Selecting;

/// <summary>AICc: log σ̂²(k) + (r + p)/(r − p − 2) for r rows and p regressors, and +∞ unless r > p + 2.</summary>
internal sealed class CorrectedAic() : Criterion("aicc", CriterionFamily.CorrectedInformation, 2)
{
    internal override Choice Choose(Evidence evidence) => evidence.Minimise(ScoreScale.LogVariance, k =>
        {
            double r = evidence.Scored.Rows(k),
                p = k + evidence.Terms;
            return r > p + 2 ? evidence.Scored.LogVariance(k) + ((r + p) / (r - p - 2)) : double.PositiveInfinity;
        });
}
