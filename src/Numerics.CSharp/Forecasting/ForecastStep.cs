namespace ArSelect;

/// <summary>The forecast of one future value. A number that overflowed is NaN, and the forecast carries a warning.</summary>
/// <param name="Step">How many steps after the last value, from 1.</param>
/// <param name="Value">The point forecast.</param>
/// <param name="StandardError">The standard deviation of its error.</param>
/// <param name="Lower">The lower end of the prediction interval.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct ForecastStep(int Step, double Value, double StandardError, double Lower, double Upper)
{
    internal static ForecastStep Around(int step, double value, double standardError, double quantile) =>
        new(
            step,
            Finite(value),
            Finite(standardError),
            Finite(value - (quantile * standardError)),
            Finite(value + (quantile * standardError))
        );

    private static double Finite(double number) => double.IsFinite(number) ? number : double.NaN;
}
