using System.Collections.ObjectModel;
using ArSelect.Automatic;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Evaluation;

/// <summary>Makes the forecasts of a comparison. An origin is handed its past and nothing else.</summary>
internal sealed class RollingOrigin
{
    private const int MostDefaultOrigins = 500;
    private const long MostForecasts = 20_000_000;

    private readonly Criterion[] criteria;
    private readonly ComparisonOptions options;
    private readonly Pasts pasts;
    private readonly int[]? periods;
    private readonly MultistepMethods multistep;

    // Chosen lags are a method of their own, beside the criteria's choices among all orders.
    private readonly IReadOnlyList<int> lags;
    private readonly RefittedErrors? shared;

    private RollingOrigin(TimeSeries series, Sample sample, Criterion[] criteria, ComparisonOptions options)
    {
        this.criteria = criteria;
        this.options = options;
        pasts = new(series, sample, options.Candidates.Transform.AwaitsLambda);
        periods = PeriodsOf(options, sample.Options);
        multistep = new(criteria, options);
        lags = sample.Options.Lags;
        shared = pasts.AreNested ? new RefittedErrors(WithEveryLag(sample)) : null;
    }

    public static Comparison Run(
        TimeSeries series,
        Criterion[] criteria,
        ComparisonOptions options,
        IProgress<double>? progress,
        Work work
    )
    {
        // What is wrong with the whole series is refused once, before any origin.
        Forecast.Validate(options.Horizon, options.Level);
        int[]? periods = options.Auto ? AutoInput.Periods(OpenPeriods.Of(series.ObservedTimes, options.Periods)) ?? [] : null;
        (series, var candidates) = SeasonalInput.Of(series, options.Candidates ?? ArOptions.Default, periods);
        var sample = LambdaEstimate.Unsettled(series, candidates);
        _ = sample.Options.MaxOrderFor(sample.Observed, sample.Gaps);
        _ = SeriesCheck.Scale(Gaps.Carried(sample.Values), sample.Options.Terms);
        TermCheck.RequireIndependent(sample, work);
        options = options with { Candidates = candidates, Periods = OpenPeriods.Of(series.Times, options.Periods) };
        var rolling = new RollingOrigin(series, sample, criteria, options);
        return rolling.Compare(rolling.CountOrigins(sample), progress, work);
    }

    /// <summary>The most origins that a series of some length can have under some options.</summary>
    public static int MostOrigins(int length, ComparisonOptions options) =>
        Math.Min(length, options.Origins ?? Math.Min((length / 2) + 2, MostDefaultOrigins));

    private static Sample WithEveryLag(Sample sample) => sample with { Options = sample.Options with { Lags = [] } };

    /// <summary>The periods above 1 in the order given, or the candidates' whole ones; null if nothing is known.</summary>
    private static int[]? PeriodsOf(ComparisonOptions options, ArOptions candidates)
    {
        _ = AutoInput.Periods(options.Periods);
        if (options.Periods is { } given)
            return [.. given.Where(period => period > 1)];
        var whole = candidates.Periods.Where(period => period <= Limits.Horizon && double.IsInteger(period));
        int[] own = [.. whole.Select(period => (int)period)];
        return own.Length > 0 ? own : null;
    }

    private int CountOrigins(Sample sample)
    {
        int length = sample.Values.Length;
        int needed = Math.Max(sample.Options.LeastLength(), WithEveryLag(sample).Options.LeastLength());
        int least = pasts.LengthHolding(needed + sample.Differencing.Lost);
        if (options.Auto)
            least = Math.Max(least, Gaps.LengthHolding(pasts.Observed, AutoInput.Shortest));
        int last = length - options.Horizon;
        int most = multistep.MostOrigins(WithEveryLag(sample), options.Horizon, least, last - least + 1);
        string orLink = sample.Options.Links.Count > 0 ? ", or leave out a link" : "";
        if (most < 2)
            throw Require.Refusal(
                $"A comparison with horizon {options.Horizon} needs at least {least + options.Horizon + 1} values; the series "
                    + $"has {length}. Use a shorter horizon or a smaller maximum order{orLink}."
            );
        int origins = options.Origins ?? Math.Clamp(last - (length / 2) + 1, 2, Math.Min(most, MostDefaultOrigins));
        Require.Between(origins, 2, most, "The number of origins");
        return origins;
    }

