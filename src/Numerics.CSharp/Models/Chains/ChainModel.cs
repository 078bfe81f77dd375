using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Models;

/// <summary>A model of one chain, which was built by hand.</summary>
internal sealed class ChainModel : Model
{
    // An exact unit root, as of a line or a tone, is computed to within this.
    private const double UnitRootMargin = 1e-9;

    // At this leverage the coefficients' error is ten times the noise. An ordinary row has about (regressors)/(rows).
    private const double FarLeverage = 100;

    private ChainModel(Equation equation, Provenance source, History history, TimeSeries series)
        : base(history, new(series, equation.Sample.Values))
    {
        Equation = equation;
        Source = source;
        IsStationary = Levinson.IsStationary(equation.Phi, UnitRootMargin);
    }

    public Equation Equation { get; }

    public Provenance Source { get; }

    public ArOptions Options => Equation.Sample.Options;

    /// <summary>How the order was chosen, if a criterion chose it just now.</summary>
    public Selection? Selection { get; private init; }

    /// <summary>A predictor for each step; null if every step is this equation's plug-in forecast.</summary>
    public StepFits? StepFits { get; private init; }

    public bool IsStationary { get; }

    public override int LongestHorizon => StepFits?.Steps.Length ?? base.LongestHorizon;

    public override IEnumerable<string> Regressors => Options.Regressors.Select(regressor => regressor.Name);

    public override Transform Transform => Options.Transform;

    public override Bounds Bounds => Options.Bounds;

    public override bool AllowsGaps => Options.AllowGaps;

    public override bool HasBootstrap => StepFits is null;

    public override IEnumerable<double> Periods => Options.Periods;

    public override bool HasSeasons => base.HasSeasons || Options.NeedsDates;

    public override DayEffect[] SpecialDays =>
        field ??=
        [
            .. EffectLinks.SelectMany(link =>
                DayEffect.Of(link.Effects, link.Backdrop, 0, Transform.Of(Source.Sample.Values), Transform.Undo)
            ),
        ];

    public override string? TimeDependence =>
        Options switch
        {
            { Seasons.Count: > 0 } => "seasons",
            { Trend: Trend.Linear } => "a linear trend",
            _ => Equation.Sample.Preparation.TimeDependence,
        };

    private IEnumerable<EffectLink> EffectLinks => Source.Sample.Preparation.All.Select(each => each.Link).OfType<EffectLink>();

    /// <summary>What fitting found odd about the series.</summary>
    private IEnumerable<ArWarning?> Doubts { get; init; } = [];

    /// <summary>Fits a chain to a series.</summary>
    public static ChainModel Fit(TimeSeries given, Recipe recipe, ArOptions? asked, Work work)
    {
        var (series, options) = LambdaEstimate.Settled(SeasonalInput.Of(given, recipe.Admitting(asked)), work);
        var sample = Sample.Of(series, options);
        var history = new History(sample.Values, series.Times?.Clock);
        TermCheck.RequireIndependent(recipe.Including(sample), work);
        using var evidence = recipe.Weigh(sample, work);
        if (recipe.Criterion is not { } criterion)
        {
            int order = recipe.Order ?? evidence.MaxOrder;
            return new(new Equation(evidence.Fit(order, null), sample), new(sample, recipe, null), history, series)
            {
                IsReused = false,
                Doubts = [evidence.WarningUpTo(order), evidence.Doubt],
            };
        }

        var choice = criterion.Choose(evidence);
        var equation = new Equation(evidence.Fit(choice.Order, choice.Weights), sample);
        var selection = new Selection(evidence, criterion, choice);
        return new(equation, new(sample, recipe, choice.Weights), history, series)
        {
            IsReused = false,
            Doubts = selection.Warnings,
            Selection = choice.Weights is null ? selection : null,
        };
    }

    /// <summary>A saved model, at the end of the series that it was fitted to.</summary>
    public static ChainModel Loaded(Regression fit, StepFits? steps, Provenance source, History history) =>
        new(new(fit, source.Sample), source, history, new(source.Sample.Values) { Regressors = source.Sample.Options.Regressors })
        {
            IsReused = true,
            StepFits = steps,
        };

    /// <summary>The same model with other predictors for the later steps, from the series that it was fitted to.</summary>
    public ChainModel With(Multistep rule, int horizon, Work work)
    {
        MultistepLimits.Validate(rule, Source.Recipe);
        Require.Between(horizon, 1, Limits.Horizon, "The horizon");
        StepFits? fits = null;
        if (rule != Multistep.PlugIn)
        {
            int steps = FutureTimes.MostSteps(Series.Times, horizon);
            using var evidence = Source.Recipe.Weigh(Source.Sample, work);
            fits = StepFits.Of(new(Source.Sample, evidence, 1, steps, work), steps, [(rule, Source.Recipe)])[0];
        }

        RequireReach(Equation.Sample, fits);
        return new(Equation, Source, History, Series)
        {
            IsReused = IsReused,
            WarningsOnApplying = WarningsOnApplying,
            Doubts = Doubts,
            Selection = Selection,
            StepFits = fits,
        };
    }

    public override Predictive Predict(int horizon, CancellationToken cancellation) =>
        StepFits is null
            ? new NormalPredictive(Equation, horizon)
            : new MultistepPredictive(StepFits, Equation, Source.Sample, horizon, cancellation);

    public override StepPredictor? PredictorOf(int step) =>
        StepFits?.Steps[step - 1] is var (method, fit) ? new(method, fit.Order) : new(Multistep.PlugIn, Equation.Fit.Order);

