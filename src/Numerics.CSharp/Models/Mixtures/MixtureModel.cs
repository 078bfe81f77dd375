using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>A model that mixes several chains, as the automatic forecast does.</summary>
internal sealed class MixtureModel : Model
{
    private readonly MixtureRemarks remarks;

    /// <param name="fit">The estimates.</param>
    /// <param name="history">The series that they came from.</param>
    /// <param name="series">
    /// A series that suits them, with its gaps filled. The model keeps it, so it must be a private copy.
    /// </param>
    /// <param name="values">That series as it is read.</param>
    /// <param name="remarks">What has been said of the estimates. Remarks on the values are added.</param>
    public MixtureModel(MixtureFit fit, History history, TimeSeries series, MixtureValues values, MixtureRemarks remarks)
        : base(history, series)
    {
        Fit = fit;
        Values = values;
        this.remarks = remarks;

        // A spike or a jump that an effect explains is none.
        bool isPlain = fit.Share(candidate => candidate.Adjustment is null && candidate.Discount is null) > 0.5;
        bool endsInJump = isPlain
            ? fit.Frame.Spikes?.EndsInJump(values.Plain, values.Time) ?? false
            : fit.Frame.Spikes is not null && fit.Candidates[0].Adjustment is { } heaviest && values.EndsInJump(heaviest);
        remarks.OnShocks(series, fit.Frame.Shocks, values.Backdrop.First);
        remarks.OnValues(series, values.First, isPlain ? values.Spikes : [], endsInJump);
        remarks.OnFlatness(values.Observed, isOwnPast: fit.Share(candidate => candidate.Discount is not null) > 0.5);
    }

    public MixtureFit Fit { get; }

    public MixtureValues Values { get; }

    /// <summary>What was found in the series and done about it.</summary>
    public IReadOnlyList<string> Findings => field ??= [.. remarks.Findings, .. Parts.Findings()];

    /// <summary>The series taken apart by the heaviest candidate.</summary>
    public MixtureParts Parts => field ??= new(Fit, Series, Values);

    public override IEnumerable<string> Regressors => Series.Regressors.Select(regressor => regressor.Name);

    public override Bounds Bounds => Fit.Frame.Bounds;

    public override IEnumerable<double> Periods => Fit.Periods.Select(period => (double)period);

    public override bool HasSeasons => base.HasSeasons || Fit.Adjustments.Any(adjustment => adjustment.Effects.NeedDates);

    public override DayEffect[] SpecialDays => Parts.Days;

    public override bool FillsGaps => true;

    public override string? TimeDependence =>
        Periods.Any()
            ? "seasons"
            : Fit.Candidates.Select(each => each.TimeDependence).FirstOrDefault(what => what is not null);

    /// <summary>Earlier estimates on a series, which is refused if it does not suit them.</summary>
    public static MixtureModel Reusing(MixtureFit fit, History history, TimeSeries series, int start)
    {
        series = MixtureInput.Filled(series, fit.Periods);
        int needed = Math.Max(2, fit.Reach);
        if (Gaps.TrimmedLength(series.Observed) is var length && length < needed)
            throw Require.Refusal(
                $"The automatic model reads the last {needed} values; the series has {length}. Give it a longer history."
            );
        var frame = fit.Frame;
        frame.Bounds.Check(series);
        foreach (var regressor in series.Regressors)
            regressor.RequirePast(series.Count);
        var transforms = fit.Candidates.Select(each => each.Transform).Append(frame.Spikes?.Transform ?? Transform.None);
        foreach (var transform in transforms.Distinct())
            RequireInDomain(fit, series, transform);
        var remarks = new MixtureRemarks();
        remarks.Findings.Add("The candidates and their weights are those of an earlier fit; nothing was refitted.");
        var axis = DayAxis.Of(history.Clock, history.Values.Length - 1 - frame.First);
        var values = new MixtureValues(series, frame, new(axis, series.Regressors, (long)start - frame.First));
        return new(fit, history, series, values, remarks) { IsReused = true };
    }

