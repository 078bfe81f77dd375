using ArSelect.Kernels;
using ArSelect.Models;

namespace ArSelect;

/// <summary>
/// Forecasts with prediction intervals, in the series' own units. For a model built by hand, the intervals of the paper's
/// convention allow for the error of the coefficients and use Student's t; those of the other conventions are the normal plug-in
/// intervals of R and statsmodels. The bootstrap's are quantiles of its paths, and an automatic model's of its mixture.
/// </summary>
/// <example>
/// <code>
/// Forecast forecast = Autoregression.Fit(series).Forecast(horizon: 12, level: 0.8);
/// Console.WriteLine($"Next: {forecast.Steps[0].Value}; nine times in ten at most {forecast.Quantiles(0.9)[0]}");
/// Console.WriteLine($"The sum of all twelve: {forecast.Total().Mean}");
/// </code>
/// </example>
public sealed class Forecast
{
    // A total's 95% interval then has ends good to about 1% of its width. A very long horizon gets fewer paths.
    private const int PathsOfTotal = 10_000;
    private const int FewestPathsOfTotal = 500;

    private readonly Model model;

    // The model's step for each of the forecast's; null if they are the same.
    private readonly int[]? sources;

    internal Forecast(Predictive predictive, int[]? sources, double level, Model model, CancellationToken cancellation)
    {
        this.model = model;
        this.sources = sources;
        var own = predictive.Steps(level, cancellation);
        var steps = sources is null ? own : [.. sources.Select((source, i) => own[source - 1] with { Step = i + 1 })];
        Predictive = predictive;
        Level = level;
        Steps = Array.AsReadOnly(steps);
        var doubts = model.DoubtsWithin(own.Length);
        Warnings = Array.AsReadOnly([.. model.WarningsOnApplying, .. predictive.WarningsOf(steps), .. doubts]);
    }

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level { get; }

    /// <summary>The forecasts of steps 1 to the horizon.</summary>
    public IReadOnlyList<ForecastStep> Steps { get; }

    /// <summary>The time of each step, as in 2024-03; null where the series did not carry evenly spaced times.</summary>
    public IReadOnlyList<string?> Times =>
        field ??= Array.AsReadOnly([.. Steps.Select(step => model.Series.TimeAt(model.Series.Count - 1 + step.Step))]);

    /// <summary>The method and the order behind each step; empty for an automatic forecast, which mixes many.</summary>
    public IReadOnlyList<StepPredictor> Predictors =>
        field ??= Array.AsReadOnly([
            .. Steps.Select(step => model.PredictorOf(sources?[step.Step - 1] ?? step.Step)).OfType<StepPredictor>(),
        ]);

    /// <summary>Whether each value is a median and not a mean, as it is from a mixture or after a transform.</summary>
    public bool IsMedian => Predictive.IsMedian;

    /// <summary>
    /// The mean of each step. Unlike medians, means add up over steps and over series. A Box-Cox transform with λ &lt; 0 may
    /// leave a step none: that is +∞.
    /// </summary>
    public IReadOnlyList<double> Means => field ??= AtOwnTimes(Predictive.Means());

    /// <summary>The bootstrap's possible futures, each from step 1 to the horizon; null for normal intervals.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Paths =>
        field ??= sources is null ? Predictive.Paths : Predictive.Paths?.Select(AtOwnTimes).ToArray().AsReadOnly();

    /// <summary>
    /// Whether an applied model may not suit its series, a number overflowed, an interval has no end, or the forecasts run far
    /// beyond the data. The model's own warnings say more.
    /// </summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    internal Predictive Predictive { get; }

    /// <summary>The same forecasts, and the same paths, with intervals of another coverage.</summary>
    public Forecast AtLevel(double level) => AtLevel(level, default);

    /// <summary>For each step, the value that it stays at or below with a probability, such as 0.9.</summary>
    public IReadOnlyList<double> Quantiles(double probability, CancellationToken cancellation = default)
    {
        Require.Fraction(probability, "A quantile", "0.9");
        return AtOwnTimes(Predictive.Quantiles(probability, cancellation));
    }

    /// <summary>Possible futures, each from step 1 to the horizon. After the bootstrap they are its own paths, in turn.</summary>
    /// <param name="count">How many to draw.</param>
    /// <param name="seed">Path i depends on this and on i alone.</param>
    /// <param name="cancellation">Stops the work.</param>
    public IReadOnlyList<IReadOnlyList<double>> SamplePaths(int count, long seed = 1, CancellationToken cancellation = default)
    {
        Require.Between(count, 1, (int)(Bootstrap.MostValues / Steps.Count), "The number of paths");
        return Array.AsReadOnly([.. Drawn(count, seed, cancellation)]);
    }

    /// <summary>The sum over the horizon, with an interval of this forecast's <see cref="Level"/>.</summary>
    public ForecastTotal Total(CancellationToken cancellation = default)
    {
        var sum = Steps.Count == 1 ? Steps[0] : (sources is null ? Predictive.Sum(Level) : null) ?? SumOfPaths(cancellation);
        return new(Means.Sum(), sum.Value, sum.Lower, sum.Upper);
    }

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

    internal Forecast AtLevel(double level, CancellationToken cancellation)
    {
        Validate(Steps.Count, level);
        return new(Predictive, sources, level, model, cancellation);
    }

    private IEnumerable<IReadOnlyList<double>> Drawn(int count, long seed, CancellationToken cancellation)
    {
        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return AtOwnTimes(Predictive.Path(seed, index));
        }
    }

    private ForecastStep SumOfPaths(CancellationToken cancellation)
    {
        int affordable = (int)Math.Clamp(Bootstrap.MostValues / Steps.Count, FewestPathsOfTotal, PathsOfTotal);
        double[] sums = [.. Drawn(Predictive.Paths?.Count ?? affordable, seed: 1, cancellation).Select(path => path.Sum())];
        return ForecastStep.Among(Steps.Count, Vectors.Median(sums), sums, Level);
    }

    private IReadOnlyList<double> AtOwnTimes(IReadOnlyList<double> own) =>
        sources is null ? [.. own] : [.. sources.Select(source => own[source - 1])];

    private static string Cell(double number) =>
        double.IsNaN(number) ? $"{"overflow",14}" : FormattableString.Invariant($"{number,14:G6}");
}
