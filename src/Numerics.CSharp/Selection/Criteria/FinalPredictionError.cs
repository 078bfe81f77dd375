namespace ArSelect.Selecting;

/// <summary>FPE: σ̂²(k)·(r + p)/(r − p) for r rows and p regressors.</summary>
internal sealed class FinalPredictionError() : Criterion("fpe", CriterionFamily.CorrectedInformation, 2)
{
    internal override Choice Choose(Evidence evidence) => evidence.Minimise(ScoreScale.Variance, k =>
        {
            double r = evidence.Scored.Rows(k),
                p = k + evidence.Terms;
            return evidence.Scored.Variance(k) * (r + p) / (r - p);
        });
}
