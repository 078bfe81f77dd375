using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>
/// Estimates that stand at the end of a series: one chain, or a mixture of chains. Whatever the kind, a model forecasts, moves on
/// to another series and gives its residuals in the same way. <see cref="FittedModel"/> is its public face.
/// </summary>
/// <param name="history">The series that the estimates came from.</param>
/// <param name="series">The series that the forecasts follow.</param>
internal abstract class Model(History history, TimeSeries series)
{
    public History History => history;

    public TimeSeries Series => series;

    /// <summary>Whether the estimates were loaded or applied, and not made from this series just now.</summary>
    public required bool IsReused { get; init; }

    /// <summary>Reasons to doubt that the estimates suit the series that they were applied to. Forecasts repeat them.</summary>
    public ArWarning[] WarningsOnApplying { get; protected set; } = [];

    public IReadOnlyList<ArWarning> Warnings =>
        field ??= Array.AsReadOnly([.. series.Warnings, .. WarningsOnApplying, .. OwnWarnings()]);

    /// <summary>The names of the regressors that another series must bring.</summary>
    public virtual IEnumerable<string> Regressors => [];

    /// <summary>The transform that every value of another series must suit.</summary>
    public virtual Transform Transform => Transform.None;

    /// <summary>The range that every value of another series must keep to.</summary>
    public abstract Bounds Bounds { get; }

    /// <summary>Whether the model was fitted with gaps allowed.</summary>
    public virtual bool AllowsGaps => false;

    /// <summary>Whether <see cref="Bootstrap"/> can be called.</summary>
    public virtual bool HasBootstrap => false;

    /// <summary>The most steps that it can forecast.</summary>
    public virtual int LongestHorizon => Limits.Horizon;

    public abstract IEnumerable<double> Periods { get; }

    /// <summary>Whether the model follows a period or the calendar, so that closing a gap would shift its seasons.</summary>
    public virtual bool HasSeasons => Periods.Any();

    /// <summary>What the holidays, events and plain special days do to the series.</summary>
    public abstract DayEffect[] SpecialDays { get; }

    /// <summary>Whether it deals with missing values without being told how.</summary>
    public virtual bool FillsGaps => false;

    /// <summary>What makes the forecasts depend on a series' place in time, as in "seasons"; null if nothing does.</summary>
    public abstract string? TimeDependence { get; }

    public Forecast Forecast(int horizon, double level, CancellationToken cancellation = default)
    {
        ArSelect.Forecast.Validate(horizon, level);
        return Timed(horizon, level, steps => Predict(steps, cancellation), cancellation);
    }

    /// <summary>The same point forecasts, with intervals from so many sample paths.</summary>
    public virtual Forecast Bootstrap(int horizon, double level, int paths, long seed, IProgress<double>? progress, Work work) =>
        throw Require.Refusal($"This model makes its own intervals, and has no bootstrap. Use its usual forecast.");

    /// <summary>The same estimates at the end of another series, with a warning if its new values do not fit them.</summary>
    /// <param name="newer">The series.</param>
    /// <param name="regressors">Its regressors; null for those that it carries.</param>
    /// <param name="start">How many steps after the fitted series it starts; null to find that out.</param>
    public Model Apply(TimeSeries newer, IEnumerable<Regressor>? regressors, int? start)
    {
        regressors ??= newer.Regressors.Where(regressor => Regressors.Contains(regressor.Name));
        var matched = RegressorMatch.InOrder([.. Regressors], [.. regressors]);
        var place = ClockChoice.Place(this, new(newer, newer.Numbers) { Regressors = matched }, start);
        var applied = At(place.Series, place.Start);
        int judged = Math.Min(place.NewValues, Staleness.MostJudged);
        var stale = judged > 0 ? Staleness.Of(applied.LatestErrors(judged)) : null;
        applied.WarningsOnApplying = stale is null ? place.Warnings : [.. place.Warnings, stale];
        return applied;
    }

    /// <summary>The distribution of each of the next values.</summary>
    public abstract Predictive Predict(int horizon, CancellationToken cancellation);

    /// <summary>What forecasts a step, counted from 1; null if no one predictor does.</summary>
    public virtual StepPredictor? PredictorOf(int step) => null;

    /// <summary>Reasons to doubt the effects of events and regressors within so many steps.</summary>
    public abstract IEnumerable<ArWarning> DoubtsWithin(int horizon);

    public abstract Residuals Residuals();

    /// <summary>
    /// Each value of the series less its forecast one step ahead, in the series' own units; NaN at a gap, and where a value lacks
    /// lags. The estimates have seen these values, so the errors show how the model fits and not how it forecasts.
    /// </summary>
    public abstract double[] FitErrors();

    /// <summary>A newer series as the model takes it, given its times on the model's clock.</summary>
    public abstract TimeSeries Taking(TimeSeries newer, Timeline? times);

    /// <summary>The forecast of the next times, which a clock change makes more or fewer than the model's own steps.</summary>
    protected Forecast Timed(int horizon, double level, Func<int, Predictive> predict, CancellationToken cancellation)
    {
        int[]? steps = FutureTimes.Steps(series.Times, horizon);
        return new(predict(steps?.Max() ?? horizon), steps, level, this, cancellation);
    }

    /// <summary>
    /// The one-step errors of the last values: so many, or as many as have all their lags. An interpolated value has none.
    /// </summary>
    public abstract StandardisedErrors LatestErrors(int count);

    /// <summary>
    /// The same estimates on a series that starts so many steps after the fitted one. What they cannot take is refused.
    /// </summary>
    public abstract Model At(TimeSeries newer, int start);

    /// <summary>Reasons to doubt the estimates, or the values that the forecasts start from.</summary>
    protected abstract IEnumerable<ArWarning> OwnWarnings();
}
