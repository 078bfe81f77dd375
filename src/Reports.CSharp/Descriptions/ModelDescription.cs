using ArSelect.Data;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>The part of a forecast's result that says what the model is. It is all that differs between kinds of model.</summary>
internal abstract class ModelDescription
{
    /// <summary>What the result is called, as in "Forecast".</summary>
    public abstract string Title { get; }

    /// <summary>The column that stands for the model in a batch's table.</summary>
    public abstract (string Name, object Value) Brief { get; }

    /// <summary>Whether each step has a predictor of its own.</summary>
    public virtual bool IsMultistep => false;

    /// <summary>The columns that follow the forecasts in CSV.</summary>
    public virtual Columns<ForecastStep> CsvColumns => [];

    /// <param name="model">The model.</param>
    /// <param name="forecast">One of its forecasts; null to describe the model alone.</param>
    /// <param name="series">The series that the forecast follows.</param>
    /// <param name="savedIn">The file that the model came from, if it is known.</param>
    public static ModelDescription Of(Model model, Forecast? forecast, SourceSeries series, string? savedIn) =>
        model is ChainModel chain
            ? new ChainDescription(new(chain), forecast, series, savedIn)
            : new MixtureDescription((MixtureModel)model, forecast, series);

    /// <summary>The sentences above the forecasts.</summary>
    public abstract IEnumerable<string> Lines();

    /// <summary>The tables below them.</summary>
    public abstract IEnumerable<Block> Blocks(Lazy<ModelDiagnostics> diagnostics);

    /// <summary>
    /// What was estimated, at full precision: a chain's terms and lags, or the weights of a mixture's candidates.
    /// </summary>
    public abstract IEnumerable<Effect> Estimates(Lazy<ModelDiagnostics> diagnostics);

    public abstract IEnumerable<Chart> Charts(Lazy<ModelDiagnostics> diagnostics);

    public abstract Fields Json();

    /// <summary>The diagnostics in JSON, with any that only this kind of model has.</summary>
    public virtual Fields Json(ModelDiagnostics diagnostics) => DiagnosticsView.Json(diagnostics);
}
