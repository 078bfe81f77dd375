using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Simulation;

/// <summary>
/// Makes the forecasts of a study's predictors from one path after another, in the order of <see cref="CellTotals"/>.
/// </summary>
internal sealed class StudyPredictors(Study study, int sampleSize, int fixedPredictors, Work work)
{
    private readonly Criterion[] criteria = [study.Baseline, .. study.Criteria];
    private readonly ArOptions options = study.CandidatesAt(sampleSize);
    private readonly double[] forecasts = new double[1 + study.Criteria.Count + fixedPredictors];
    private readonly double[] common = new double[fixedPredictors];

    /// <summary>Refuses a study whose direct predictors cannot be fitted at some sample size.</summary>
    public static void Validate(Study study)
    {
        if (!study.HasDirect)
            return;
        MultistepLimits.Validate(study.CandidatesAt(study.SampleSizes[0]), study.Horizon);
        if (study.Multistep == Multistep.Ape)
            MultistepLimits.RequireApe(study.Criteria);
        int Longest(int n) => study.Criteria.Min(criterion => MultistepLimits.Longest(study.CandidatesAt(n), n, criterion));
        var (longest, n) = study.SampleSizes.Min(n => (Longest(n), n));
        if (study.Horizon > longest)
            throw Require.Refusal(
                $"The horizon is {study.Horizon}, and at n = {n} these multistep predictors reach step {longest}. Use a "
                    + $"horizon of {longest} or less, a larger n or a smaller maximum order."
            );
    }

    /// <summary>Every predictor's forecast, in an array that the next call overwrites.</summary>
    /// <param name="path">What the predictors are fitted to.</param>
    /// <param name="past">The last values of the series to predict, which may be overwritten.</param>
    /// <param name="counts">Gains one at each criterion's choice.</param>
    public double[] Forecast(double[] path, double[] past, long[] counts)
    {
        using var evidence = SeriesEvidence.Of(path, options, criteria, work);
        if (study.Horizon == 1)
            NextValue(evidence, past, counts);
        else
            LaterValue(evidence, path, past, counts);
        return forecasts;
    }

    private void NextValue(SeriesEvidence evidence, double[] past, long[] counts)
    {
        var scaling = evidence.Design.Series.Scaling;
        var byOrder = forecasts.AsSpan(criteria.Length);
        Vectors.Standardise(past, scaling.Shift, 1 / scaling.Unit, past);
        evidence.Forecasts(past, byOrder);
        for (int c = 0; c < criteria.Length; c++)
        {
            var choice = criteria[c].Choose(evidence);
            if (choice.Weights is not null)
                evidence.CommonForecasts(past, common);
            else if (c > 0)
                counts[((c - 1) * fixedPredictors) + choice.Order]++;
            forecasts[c] = choice.Forecast(choice.Weights is null ? byOrder : common);
        }

        foreach (ref double forecast in forecasts.AsSpan())
            forecast = scaling.Undo(forecast);
    }

    /// <summary>These are the fits and the forecasts that a model makes, so that the study measures what users get.</summary>
    private void LaterValue(SeriesEvidence evidence, double[] path, double[] past, long[] counts)
    {
        int orders = evidence.MaxOrder + 1;
        Recipe[] byOrder = [.. Enumerable.Range(0, orders).Select(order => new Recipe(null, order))];
        (Multistep Rule, Recipe Recipe)[] all =
        [
            .. criteria.Select((criterion, c) => (c == 0 ? Multistep.PlugIn : RuleOf(criterion), new Recipe(criterion, null))),
            .. byOrder.Select(recipe => (Multistep.PlugIn, recipe)),
            .. study.HasDirect ? byOrder.Select(recipe => (Multistep.Direct, recipe)) : [],
        ];
        var fits = new MultistepEvidence(Sample.Of(new(path), options), evidence, study.Horizon, study.Horizon, work).Fit(
            study.Horizon,
            all
        );
        var latest = Sample.Of(new(past), options, null, start: sampleSize - past.Length);
        foreach (var (p, (method, fit)) in fits.Index())
        {
            bool isDirect = method == Multistep.Direct;
            forecasts[p] = isDirect
                ? new DirectEquation(fit, study.Horizon, latest).Mean()
                : new Equation(fit, latest).Means(study.Horizon)[^1];
            if (p > 0 && p < criteria.Length && !criteria[p].Equals(Criterion.Average))
                counts[((p - 1) * fixedPredictors) + (isDirect ? orders : 0) + fit.Order]++;
        }
    }

    private Multistep RuleOf(Criterion criterion) =>
        study.Multistep == Multistep.Ape && criterion.Family != CriterionFamily.Ape ? Multistep.PlugIn : study.Multistep;
}
