using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// Forecasts with prediction intervals. On the paper's convention the intervals allow for the error of the coefficients,
/// by the delta method, and use Student's t. On the others they are the normal plug-in intervals of R and statsmodels.
/// </summary>
public sealed class Forecast
{
    internal Forecast(Regression fit, int horizon, double level)
    {
        Validate(horizon, level);
        Level = level;
        double quantile = fit.IsPlugIn ? Quantiles.Normal(level) : Quantiles.Student(level, fit.DegreesOfFreedom);
        int order = fit.Lags.Length,
            size = fit.Coefficients.Length;
        double[] path = [.. fit.Series.AsSpan(^order..), .. new double[horizon]],
            psi = new double[horizon];
        var regressors = new double[size];

        // The gradient of a forecast in the coefficients obeys the forecast's own recursion: g_h = z_h + Σ φ_i g_{h−i}.
        // A ring holds the last k of them.
        var gradients = new double[fit.IsPlugIn ? 0 : Math.Min(order, horizon)][];
        var steps = new ForecastStep[horizon];
        double noise = 0;
        for (int h = 0; h < horizon; h++)
        {
            Design.Regressors(path.AsSpan(0, order + h), fit.Terms, fit.Rows + h, regressors);
            path[order + h] = Vectors.Dot(fit.Coefficients, regressors);
            psi[h] = h == 0 ? 1 : 0;
            for (int lag = 1; lag <= Math.Min(order, h); lag++)
            {
                psi[h] += fit.Lags[lag - 1] * psi[h - lag];
                if (!fit.IsPlugIn)
                    Vectors.AddScaled(regressors, fit.Lags[lag - 1], gradients[(h - lag) % gradients.Length]);
            }

            // A stationary ψ sinks into the subnormal numbers, where arithmetic is slow and it no longer counts.
            psi[h] = Math.Abs(psi[h]) < 1e-100 ? 0 : psi[h];
            noise += psi[h] * psi[h];
            if (gradients.Length > 0)
                regressors.CopyTo(gradients[h % gradients.Length] ??= new double[size], 0);
            double variance =
                fit.ErrorVariance == 0 ? 0 : fit.ErrorVariance * (noise + (fit.IsPlugIn ? 0 : fit.Leverage(regressors)));
            steps[h] = ForecastStep.Around(
                h + 1,
                fit.Scaling.Undo(path[order + h]),
                Math.Sqrt(variance) * fit.Scaling.Unit,
                quantile
            );
        }

        Steps = Array.AsReadOnly(steps);
        int overflow = Array.FindIndex(steps, step => double.IsNaN(step.Lower) || double.IsNaN(step.Upper));
        Warnings =
            overflow < 0
                ? []
                :
                [
                    new(
                        WarningKind.Overflow,
                        $"The forecast or its interval overflows from step {overflow + 1}, as the fit is explosive. Use a horizon of {overflow} or less."
                    ),
                ];
    }

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level { get; }

    /// <summary>The forecasts of steps 1 to the horizon.</summary>
    public IReadOnlyList<ForecastStep> Steps { get; }

    /// <summary>Whether a number overflowed.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>A table of the forecasts.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"{"step", 6}{"forecast", 14}{"std. error", 14}{"lower", 14}{"upper", 14}",
                .. Steps.Select(step =>
                    $"{step.Step, 6}{Cell(step.Value)}{Cell(step.StandardError)}{Cell(step.Lower)}{Cell(step.Upper)}"
                ),
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );

    internal static void Validate(int horizon, double level)
    {
        Require.Between(horizon, 1, Limits.Horizon, "The horizon");
        Require.Fraction(level, "The level", "0.95");
    }

    private static string Cell(double number) =>
        double.IsNaN(number) ? $"{"overflow",14}" : FormattableString.Invariant($"{number,14:G6}");
}
