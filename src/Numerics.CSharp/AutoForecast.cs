using ArSelect.Automatic;
using ArSelect.Kernels;
using ArSelect.Models;
using ArSelect.Saving;

namespace ArSelect;

/// <summary>
/// A forecast that needs nothing but the series. It mixes autoregressions of the series prepared in several ways (transformed,
/// seasonally adjusted, differenced), each weighed by the errors that it would have made. It is immutable, and calls are safe
/// from many threads. Bad input throws an <see cref="ArgumentException"/> that names the remedy.
/// </summary>
/// <example>
/// <code>
/// var forecast = AutoForecast.Of(sales, horizon: 12, periods: [12]);
/// Console.WriteLine(forecast.Steps[0].Value);
/// </code>
/// </example>
public sealed class AutoForecast
{
    private readonly Forecast forecast;

    internal AutoForecast(MixtureModel model, Forecast forecast)
    {
        Model = model;
        this.forecast = forecast;
    }

    /// <summary>The number of values in the series.</summary>
    public int Length => Model.Series.Count;

    /// <summary>The periods that were used, in rising order.</summary>
    public IReadOnlyList<int> Periods => Array.AsReadOnly(Model.Fit.Periods);

    /// <summary>The candidates that have any weight to speak of, the heaviest first.</summary>
    public IReadOnlyList<AutoCandidate> Candidates => field ??= Array.AsReadOnly(Mixed.Candidates);

    /// <summary>What was found in the series and done about it, in a few plain sentences.</summary>
    public IReadOnlyList<string> Findings => field ??= Array.AsReadOnly([.. Model.Findings, .. Mixed.FindingsOf(Steps)]);

    /// <summary>Reasons to doubt the forecast.</summary>
    public IReadOnlyList<ArWarning> Warnings => field ??= Array.AsReadOnly([.. Model.Warnings.Union(forecast.Warnings)]);

    /// <summary>The nominal coverage of the intervals in <see cref="Steps"/>.</summary>
    public double Level => forecast.Level;

    /// <summary>
    /// The forecasts of steps 1 to the horizon, all finite. A value is the mixture's median and an interval its quantiles, which
    /// need not be symmetric. The standard error is a summary of the spread; the intervals do not come from it.
    /// </summary>
    public IReadOnlyList<ForecastStep> Steps => forecast.Steps;

    /// <summary>The labels that a loaded forecast was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels => Model.History.Labels;

    internal MixtureModel Model { get; }

    /// <summary>The steps as every model gives them.</summary>
    internal Forecast Result => forecast;

    private MixturePredictive Mixed => (MixturePredictive)forecast.Predictive;

    /// <summary>Reads what <see cref="ToJson"/> wrote, and repeats the forecast that was saved.</summary>
    /// <exception cref="FormatException">The text is cut short, damaged, edited or from a later version.</exception>
    public static AutoForecast Parse(string json) =>
        ModelFile.Read(json, saved =>
        {
            var model = saved.Only as MixtureModel ?? throw ModelFile.OtherKind(saved, $"'{MixtureFormat.Kind}'");
            return new AutoForecast(model, model.Forecast(model.Fit.Horizon, model.Fit.Level));
        });

    /// <summary>Forecasts a series, after finding its transform, its seasons and its outliers.</summary>
    /// <param name="series">
    /// At least six values, oldest first and not all equal. Only a <see cref="TimeSeries"/> may have gaps.
    /// </param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="periods">
    /// The lengths of the seasons, as 12 for months; empty for none. If null, a plain period is sought in the values.
    /// </param>
    /// <param name="level">The nominal coverage of the intervals.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var forecast = AutoForecast.Of(sales, horizon: 6, periods: [12], level: 0.8);
    /// foreach (var step in forecast.Steps)
    ///     Console.WriteLine($"{step.Value}, from {step.Lower} to {step.Upper}");
    /// </code>
    /// </example>
    public static AutoForecast Of(
        IEnumerable<double> series,
        int horizon = 10,
        IEnumerable<int>? periods = null,
        double level = 0.95,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArSelect.Forecast.Validate(horizon, level);
        return Fit(series, horizon, AutoInput.Periods(periods), level, progress, new Work(0, cancellation));
    }

