using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect;

/// <summary>
/// Forecasts with prediction intervals, in the series' own units. On the paper's convention the intervals allow for the
/// error of the coefficients, by the delta method, and use Student's t. On the others they are the normal plug-in
/// intervals of R and statsmodels. Those of <see cref="ArModel.Bootstrap"/> are quantiles of its paths.
/// </summary>
public sealed class Forecast
{
    private readonly Func<double, Forecast> atLevel;

    private Forecast(double level, ForecastStep[] steps, Transform transform, Func<double, Forecast> atLevel)
    {
        this.atLevel = atLevel;
        Level = level;
        Steps = Array.AsReadOnly(steps);
        IsMedian = transform != Transform.None;
        List<ArWarning> warnings = [];
        if (Array.FindIndex(steps, step => double.IsNaN(step.Lower) || double.IsNaN(step.Upper)) is >= 0 and int overflow)
            warnings.Add(
                new(
                    WarningKind.Overflow,
                    $"The forecast or its interval overflows from step {overflow + 1}, as the fit is explosive. Use a horizon of {overflow} or less."
                )
            );
        if (Array.FindIndex(steps, step => double.IsPositiveInfinity(step.Upper)) is >= 0 and int unbounded)
            warnings.Add(
                new(
                    WarningKind.Unbounded,
                    $"The interval has no upper end from step {unbounded + 1}, where it passes the largest value that {transform} can give. Use a lambda of 0 or more, or a shorter horizon."
                )
            );
        Warnings = warnings.AsReadOnly();
    }

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level { get; }

    /// <summary>The forecasts of steps 1 to the horizon.</summary>
    public IReadOnlyList<ForecastStep> Steps { get; }

    /// <summary>Whether the values came back through a transform, which makes each a median and not a mean.</summary>
    public bool IsMedian { get; }

    /// <summary>The bootstrap's possible futures, each from step 1 to the horizon; null for normal intervals.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Paths { get; private init; }

    /// <summary>Whether a number overflowed, or an interval has no end.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>The same forecasts, and the same paths, with intervals of another coverage.</summary>
    public Forecast AtLevel(double level) => atLevel(level);

    /// <summary>A table of the forecasts.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"{"step", 6}{(IsMedian ? "median" : "forecast"), 14}{"std. error", 14}{"lower", 14}{"upper", 14}",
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

    internal static Forecast Normal(Equation equation, int horizon, double level)
    {
        Validate(horizon, level);
        var options = equation.Sample.Options;
        double quantile = options.IsPlugIn ? Quantiles.Normal(level) : Quantiles.Student(level, equation.Fit.DegreesOfFreedom);
        var (means, errors) = equation.Forecast(horizon);
        var steps = new ForecastStep[horizon];
        for (int h = 0; h < horizon; h++)
            steps[h] = ForecastStep.Around(h + 1, means[h], errors[h], quantile).Through(options.Transform);
        return new(level, steps, options.Transform, other => Normal(equation, horizon, other));
    }

    /// <summary>From forecasts and paths that are both still transformed.</summary>
    internal static Forecast OfPaths(double[] means, double[][] paths, Transform transform, double level)
    {
        IReadOnlyList<double> InOwnUnits(double[] path) =>
            Array.AsReadOnly(transform == Transform.None ? path : Array.ConvertAll(path, transform.Undo));
        return OfPaths(means, paths, transform, level, Array.AsReadOnly(Array.ConvertAll(paths, InOwnUnits)));
    }

    private static Forecast OfPaths(
        double[] means,
        double[][] paths,
        Transform transform,
        double level,
        IReadOnlyList<IReadOnlyList<double>> inOwnUnits
    )
    {
        Validate(means.Length, level);
        Bootstrap.Validate(paths.Length, means.Length, level);
        var steps = new ForecastStep[means.Length];
        for (int h = 0; h < steps.Length; h++)
            steps[h] = ForecastStep.Among(h + 1, means[h], Array.ConvertAll(paths, path => path[h]), level).Through(transform);
        return new(level, steps, transform, other => OfPaths(means, paths, transform, other, inOwnUnits)) { Paths = inOwnUnits };
    }

    private static string Cell(double number) =>
        double.IsNaN(number) ? $"{"overflow",14}" : FormattableString.Invariant($"{number,14:G6}");
}
