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
public sealed class AutoForecast
{
    private readonly Mixture mixture;
    private readonly AutoOrigin origin;

    private AutoForecast(
        AutoOrigin origin,
        double[] series,
        int horizon,
        double level,
        long offset,
        AutoRemarks remarks,
        CancellationToken cancellation
    )
    {
        var state = origin.State;
        int first = AutoInput.First(series.Length, state.Periods);
        long time = offset + first - state.First;
        var read = series.AsSpan(first);
        double[] values = AutoInput.Scaled(read, state.Unit);
        int[] spikes = state.Spikes?.Apply(values, time, state.Periods) ?? [];
        mixture = new(state, values, time, horizon, cancellation);
        var steps = mixture.Steps(level, cancellation);
        remarks.OnValues(read, first, spikes, state.Spikes?.EndsInJump(values, time) ?? false);
        remarks.OnForecast(read, steps, mixture.IsNonNegative);

        this.origin = origin;
        Length = series.Length;
        Level = level;
        Steps = Array.AsReadOnly(steps);
        Periods = Array.AsReadOnly(state.Periods);
        Candidates = Array.AsReadOnly(
            Array.ConvertAll(state.Members, member => new AutoCandidate(member.Chain.Form.Name, member.Weight))
        );
        Findings = remarks.Findings.AsReadOnly();
        Warnings = remarks.Warnings.AsReadOnly();
    }

    /// <summary>The number of values in the series.</summary>
    public int Length { get; }

    /// <summary>The periods that were used, in rising order.</summary>
    public IReadOnlyList<int> Periods { get; }

    /// <summary>The candidates that have any weight to speak of, the heaviest first.</summary>
    public IReadOnlyList<AutoCandidate> Candidates { get; }

    /// <summary>What was found in the series and done about it, in a few plain sentences.</summary>
    public IReadOnlyList<string> Findings { get; }

    /// <summary>Reasons to doubt the forecast.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>The nominal coverage of the intervals in <see cref="Steps"/>.</summary>
    public double Level { get; }

    /// <summary>
    /// The forecasts of steps 1 to the horizon, all finite. A value is the mixture's median and an interval its quantiles, which
    /// need not be symmetric. The standard error is a summary of the spread; the intervals do not come from it.
    /// </summary>
    public IReadOnlyList<ForecastStep> Steps { get; }

    /// <summary>The labels that a loaded forecast was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels => origin.Labels;

    /// <summary>Reads what <see cref="ToJson"/> wrote, and repeats the forecast that was saved.</summary>
    /// <exception cref="FormatException">The text is cut short, damaged or from a later version.</exception>
    public static AutoForecast Parse(string json) => ModelFile.Read(json, AutoFormat.Kind, (root, labels) =>
        {
            var saved = AutoFormat.Read(root, labels);
            saved.State.Validate();
            return Applied(saved, saved.Series, saved.Horizon, saved.Level, 0, default);
        });

