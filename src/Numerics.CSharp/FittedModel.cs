using ArSelect.Models;
using ArSelect.Saving;

namespace ArSelect;

/// <summary>
/// Any fitted model, whether it was built by hand or found automatically. It forecasts, is applied to newer values, is saved and
/// is diagnosed in the same way. It is immutable, and calls are safe from many threads.
/// </summary>
/// <example>
/// <code>
/// File.WriteAllText("model.json", AutoForecast.Of(sales).ToJson());
/// var model = FittedModel.Parse(File.ReadAllText("model.json")).Apply(newerSales);
/// foreach (var warning in model.Warnings)
///     Console.WriteLine(warning);
/// Console.WriteLine(model.Forecast(horizon: 12));
/// </code>
/// </example>
public sealed class FittedModel
{
    internal FittedModel(Model model) => Model = model;

    /// <summary>The names of the regressors that a newer series must bring.</summary>
    public IReadOnlyList<string> Regressors => [.. Model.Regressors];

    /// <summary>The labels that a loaded model was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels => Model.History.Labels;

    /// <summary>Reasons to doubt the estimates, or that they suit the series. A forecast may have more of its own.</summary>
    public IReadOnlyList<ArWarning> Warnings => Model.Warnings;

    internal Model Model { get; }

    /// <summary>A model that was built by hand.</summary>
    public static FittedModel Of(ArModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model.Model);
    }

    /// <summary>The model behind an automatic forecast.</summary>
    public static FittedModel Of(AutoForecast forecast)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return new(forecast.Model);
    }

    /// <summary>
    /// Reads one saved model of any kind and version. It stands at the end of the series that it was fitted to.
    /// </summary>
    /// <exception cref="FormatException">The text is cut short, damaged, edited, from a later version, or a batch's.</exception>
    public static FittedModel Parse(string json) =>
        ModelFile.Read(json, saved => new FittedModel(saved.Only ?? throw ModelFile.OtherKind(saved, "one model")));

    /// <summary>
    /// Reads the models that the command line saved for a batch, by the names of their series. Each is used like one from
    /// <see cref="Parse"/>.
    /// </summary>
    /// <exception cref="FormatException">
    /// The text is cut short, damaged, edited, from a later version, or one model's.
    /// </exception>
    public static IReadOnlyDictionary<string, FittedModel> ParseBatch(string json)
    {
        var saved = ModelFile.Read(json);
        return saved.Only is null
            ? saved.ByName.ToDictionary(each => each.Key, each => new FittedModel(each.Value)).AsReadOnly()
            : throw ModelFile.OtherKind(saved, "a batch");
    }

    /// <summary>Forecasts of the next values, with prediction intervals of the given coverage.</summary>
    public Forecast Forecast(int horizon = 10, double level = 0.95, CancellationToken cancellation = default) =>
        Model.Forecast(horizon, level, cancellation);

    /// <summary>
    /// The same estimates on another series, without refitting: the forecasts follow that series' last value. There is a warning
    /// if the errors on the new values do not fit the model.
    /// </summary>
    /// <param name="series">The series. A <see cref="TimeSeries"/>, such as one read from a file, is placed by its times.</param>
    /// <param name="regressors">The model's regressors, by name. Unless given, those that were read with the series.</param>
    /// <param name="start">
    /// How many steps after the fitted series' first value this one starts, which seasons and a slope depend on. Unless given, it
    /// is found from the times, or from values that the two share; failing that it is 0, with a warning.
    /// </param>
    public FittedModel Apply(IEnumerable<double> series, IEnumerable<Regressor>? regressors = null, int? start = null) =>
        new(Model.Apply(TimeSeries.Of(series), regressors, start));

    /// <summary>
    /// The model as versioned JSON with a checksum. It includes the series and the regressors that it was fitted to.
    /// </summary>
    /// <param name="labels">Any text to keep with it; the model's own <see cref="Labels"/> unless given.</param>
    public string ToJson(IReadOnlyDictionary<string, string>? labels = null) => ModelFile.Write(Model, labels);

    /// <summary>Residuals and correlograms and, for a model that was built by hand, standard errors, roots and a test.</summary>
    /// <param name="lags">
    /// The lags of the correlograms and the test; about 10·log₁₀ of the number of residuals unless given.
    /// </param>
    public ModelDiagnostics Diagnose(int? lags = null) => new(Model, lags);
}