    public override Forecast Bootstrap(int horizon, double level, int paths, long seed, IProgress<double>? progress, Work work)
    {
        ArSelect.Forecast.Validate(horizon, level);
        Models.Bootstrap.Validate(paths, horizon, level);
        if (StepFits is not null)
            throw MultistepLimits.NoBootstrap();
        BootstrapPredictive Drawn(int steps)
        {
            var moments = Equation.Forecast(steps);
            double[][] drawn = Models.Bootstrap.Paths(Equation, Source, moments, paths, seed, progress, work);
            return new(moments.Means, drawn, Options, seed);
        }

        return Timed(horizon, level, Drawn, work.Cancellation);
    }

    public override TimeSeries Taking(TimeSeries newer, Timeline? times)
    {
        newer = ExcludedValues.Admitted(newer, Options with { Regressors = newer.Regressors }).Series;
        if (HasSeasons)
            return SeasonalInput.Settled(Alignment.Apply(newer, times), newer, Options, [.. Periods]);

        // A series that is too short to show the fitted one's closed times still has its forecasts at the open ones.
        bool keepsToFitted = times is { Schedule.IsAlwaysOpen: false } && Regularity.Of(times).Uneven.Length == 0;
        return keepsToFitted && newer.Times?.Schedule is not { IsAlwaysOpen: false }
            ? new(newer, newer.Numbers) { Times = times }
            : newer;
    }

    public override IEnumerable<ArWarning> DoubtsWithin(int horizon) =>
        EffectLinks.SelectMany(link =>
            EffectDoubts.Of(link.Effects, link.Backdrop with { First = Equation.Sample.Start }, Series.Count, horizon)
        );

    public override Residuals Residuals() =>
        new(Equation.Fit.Units.Scale(Equation.Sample.Series), Equation.Residuals(), Equation);

    public override double[] FitErrors()
    {
        double[] last = Equation.PredictionErrors();
        double ErrorOf(double value, int index)
        {
            double error = index < Series.Count - last.Length || double.IsNaN(value) ? double.NaN : last[^(Series.Count - index)];
            return Transform == Transform.None ? error : value - Transform.Undo(Transform.Apply(value) - error);
        }

        return [.. Series.Observed.Select(ErrorOf)];
    }

    public override StandardisedErrors LatestErrors(int count)
    {
        // A model that fitted exactly has no yardstick, and a warning of its own.
        var fit = Equation.Fit;
        if (fit.ErrorVariance == 0)
            return new([], fit.DegreesOfFreedom, fit.Rows);

        // On average the error of p coefficients adds p/N to the variance of a new value's error.
        double deviation = Math.Sqrt(fit.ErrorVariance * (1 + (fit.Shares.Sum() / fit.Rows)));
        var observed = Series.Unfilled is { } gappy
            ? new(fit, SampleOf(new(Series, gappy), Options, Equation.Sample.Start))
            : Equation;
        double[] errors = observed.Residuals(Math.Max(Equation.Sample.Series.Length - count, fit.Order));
        return new(Array.ConvertAll(errors, error => error / deviation), fit.DegreesOfFreedom, fit.Rows);
    }

    public override Model At(TimeSeries newer, int start)
    {
        var sample = SampleOf(newer, Source.Sample.Options with { Regressors = newer.Regressors }, start);
        RequireReach(sample, StepFits);
        return new ChainModel(new(Equation.Fit, sample), Source, History, newer) { IsReused = true, StepFits = StepFits };
    }

    protected override IEnumerable<ArWarning> OwnWarnings()
    {
        foreach (var doubt in FilledEnd.Warnings(Series).Concat(Doubts.OfType<ArWarning>()))
            yield return doubt;
        foreach (var doubt in StepFits?.Warnings(Selection?.Order < Selection?.MaxOrder ? Selection?.MaxOrder : null) ?? [])
            yield return doubt;
        if (!IsReused && EstimatorCheck.Of(Source.Sample, Source.Recipe) is { } better)
            yield return better;
        if (IsReused && Equation.Fit.Variance == 0)
            yield return new(
                WarningKind.ExactFit,
                $"The model fitted its own series exactly, so its intervals have no width. Fit a new one if this series has "
                    + $"noise."
            );
        if (!IsStationary)
            yield return new(
                WarningKind.NotStationary,
                $"The fit is not stationary: a root lies on or inside the unit circle, so forecasts revert to no mean and may "
                    + $"be explosive. Consider differencing, logarithms or a linear trend."
            );
        if (Equation.Fit.Variance > 0 && Equation.NextLeverage() > FarLeverage)
            yield return new(
                WarningKind.Extrapolation,
                $"The last values{(Options.Regressors.Count > 0 ? ", or the regressors' next," : "")} are far from any that the "
                    + $"model was fitted to, so the forecast is a long extrapolation. Check them for an outlier or a change of "
                    + $"regime."
            );
    }

    private void RequireReach(Sample sample, StepFits? steps)
    {
        int least = Math.Max(Math.Max(Equation.Fit.Order, steps?.Order ?? 0) + sample.Differencing.Lost, 1);
        if (sample.Values.Length - sample.Gaps < least)
            throw Require.Refusal(
                $"The model forecasts from the last {least} values, and the series has {sample.Values.Length - sample.Gaps}. "
                    + $"Give at least {least}."
            );
    }

    /// <summary>
    /// Another series under the fitted links. Fixed coefficients can pass a gap, whichever estimator gave them.
    /// </summary>
    private Sample SampleOf(TimeSeries series, ArOptions options, int start)
    {
        var lenient = options with { AllowGaps = true, Estimator = Estimator.Ols };
        return Sample.Of(series, lenient, Source.Sample.Preparation, start) with { Options = options };
    }
}
