using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>A predictor for each step from 1 on.</summary>
/// <param name="Rule">How their methods were decided: direct throughout, or by APE.</param>
/// <param name="Steps">The predictors.</param>
internal sealed record StepFits(Multistep Rule, StepFit[] Steps)
{
    // So many origins give the correlations between steps to about 0.03.
    private const int MostOrigins = 1000;

    /// <summary>How many of the last values, after the differences, some step reads.</summary>
    public int Order => Steps.Max(step => step.Fit.Order);

    /// <summary>The predictors of steps 1 to a horizon that each of some rules and recipes gives.</summary>
    public static StepFits[] Of(MultistepEvidence evidence, int horizon, (Multistep Rule, Recipe Recipe)[] wanted)
    {
        StepFit[][] byStep = [.. Enumerable.Range(1, horizon).Select(step => evidence.Fit(step, wanted))];
        return [.. wanted.Select((each, i) => new StepFits(each.Rule, Array.ConvertAll(byStep, fits => fits[i])))];
    }

    /// <summary>Some steps in words, as in "steps 3, 4 and 5".</summary>
    public static string Named(int[] steps) =>
        $"step{(steps.Length > 1 ? "s" : "")} {Phrases.Some([.. steps.Select(step => InvariantText.Of($"{step}"))], 4)}";

    /// <summary>Reasons to doubt the predictors of the later steps.</summary>
    /// <param name="limit">The largest order allowed, if reaching it is news; otherwise null.</param>
    public IEnumerable<ArWarning> Warnings(int? limit)
    {
        int[] Where(Func<StepFit, bool> test) => [.. Steps.Index().Where(each => test(each.Item)).Select(each => each.Index + 1)];
        if (Rule == Multistep.Direct && Where(step => step.Method == Multistep.PlugIn) is [_, ..] replaced)
            yield return new(
                WarningKind.NotUnique,
                $"At {Named(replaced)} the forecast is plug-in. A regressor does not vary by itself over the targets of a "
                    + $"direct regression there, so that could not estimate its effect."
            );
        if (Where(step => step.Fit.Order == limit) is [_, ..] highest)
            yield return new(
                WarningKind.OrderAtMaximum,
                $"At {Named(highest)} the order is {limit}, the largest allowed. A higher one may be better: raise the maximum "
                    + $"order if the series is long enough."
            );
    }

    /// <summary>Forecasts of the first steps.</summary>
    /// <param name="oneStep">The one-step model, at the end of the series to forecast.</param>
    /// <param name="fitted">The sample that all were fitted to.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="cancellation">Stops the work.</param>
    public StepForecast[] Forecast(Equation oneStep, Sample fitted, int horizon, CancellationToken cancellation)
    {
        if (horizon > Steps.Length)
            throw Require.Refusal(
                $"The model has a predictor for each step up to {Steps.Length}, and {horizon} are needed. Use a shorter "
                    + $"horizon, or fit it again for a longer one."
            );
        var sample = oneStep.Sample;
        sample.RequireFuture(horizon);
        Dictionary<int, Moments> plugIns = [];
        StepForecast Of(StepFit step, int h)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step.Method == Multistep.Direct && h > 0)
                return new DirectEquation(step.Fit, h + 1, sample).Forecast(fitted, oneStep);
            if (!plugIns.TryGetValue(step.Fit.Order, out var plugIn))
                plugIns[step.Fit.Order] = plugIn = new Equation(step.Fit, sample).Forecast(horizon);
            return new(plugIn.Means[h], plugIn.Errors[h], step.Fit.DegreesOfFreedom);
        }

        return [.. Steps[..horizon].Select(Of)];
    }

    /// <summary>
    /// Each of the first steps' errors within the fitted sample, from origins that they all share. A step's are scaled to a sum
    /// of squares of 1, unless all are zero.
    /// </summary>
    public double[][] PastErrors(Sample fitted, int horizon)
    {
        int first = fitted.Series.Length - Steps[0].Fit.Rows;
        int count = Steps[0].Fit.Rows - horizon + 1;
        int kept = Math.Min(count, MostOrigins);
        int[] origins = [.. Enumerable.Range(0, kept).Select(i => (int)((long)i * count / kept))];
        double[] ErrorsOf(StepFit step, int h)
        {
            if (step.Method == Multistep.Direct && h > 0)
            {
                double[] all = new DirectEquation(step.Fit, h + 1, fitted).Residuals();
                return Array.ConvertAll(origins, origin => all[origin]);
            }

            // A plug-in error is the one-step errors since its origin, each times its ψ weight.
            var equation = new Equation(step.Fit, fitted);
            double[] shocks = equation.Residuals(first);
            double[] weights = [.. equation.Chain.Psi(h + 1).Reverse()];
            return Array.ConvertAll(origins, origin => Vectors.Dot(weights, shocks.AsSpan(origin)));
        }

        double[][] errors = [.. Steps[..horizon].Select(ErrorsOf)];
        foreach (double[] own in errors)
            Vectors.Standardise(own, 0, Vectors.Dot(own, own) is > 0 and double size ? 1 / Math.Sqrt(size) : 0, own);
        return errors;
    }
}
