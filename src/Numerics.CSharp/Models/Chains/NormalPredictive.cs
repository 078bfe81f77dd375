using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>Errors that are normal, or Student's t where the convention allows for the error of the estimates.</summary>
internal sealed class NormalPredictive(Equation equation, int horizon) : ChainPredictive(equation.Sample.Options)
{
    private readonly Moments moments = equation.Forecast(horizon);

    private bool IsPlugIn => equation.Sample.Options.IsPlugIn;

    private ErrorPaths Errors =>
        field ??= new(equation.Chain, Math.Sqrt(equation.Fit.ErrorVariance) * equation.Unit, moments.Errors);

    public override double[] Means() => MeansOf(moments);

    public override double[] Path(long seed, int index)
    {
        var random = new RandomStream(seed, index);
        double factor = IsPlugIn ? 1 : random.StudentFactor(equation.Fit.DegreesOfFreedom);
        return [.. moments.Means.Zip(Errors.Draw(ref random), (mean, error) => BroughtBack(mean + (factor * error)))];
    }

    public override ForecastStep? Sum(double level) =>
        IsMedian ? null : ForecastStep.Around(horizon, moments.Means.Sum(), Errors.OfSum(), HalfWidth(level));

    protected override ForecastStep[] TransformedSteps(double level)
    {
        double quantile = HalfWidth(level);
        var steps = new ForecastStep[moments.Means.Length];
        for (int h = 0; h < steps.Length; h++)
            steps[h] = ForecastStep.Around(h + 1, moments.Means[h], moments.Errors[h], quantile);
        return steps;
    }

    protected override double[] TransformedMedians() => moments.Means;

    private double HalfWidth(double level) =>
        IsPlugIn ? Kernels.Quantiles.Normal(level) : Kernels.Quantiles.Student(level, equation.Fit.DegreesOfFreedom);
}