    private Comparison Compare(int origins, IProgress<double>? progress, Work work)
    {
        double[] observed = pasts.Observed;
        int first = observed.Length - options.Horizon - origins + 1;
        if (!observed.Skip(first).Any(double.IsFinite))
            throw Require.Refusal($"Every value after the first origin is missing. Use more origins.");
        if ((long)origins * options.Horizon * (criteria.Length + multistep.Names.Count() + 2) > MostForecasts)
            throw Require.Refusal(
                $"{origins:N0} origins and a horizon of {options.Horizon:N0} make more than {MostForecasts:N0} forecasts in "
                    + $"all. Use fewer origins or a shorter horizon."
            );

        var seasonal = periods is [int period, ..] ? SeasonalNaive.For(pasts.Series, period, first) : null;
        var forecasts = new List<IReadOnlyList<ForecastStep>>[origins];
        var transforms = new Transform[origins];
        work.For(origins, progress, i =>
        {
            var past = pasts.At(first + i, options.Horizon, work.Serial);
            transforms[i] = past.Sample.Options.Transform;
            forecasts[i] = ForecastsFrom(past, seasonal, work.Serial);
        });

        string?[] names =
        [
            lags.Count > 0 ? $"lags {string.Join(',', lags)}" : null,
            .. criteria.Select(criterion => criterion.ToString()),
            .. multistep.Names,
            options.Auto ? "auto" : null,
            "naive",
            "mean",
            seasonal is null ? null : "seasonal-naive",
        ];
        double scale = seasonal?.Scale(first) ?? Baselines.Scale(observed[..first], 1);
        ForecastAccuracy Scored(string name, int m) =>
            new(name, [.. forecasts.Select(origin => origin[m])], observed, first, scale);
        return new(pasts.Series, first, origins, seasonal?.Period, options, [.. names.OfType<string>().Select(Scored)])
        {
            Lambdas = options.Candidates.Transform.AwaitsLambda ? Array.ConvertAll(transforms, each => each.Lambda!.Value) : [],
        };
    }

    /// <summary>Each method's forecasts from one origin, in the order of their names.</summary>
    private List<IReadOnlyList<ForecastStep>> ForecastsFrom(Past past, SeasonalNaive? seasonal, Work work)
    {
        var methods = new List<IReadOnlyList<ForecastStep>>(criteria.Length + 3);
        void Add(Regression fit, Sample sample) =>
            methods.Add(StepsOf(new NormalPredictive(new(fit, sample), past.Behind + options.Horizon), past.Behind, work));

        var free = WithEveryLag(past.Sample);
        using var evidence = StoredEvidence.Of(free, criteria, work, shared);
        if (lags.Count > 0)
            Add(new Recipe(null, null).Refit(past.Sample, work), past.Sample);
        foreach (var criterion in criteria)
        {
            var choice = criterion.Choose(evidence);
            Add(evidence.Fit(choice.Order, choice.Weights), free);
        }

        foreach (var predictive in multistep.From(free, evidence, past.Behind + options.Horizon, shared, work))
            methods.Add(StepsOf(predictive, past.Behind, work));

        var naive = Baselines.Repeating(past.Observed, 1, options);
        if (options.Auto)
            methods.Add(Automatic(past.Observed, work) ?? naive);
        methods.Add(naive);
        methods.Add(Baselines.Mean(past.Observed, options));
        if (seasonal is not null)
            methods.Add(seasonal.Forecast(past.Observed.Length, options));
        return methods;
    }

    /// <summary>The steps after an origin, from a forecast that starts so many steps behind it.</summary>
    private ReadOnlyCollection<ForecastStep> StepsOf(Predictive predictive, int behind, Work work)
    {
        var steps = predictive.Steps(options.Level, work.Cancellation)[behind..];
        foreach (ref var step in steps.AsSpan())
            step = step with { Step = step.Step - behind };
        return Array.AsReadOnly(steps);
    }

    /// <summary>The automatic forecast; null where the values that it reads are constant, which it would refuse.</summary>
    private ReadOnlyCollection<ForecastStep>? Automatic(double[] observed, Work work)
    {
        double[] past = observed[..Gaps.TrimmedLength(observed)];
        if (SeriesCheck.IsConstant(Gaps.Carried(past[MixtureInput.First(past.Length, periods ?? [])..])))
            return null;
        var series = pasts.Timed(observed.Length);
        var known = new AutoOptions
        {
            Periods = periods,
            Regressors = pasts.RegressorsAt(observed.Length, options.Horizon),
            SpecialDays = [.. options.Candidates.Links.SelectMany(link => link.Days)],
            Bounds = options.Candidates.Bounds,
        };
        var model = AutoFit.Model(series, known, options.Horizon, options.Level, null, work);
        return Array.AsReadOnly(model.Predict(options.Horizon, work.Cancellation).Steps(options.Level, work.Cancellation));
    }
}
