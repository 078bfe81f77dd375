using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>Errors that are normal, or Student's t where the convention allows for the error of the estimates.</summary>
internal sealed class NormalPredictive(Equation equation, int horizon) : ChainPredictive(equation.Sample.Options.Transform)
{
    private readonly Moments moments = equation.Forecast(horizon);

    protected override ForecastStep[] TransformedSteps(double level)
    {
        double quantile = equation.Sample.Options.IsPlugIn
            ? Quantiles.Normal(level)
            : Quantiles.Student(level, equation.Fit.DegreesOfFreedom);
        var steps = new ForecastStep[moments.Means.Length];
        for (int h = 0; h < steps.Length; h++)
            steps[h] = ForecastStep.Around(h + 1, moments.Means[h], moments.Errors[h], quantile);
        return steps;
    }
}
