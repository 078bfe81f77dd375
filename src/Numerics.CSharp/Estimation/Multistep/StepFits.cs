using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>A predictor for each step from 1 on.</summary>
/// <param name="Rule">How their methods were decided: direct throughout, or by APE.</param>
/// <param name="Steps">The predictors.</param>
internal sealed record StepFits(Multistep Rule, StepFit[] Steps)
{
    /// <summary>How many of the last values, after the differences, some step reads.</summary>
    public int Order => Steps.Max(step => step.Fit.Order);

    /// <summary>The predictors of steps 1 to a horizon that each of some rules and recipes gives.</summary>
    public static StepFits[] Of(MultistepEvidence evidence, int horizon, (Multistep Rule, Recipe Recipe)[] wanted)
    {
        StepFit[][] byStep = [.. Enumerable.Range(1, horizon).Select(step => evidence.Fit(step, wanted))];
        return [.. wanted.Select((each, i) => new StepFits(each.Rule, Array.ConvertAll(byStep, fits => fits[i])))];
    }

    /// <summary>A warning for each regressor whose effect some of the first steps need, and could not estimate.</summary>
    public IEnumerable<ArWarning> DoubtsWithin(Sample sample, int horizon) =>
        from each in Steps[..horizon].Index()
        where each.Item.Method == Multistep.Direct && each.Index > 0 && sample.Regressors.Length > 0
        from regressor in new DirectEquation(each.Item.Fit, each.Index + 1, sample).UnknownEffects()
        group InvariantText.Of($"{each.Index + 1}") by regressor.Name into steps
        select new ArWarning(
            WarningKind.Extrapolation,
            $"The direct forecast lacks the effect of '{steps.Key}' at step {Phrases.Some([.. steps], 5)}: it did not vary by "
                + $"itself over that step's targets, which start later. Use a smaller maximum order, or the plug-in forecast."
        );

    /// <summary>Forecasts of the first steps.</summary>
    /// <param name="oneStep">The one-step model, at the end of the series to forecast.</param>
    /// <param name="fitted">The sample that all were fitted to.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Moments Forecast(Equation oneStep, Sample fitted, int horizon, CancellationToken cancellation)
    {
        if (horizon > Steps.Length)
            throw Require.Refusal(
                $"The model has a predictor for each step up to {Steps.Length}, and {horizon} are needed. Use a shorter "
                    + $"horizon, or fit it again for a longer one."
            );
        var sample = oneStep.Sample;
        sample.RequireFuture(horizon);
        var means = new double[horizon];
        var errors = new double[horizon];
        var freedom = new double[horizon];
        Dictionary<int, Moments> plugIns = [];
        foreach (var (h, (method, fit)) in Steps[..horizon].Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (method == Multistep.Direct && h > 0)
            {
                var direct = new DirectEquation(fit, h + 1, sample);
                means[h] = direct.Mean();
                (errors[h], freedom[h]) = direct.Uncertainty(fitted, oneStep);
                continue;
            }

            if (!plugIns.TryGetValue(fit.Order, out var plugIn))
                plugIns[fit.Order] = plugIn = new Equation(fit, sample).Forecast(Rule == Multistep.Direct ? 1 : horizon);
            (means[h], errors[h], freedom[h]) = (plugIn.Means[h], plugIn.Errors[h], fit.DegreesOfFreedom);
        }

        return new(means, errors) { Freedom = freedom };
    }
}
