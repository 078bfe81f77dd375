namespace ArSelect.Tests.Automatic;

/// <summary>
/// The automatic forecasts of many series of one family, scored against an oracle that knows the true distribution of the future.
/// </summary>
internal sealed class Scorecard
{
    private readonly (TrueValue[] Future, IReadOnlyList<ForecastStep> Steps)[] runs;
    private readonly double level;

    /// <summary>Forecasts each series as far as its future goes. There is no period unless one is given.</summary>
    public Scorecard(int runs, Func<Random, KnownSeries> family, int period = 1, double level = 0.95)
    {
        this.level = level;
        this.runs = MeanScore.Repeat(runs, random =>
        {
            var (past, future) = family(random);
            return (future, AutoForecast.Of(past, future.Length, [period], level).Steps);
        });
    }

    /// <summary>The expected absolute error over the oracle's. The best possible is 1.</summary>
    public MeanScore Error => Mean((truth, step) => truth.Loss(step.Value, 0.5) / truth.LeastLoss(0.5));

    /// <summary>The expected interval score, which charges for width and for misses, over the oracle's.</summary>
    public MeanScore IntervalScore =>
        Mean((truth, step) =>
            (truth.Loss(step.Lower, Tail) + truth.Loss(step.Upper, 1 - Tail))
            / (truth.LeastLoss(Tail) + truth.LeastLoss(1 - Tail))
        );

    /// <summary>The chance that an interval holds its value.</summary>
    public MeanScore Coverage => Mean((truth, step) => truth.Chance(step.Lower, step.Upper));

    private double Tail => (1 - level) / 2;

    // The steps of one forecast are not independent, so each run counts as one observation.
    private MeanScore Mean(Func<TrueValue, ForecastStep, double> score) =>
        MeanScore.Of([.. runs.Select(run => run.Future.Zip(run.Steps, score).Average())]);
}
