using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>The distribution of steps that have a predictor each: Student's t, with each step's own degrees of freedom.</summary>
internal sealed class MultistepPredictive : ChainPredictive
{
    // With fewer origins for each step, the past errors say too little about how the steps hang together.
    private const int LeastOriginsPerStep = 5;

    private readonly Equation oneStep;
    private readonly StepForecast[] steps;
    private readonly Moments moments;
    private readonly Lazy<double[][]> pastErrors;

    /// <param name="fits">The predictors.</param>
    /// <param name="oneStep">The one-step model, at the end of the series to forecast.</param>
    /// <param name="fitted">The sample that all were fitted to.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MultistepPredictive(StepFits fits, Equation oneStep, Sample fitted, int horizon, CancellationToken cancellation)
        : base(oneStep.Sample.Options)
    {
        this.oneStep = oneStep;
        steps = fits.Forecast(oneStep, fitted, horizon, cancellation);
        moments = new([.. steps.Select(step => step.Mean)], [.. steps.Select(step => step.Error)]);
        pastErrors = new(() => fits.PastErrors(fitted, horizon));
    }

    private ErrorPaths ByModel =>
        field ??= new(oneStep.Chain, Math.Sqrt(oneStep.Fit.ErrorVariance) * oneStep.Unit, moments.Errors);

    public override double[] Means() => MeansOf(moments);

    public override double[] Path(long seed, int index)
    {
        var random = new RandomStream(seed, index);
        double[] path =
            pastErrors.Value[0].Length >= LeastOriginsPerStep * steps.Length ? LikeThePast(ref random) : ByModel.Draw(ref random);
        for (int h = 0; h < path.Length; h++)
        {
            // Each step's factor is drawn from the same numbers, so that the steps widen together.
            var same = random;
            path[h] = BroughtBack(steps[h].Mean + (same.StudentFactor(steps[h].Freedom) * path[h]));
        }

        return path;
    }

    public override IEnumerable<ArWarning> WarningsOf(ForecastStep[] shown)
    {
        int[] unsure = [.. steps.Index().Where(each => each.Item.IsMostlyEstimation).Select(each => each.Index + 1)];
        if (unsure.Length == 0)
            return base.WarningsOf(shown);
        var warning = new ArWarning(
            WarningKind.Extrapolation,
            $"At {StepFits.Named(unsure)}, the direct forecast errs more by its own estimates than by the noise to come: its "
                + $"regression has few rows for so long a step, or none like the last values. The plug-in forecast is likely to "
                + $"be better."
        );
        return base.WarningsOf(shown).Append(warning);
    }

    protected override ForecastStep[] TransformedSteps(double level) =>
        [
            .. steps.Select(
                (step, h) => ForecastStep.Around(h + 1, step.Mean, step.Error, Kernels.Quantiles.Student(level, step.Freedom))
            ),
        ];

    protected override double[] TransformedMedians() => moments.Means;

    /// <summary>Normal errors with the past errors' correlations: one random sum over the origins serves every step.</summary>
    private double[] LikeThePast(ref RandomStream random)
    {
        var weights = new double[pastErrors.Value[0].Length];
        random.Fill(weights, Noise.Gaussian);
        return [.. pastErrors.Value.Zip(steps, (errors, step) => step.Error * Vectors.Dot(errors, weights))];
    }
}
