namespace ArSelect;

/// <summary>The forecast of one future value. A number that overflowed is NaN, and the forecast carries a warning.</summary>
/// <param name="Step">How many steps after the last value, from 1.</param>
/// <param name="Value">The point forecast: under a transform, the median.</param>
/// <param name="StandardError">
/// The standard deviation of its error. Under a transform, half the range that ± one of them spans once it is brought back.
/// </param>
/// <param name="Lower">The lower end of the prediction interval.</param>
/// <param name="Upper">The upper end; +∞ if a transform leaves it none.</param>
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

    /// <summary>From draws of the future value, which are sorted in place.</summary>
    internal static ForecastStep Among(int step, double value, double[] draws, double level)
    {
        if (!Array.TrueForAll(draws, double.IsFinite))
            return new(step, Finite(value), double.NaN, double.NaN, double.NaN);
        Array.Sort(draws);
        double spread = Math.Sqrt(draws.Average(draw => (draw - value) * (draw - value)));
        return new(step, value, Finite(spread), Quantile((1 - level) / 2), Quantile((1 + level) / 2));

        // One more draw would fall below the i-th of B with chance i/(B + 1).
        double Quantile(double chance)
        {
            double rank = Math.Clamp((chance * (draws.Length + 1)) - 1, 0, draws.Length - 1);
            int below = Math.Min((int)rank, draws.Length - 2);
            return draws[below] + ((rank - below) * (draws[below + 1] - draws[below]));
        }
    }

    /// <summary>The step in the units from before a transform.</summary>
    internal ForecastStep Through(Transform transform)
    {
        if (transform == Transform.None)
            return this;
        double Back(double number) => transform.IsUnbounded(number) ? double.PositiveInfinity : Finite(transform.Undo(number));
        return new(Step, Back(Value), (Back(Value + StandardError) - Back(Value - StandardError)) / 2, Back(Lower), Back(Upper));
    }

    /// <summary>The step with its forecast and its interval put within bounds.</summary>
    internal ForecastStep Within(Bounds bounds) =>
        this with { Value = bounds.Clamp(Value), Lower = bounds.Clamp(Lower), Upper = bounds.Clamp(Upper) };

    private static double Finite(double number) => double.IsFinite(number) ? number : double.NaN;
}