    /// <summary>Forecasts a series with what else is known of it: regressors, holidays and events, or bounds.</summary>
    /// <param name="options">What is known. Unless they give periods, those of a <see cref="TimeSeries"/> are taken.</param>
    /// <param name="series">As for <see cref="Of"/>.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="level">The nominal coverage of the intervals.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var forecast = AutoForecast.With(new() { Bounds = new(0, 1000) }, sales, horizon: 6);
    /// Console.WriteLine(string.Join('\n', forecast.Findings));
    /// </code>
    /// </example>
    public static AutoForecast With(
        AutoOptions options,
        IEnumerable<double> series,
        int horizon = 10,
        double level = 0.95,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        ArSelect.Forecast.Validate(horizon, level);
        var timed = MixtureInput.Of(series);
        var model = AutoFit.Model(timed, options.For(timed), horizon, level, progress, new(0, cancellation));
        return new(model, model.Forecast(horizon, level, cancellation));
    }

    /// <summary>Forecasts many series on all cores. Results are in input order, and a bad series gets its own error.</summary>
    /// <example>
    /// <code>
    /// foreach (var item in AutoForecast.OfEach(batch, horizon: 6))
    ///     Console.WriteLine(item.Succeeded ? $"Next: {item.Result.Steps[0].Value}" : item.Error);
    /// </code>
    /// </example>
    public static IReadOnlyList<BatchItem<AutoForecast>> OfEach(
        IEnumerable<IEnumerable<double>> batch,
        int horizon = 10,
        IEnumerable<int>? periods = null,
        double level = 0.95,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(batch);
        ArSelect.Forecast.Validate(horizon, level);
        int[]? given = AutoInput.Periods(periods);
        var serial = new Work(1, cancellation);
        return Batch.Run(batch, series => Fit(series, horizon, given, level, null, serial), progress, cancellation);
    }

    /// <summary>The same forecasts with intervals of another level. Nothing is refitted.</summary>
    public IReadOnlyList<ForecastStep> StepsAt(double level, CancellationToken cancellation = default) =>
        forecast.AtLevel(level, cancellation).Steps;

    /// <summary>The same mixture's forecasts for any horizon and level, with their times. Nothing is refitted.</summary>
    public Forecast Forecast(int horizon = 10, double level = 0.95) => Model.Forecast(horizon, level);

    /// <summary>The mixture's residuals and their correlograms, as <see cref="FittedModel.Diagnose"/> gives them.</summary>
    public ModelDiagnostics Diagnose(int? lags = null) => new(Model, lags);

    /// <summary>
    /// Forecasts another series with the same candidates, weights and estimates, less any candidate that would run far beyond the
    /// data within this horizon. On the fitted series it repeats that forecast exactly.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="level">The nominal coverage of the intervals.</param>
    /// <param name="start">
    /// As for <see cref="FittedModel.Apply"/>: how many steps after the fitted series' first value this one starts.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public AutoForecast Apply(
        IEnumerable<double> series,
        int horizon = 10,
        double level = 0.95,
        int? start = null,
        CancellationToken cancellation = default
    )
    {
        var applied = (MixtureModel)Model.Apply(MixtureInput.Of(series), null, start);
        return new(applied, applied.Forecast(horizon, level, cancellation));
    }

    /// <summary>The fitted mixture as versioned JSON, with the series that it was fitted to.</summary>
    public string ToJson(IReadOnlyDictionary<string, string>? labels = null) => ModelFile.Write(Model, labels);

    /// <summary>The findings, the warnings and a table of the forecasts.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                .. Findings,
                $"{"step", 6}{"forecast", 14}{"lower", 14}{"upper", 14}",
                .. Steps.Select(step =>
                    FormattableString.Invariant($"{step.Step, 6}{step.Value, 14:G6}{step.Lower, 14:G6}{step.Upper, 14:G6}")
                ),
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );

    /// <summary>Forecasts a series, with periods that <see cref="AutoInput"/> has checked.</summary>
    internal static AutoForecast Fit(
        IEnumerable<double> series,
        int horizon,
        int[]? given,
        double level,
        IProgress<double>? progress,
        Work work
    )
    {
        var model = AutoFit.Model(MixtureInput.Of(series), new() { Periods = given }, horizon, level, progress, work);
        return new(model, model.Forecast(horizon, level, work.Cancellation));
    }
}