    public override Predictive Predict(int horizon, CancellationToken cancellation)
    {
        foreach (var response in Fit.Adjustments.SelectMany(adjustment => adjustment.Effects.Causes).OfType<Response>())
            Values.Backdrop.Named(response.Name).RequireFuture(Series.Count, horizon);

        // A reserve needs a series that is long enough, and must not need a place in time that nothing else has asked for.
        bool isPlaced = TimeDependence is not null;
        var reserves = Fit.Reserves.Where(each => each.Chain.Reach <= Values.Length && (isPlaced || each.TimeDependence is null));
        var mixing = new Mixing(Fit, Values, Values.Behind + horizon, cancellation);
        var components = mixing.Components(reserves);
        if (Values.Behind > 0)
            components = Array.ConvertAll(components, component => component.Skipping(Values.Behind));
        return new MixturePredictive(components, Fit.Frame.Unit, Values.Range)
        {
            Largest = Vectors.MaxDeviation(Series.Numbers.AsSpan(Values.First), 0),
            Runaways = [.. mixing.Runaways.Skip(Values.Behind)],
            AssumesZero = Values.Range.Low == 0 && Bounds.Low != 0,
        };
    }

    public override IEnumerable<ArWarning> DoubtsWithin(int horizon) =>
        Fit.Adjustments is [var first, ..] ? EffectDoubts.Of(first.Effects, Values.Backdrop, Series.Count, horizon) : [];

    public override Residuals Residuals() => new(Values.Plain, MeanErrors(Values.Length), null);

    public override double[] FitErrors()
    {
        double[] fitted = FittedValues.Of(Fit, Values);
        int first = Values.First + Values.Length - fitted.Length;
        double ErrorOf(double value, int index) =>
            index >= first && index < first + fitted.Length ? value - (fitted[index - first] * Fit.Frame.Unit) : double.NaN;
        return [.. Series.Observed.Select(ErrorOf)];
    }

    public override TimeSeries Taking(TimeSeries newer, Timeline? times) =>
        newer.Unfilled is null ? Alignment.Apply(newer, times) : Alignment.Apply(newer, times).Filled([]);

    public override StandardisedErrors LatestErrors(int count)
    {
        double[] errors = MeanErrors(Math.Max(count - Values.Behind, 0));
        for (int i = 0; i < errors.Length; i++)
        {
            if (RestsOnFilledValue(Values.Length - errors.Length + i))
                errors[i] = double.NaN;
        }

        var heaviest = Fit.Candidates[0].Noise;
        return new(errors, heaviest.Freedom, heaviest.Count);
    }

    public override Model At(TimeSeries newer, int start) => Reusing(Fit, History, new(newer, [.. newer.Numbers]), start);

    protected override IEnumerable<ArWarning> OwnWarnings() => remarks.Warnings;

    private static void RequireInDomain(MixtureFit fit, TimeSeries series, Transform transform)
    {
        for (int i = MixtureInput.First(Gaps.TrimmedLength(series.Observed), fit.Periods); i < series.Count; i++)
        {
            if (double.IsNaN(transform.Apply(series[i] / fit.Frame.Unit)))
                throw Require.Refusal(
                    $"{series.Subject(i)} is {series[i]}, and the automatic model takes its {transform}. "
                        + $"Correct it, or fit a new model to this series."
                );
        }
    }

    /// <summary>
    /// The one-step errors of the last values: so many, or as many as have all their lags. The candidates' errors are on scales
    /// of their own, so each is standardised before they are averaged by weight.
    /// </summary>
    private double[] MeanErrors(int count)
    {
        var errors = new double[Math.Min(count, Values.Length - Fit.Reach)];
        foreach (var group in Fit.Candidates.GroupBy(candidate => (candidate.Transform, candidate.Adjustment)))
        {
            var basis = Values.For(group.Key.Transform, group.Key.Adjustment, horizon: 0);
            foreach (var candidate in group)
                Vectors.AddScaled(errors, candidate.Weight, candidate.StandardisedErrors(basis, errors.Length));
        }

        return errors;
    }

    /// <summary>Whether a value was filled, or one that its forecast mainly rests on: a step or a period before it.</summary>
    private bool RestsOnFilledValue(int index)
    {
        bool IsFilled(int lag) => lag <= index && double.IsNaN(Values.Observed[index - lag]);
        return Fit.Periods.Prepend(0).Any(period => IsFilled(period) || IsFilled(period + 1));
    }
}