    /// <summary>Forecasts a series.</summary>
    /// <param name="series">At least six values, oldest first, without gaps and not all equal.</param>
    /// <param name="horizon">The number of steps. The candidates are weighed at this horizon, so it has some effect on every step.</param>
    /// <param name="periods">The lengths of the seasons, as 12 for months; empty for none. If null, a plain period is sought in the values.</param>
    /// <param name="level">The nominal coverage of the intervals.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AutoForecast Of(
        IEnumerable<double> series,
        int horizon = 10,
        IEnumerable<int>? periods = null,
        double level = 0.95,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Forecast.Validate(horizon, level);
        return Fit(AutoInput.Values(series), horizon, AutoInput.Periods(periods), level, progress, new Work(0, cancellation));
    }

    /// <summary>Forecasts many series on all cores. Results are in input order, and a bad series gets its own error.</summary>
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
        Forecast.Validate(horizon, level);
        int[]? given = AutoInput.Periods(periods);
        var serial = new Work(1, cancellation);
        return Batch.Run(
            batch,
            series => Fit(AutoInput.Values(series), horizon, given, level, null, serial),
            progress,
            cancellation
        );
    }

    /// <summary>The same forecasts with intervals of another level. Nothing is refitted.</summary>
    public IReadOnlyList<ForecastStep> StepsAt(double level, CancellationToken cancellation = default)
    {
        Forecast.Validate(Steps.Count, level);
        return Array.AsReadOnly(mixture.Steps(level, cancellation));
    }

    /// <summary>Forecasts another series with the same candidates, weights and estimates. On the fitted series it repeats that forecast exactly.</summary>
    /// <param name="series">The series.</param>
    /// <param name="horizon">The number of steps.</param>
    /// <param name="level">The nominal coverage of the intervals.</param>
    /// <param name="start">As for <see cref="ArModel.Apply"/>: how many steps after the fitted series' first value this one starts.</param>
    /// <param name="cancellation">Stops the work.</param>
    public AutoForecast Apply(
        IEnumerable<double> series,
        int horizon = 10,
        double level = 0.95,
        int? start = null,
        CancellationToken cancellation = default
    ) => Applied(origin, AutoInput.Values(series), horizon, level, start, cancellation);

    /// <summary>The fitted mixture as versioned JSON, with the series that it was fitted to.</summary>
    public string ToJson(IReadOnlyDictionary<string, string>? labels = null) =>
        ModelFile.Write(AutoFormat.Kind, labels ?? Labels, json => AutoFormat.Write(json, origin));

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

    /// <summary>Forecasts values and periods that <see cref="AutoInput"/> has checked.</summary>
    internal static AutoForecast Fit(
        double[] series,
        int horizon,
        int[]? given,
        double level,
        IProgress<double>? progress,
        Work work
    )
    {
        if (series.Length < AutoInput.Shortest)
            throw Require.Refusal(
                $"The automatic forecast needs at least {AutoInput.Shortest} values; the series has {series.Length}. Give it a longer history."
            );
        int[]? held = given is null ? null : Array.FindAll(given, period => 2 * period <= series.Length);
        var pattern = SeriesPattern.Of(series.AsSpan(), held, work.Cancellation);
        int[] periods = held ?? [.. pattern.Periods];
        var read = series.AsSpan(AutoInput.First(series.Length, periods));
        if (AutoInput.IsConstant(read))
            throw Require.Refusal(
                $"The last {read.Length:N0} values of the series are all {read[0]}, so nothing shows how far it may move. Take {read[0]} as the forecast, or give a history in which it varies."
            );
        if (double.IsSubnormal(Vectors.MaxDeviation(read, 0)))
            throw Require.Refusal(
                $"Every value of the series is below 1e-307 in size, where doubles lose their digits. Multiply it by a power of ten."
            );

        var fit = AutoFit.Of(series, periods, (given ?? periods).FirstOrDefault(1), horizon, progress, work);
        var remarks = new AutoRemarks();
        remarks.OnFit(fit, pattern, given, series.Length);
        return new(new(fit.State, [.. series], horizon, level), series, horizon, level, 0, remarks, work.Cancellation);
    }

    private static AutoForecast Applied(
        AutoOrigin origin,
        double[] values,
        int horizon,
        double level,
        int? start,
        CancellationToken cancellation
    )
    {
        Forecast.Validate(horizon, level);
        var state = origin.State;
        int needed = Math.Max(2, state.Members.Max(member => member.Chain.Reach));
        if (values.Length < needed)
            throw Require.Refusal(
                $"The automatic model reads the last {needed} values; the series has {values.Length}. Give it a longer history."
            );
        var transforms = state
            .Members.Select(member => member.Chain.Form.Transform)
            .Append(state.Spikes?.Transform ?? Transform.None);
        foreach (var transform in transforms.Distinct())
        {
            for (int i = AutoInput.First(values.Length, state.Periods); i < values.Length; i++)
            {
                if (double.IsNaN(transform.Apply(values[i] / state.Unit)))
                    throw Require.Refusal(
                        $"Value {i + 1} of the series (index {i}) is {values[i]}, and the automatic model takes its {transform}. Correct it, or fit a new model to this series."
                    );
            }
        }

        var remarks = new AutoRemarks();
        remarks.Findings.Add("The candidates and their weights are those of an earlier fit; nothing was refitted.");
        var (offset, warning) = NewData.Place(origin.Series, values, start, origin.Clock);
        if (warning is not null)
            remarks.Warnings.Add(warning);
        return new(origin, values, horizon, level, offset, remarks, cancellation);
    }
}
