using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>A model that mixes several chains, as the automatic forecast does.</summary>
internal sealed class MixtureModel : Model
{
    private readonly MixtureRemarks remarks;

    // The part of the series that is read: in the mixture's unit, and with its spikes pulled in.
    private readonly double[] values;

    // The time of the first of those values.
    private readonly long time;

    // The size of the largest of them in the series' own units, spikes included.
    private readonly double largest;

    /// <param name="fit">The estimates.</param>
    /// <param name="history">The series that they came from.</param>
    /// <param name="series">
    /// A series that suits them, with its gaps filled. The model keeps it, so it must be a private copy.
    /// </param>
    /// <param name="start">How many steps after the fitted series it starts.</param>
    /// <param name="remarks">What has been said of the estimates. Remarks on the values are added.</param>
    public MixtureModel(MixtureFit fit, History history, TimeSeries series, int start, MixtureRemarks remarks)
        : base(history, series)
    {
        Fit = fit;
        this.remarks = remarks;
        int first = MixtureInput.First(series.Count, fit.Periods);
        var read = series.Numbers.AsSpan(first);
        time = (long)start + first - fit.First;
        largest = Vectors.MaxDeviation(read, 0);
        values = MixtureInput.Scaled(read, fit.Unit);
        int[] spikes = fit.Spikes?.Apply(values, time, fit.Periods) ?? [];
        remarks.OnValues(series, first, spikes, fit.Spikes?.EndsInJump(values, time) ?? false);
    }

    public MixtureFit Fit { get; }

    /// <summary>What was found in the series and done about it.</summary>
    public IReadOnlyList<string> Findings => remarks.Findings;

    public override IEnumerable<double> Periods => Fit.Periods.Select(period => (double)period);

    public override bool FillsGaps => true;

    public override string? TimeDependence =>
        HasSeasons ? "seasons" : Fit.Candidates.Select(each => each.TimeDependence).FirstOrDefault(what => what is not null);

    /// <summary>Earlier estimates on a series, which is refused if it does not suit them.</summary>
    public static MixtureModel Reusing(MixtureFit fit, History history, TimeSeries series, int start)
    {
        int needed = Math.Max(2, fit.Reach);
        if (series.Count < needed)
            throw Require.Refusal(
                $"The automatic model reads the last {needed} values; the series has {series.Count}. Give it a longer history."
            );
        series = MixtureInput.Filled(series, fit.Periods);
        var transforms = fit.Candidates.Select(candidate => candidate.Transform).Append(fit.Spikes?.Transform ?? Transform.None);
        foreach (var transform in transforms.Distinct())
            RequireInDomain(fit, series, transform);

        var remarks = new MixtureRemarks();
        remarks.Findings.Add("The candidates and their weights are those of an earlier fit; nothing was refitted.");
        return new(fit, history, series, start, remarks) { IsReused = true };
    }

    /// <summary>
    /// Mixes the candidates that do not run away. At the horizon and on the series of the fit, that is all of them.
    /// </summary>
    public override Predictive Predict(int horizon, CancellationToken cancellation)
    {
        bool nonNegative = Transform.Sqrt.Accepts(values);
        double top = values.Max();
        Component ComponentOf(Candidate candidate)
        {
            cancellation.ThrowIfCancellationRequested();
            return candidate.Predict(values, time, horizon, nonNegative);
        }

        var components = Array.ConvertAll(Fit.Candidates, ComponentOf);
        Candidate[] runaways = [.. components.Where(each => each.RunsAway(top)).Select(each => each.Candidate)];
        if (runaways.Length > 0)
            components = Array.ConvertAll(Without(runaways, horizon), ComponentOf);
        return new MixturePredictive(components, Fit.Unit, nonNegative)
        {
            Largest = largest,
            Runaway = runaways.Sum(candidate => candidate.Weight),
        };
    }

    public override Residuals Residuals() => new(values, MeanErrors(values.Length), null);

    public override TimeSeries Taking(TimeSeries newer, Timeline? times) =>
        newer.Unfilled is null ? Alignment.Apply(newer, times) : Alignment.Apply(newer, times).Filled([]);

    public override StandardisedErrors LatestErrors(int count)
    {
        double[] errors = MeanErrors(count);
        for (int i = 0; i < errors.Length; i++)
        {
            if (RestsOnFilledValue(Series.Count - errors.Length + i))
                errors[i] = double.NaN;
        }

        var heaviest = Fit.Candidates[0].Noise;
        return new(errors, heaviest.Freedom, heaviest.Count);
    }

    public override Model At(TimeSeries newer, int start) => Reusing(Fit, History, new(newer, [.. newer.Numbers]), start);

    protected override IEnumerable<ArWarning> OwnWarnings() => remarks.Warnings;

    /// <summary>
    /// The one-step errors of the last values: so many, or as many as have all their lags. The candidates' errors are on scales
    /// of their own, so each is standardised before they are averaged by weight.
    /// </summary>
    private double[] MeanErrors(int count)
    {
        var errors = new double[Math.Min(count, values.Length - Fit.Reach)];
        foreach (var candidate in Fit.Candidates)
            Vectors.AddScaled(errors, candidate.Weight, candidate.StandardisedErrors(values, time, errors.Length));
        return errors;
    }

    /// <summary>
    /// Whether a value was interpolated, or one that its forecast mainly rests on: a step or a period before it.
    /// </summary>
    private bool RestsOnFilledValue(int index)
    {
        if (Series.Unfilled is not { } observed)
            return false;
        bool IsFilled(int lag) => lag <= index && double.IsNaN(observed[index - lag]);
        return Fit.Periods.Prepend(0).Any(period => IsFilled(period) || IsFilled(period + 1));
    }

    private static void RequireInDomain(MixtureFit fit, TimeSeries series, Transform transform)
    {
        for (int i = MixtureInput.First(series.Count, fit.Periods); i < series.Count; i++)
        {
            if (double.IsNaN(transform.Apply(series[i] / fit.Unit)))
                throw Require.Refusal(
                    $"{series.Subject(i)} is {series[i]}, and the automatic model takes its {transform}. "
                        + $"Correct it, or fit a new model to this series."
                );
        }
    }

    /// <summary>
    /// The other candidates, with the reserves that the series is long enough for and that need no place in time.
    /// </summary>
    private Candidate[] Without(Candidate[] runaways, int horizon)
    {
        bool isPlaced = TimeDependence is not null;
        var reserves = Fit.Reserves.Where(reserve =>
            reserve.Chain.Reach <= values.Length && (isPlaced || reserve.TimeDependence is null)
        );
        Candidate[] rest = Candidate.Weighty(Fit.Candidates.Except(runaways).Concat(reserves));
        return rest.Length > 0
            ? Candidate.Normalised(rest)
            : throw Require.Refusal(
                $"Within {horizon} steps every candidate of this model runs far beyond the data; it was fitted for a horizon of "
                    + $"{Fit.Horizon}. Use a shorter horizon, or fit a new model with this one."
            );
    }
}
