using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>Errors that are normal, or Student's t where the convention allows for the error of the estimates.</summary>
/// <param name="equation">The one-step model, which says how the steps' errors hang together.</param>
/// <param name="moments">The forecasts: its own, or those of a predictor for each step.</param>
internal sealed class NormalPredictive(Equation equation, Moments moments) : ChainPredictive(equation.Sample.Options)
{
    public NormalPredictive(Equation equation, int horizon)
        : this(equation, equation.Forecast(horizon)) { }

    private bool IsPlugIn => equation.Sample.Options.IsPlugIn;

    private ErrorPaths Errors =>
        field ??= new(equation.Chain, Math.Sqrt(equation.Fit.ErrorVariance) * equation.Unit, moments.Errors);

    /// <summary>Student's t brought back from a logarithm has no mean, so these are the means of normal errors.</summary>
    public override double[] Means() =>
        IsMedian
            ? [.. moments.Means.Zip(moments.Errors, (mean, error) => BackMean.Of(Transform, mean, error, Bounds))]
            : moments.Means;

    public override double[] Path(long seed, int index)
    {
        var random = new RandomStream(seed, index);
        double factor = IsPlugIn || moments.Freedom is not null ? 1 : random.StudentFactor(equation.Fit.DegreesOfFreedom);
        double[] path = Errors.Draw(ref random);
        for (int h = 0; h < path.Length; h++)
        {
            // Each step's factor is drawn from the same numbers, so that the steps widen together.
            var same = random;
            double own = moments.Freedom is null ? factor : same.StudentFactor(moments.Freedom[h]);
            path[h] = BroughtBack(moments.Means[h] + (own * path[h]));
        }

        return path;
    }

    public override ForecastStep? Sum(double level) =>
        IsMedian || moments.Freedom is not null
            ? null
            : ForecastStep.Around(moments.Means.Length, moments.Means.Sum(), Errors.OfSum(), HalfWidth(level));

    protected override ForecastStep[] TransformedSteps(double level)
    {
        double quantile = HalfWidth(level);
        var steps = new ForecastStep[moments.Means.Length];
        for (int h = 0; h < steps.Length; h++)
        {
            double own = moments.Freedom is null ? quantile : Kernels.Quantiles.Student(level, moments.Freedom[h]);
            steps[h] = ForecastStep.Around(h + 1, moments.Means[h], moments.Errors[h], own);
        }

        return steps;
    }

    protected override double[] TransformedMedians() => moments.Means;

    private double HalfWidth(double level) =>
        IsPlugIn ? Kernels.Quantiles.Normal(level) : Kernels.Quantiles.Student(level, equation.Fit.DegreesOfFreedom);
}
