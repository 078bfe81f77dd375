using System.Numerics;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Models;
using ArSelect.Saving;

namespace ArSelect;

/// <summary>
/// A fitted autoregression: x_t = Intercept + Slope·t + φ₁x_{t−1} + … + φ_k x_{t−k} + e_t, with the first value at t = 1.
/// The signs are R's and statsmodels'; the paper's a is −φ. Here x is the series after any transform and differences, and
/// seasons and regressors add their <see cref="Effects"/>. Burg and Yule-Walker take the terms out first: see
/// <see cref="RegressionIntercept"/>.
/// </summary>
/// <example>
/// <code>
/// ArModel model = Autoregression.Fit(series);
/// Console.WriteLine($"Order {model.Order}, with noise of variance {model.InnovationVariance}");
/// Console.WriteLine(model.Diagnose().LjungBox);
/// </code>
/// </example>
public sealed class ArModel
{
    private readonly Equation equation;

    internal ArModel(ChainModel model)
    {
        Model = model;
        equation = model.Equation;
        Coefficients = Array.AsReadOnly(equation.Phi);
        Weights = model.Source.Weights is { } weights ? Array.AsReadOnly(weights) : null;
    }

    /// <summary>The options that the model was fitted with: its transform, differences, terms and estimator.</summary>
    public ArOptions Options => equation.Sample.Options;

    /// <summary>The rule that chose the order, or averaged; null for a given order and for chosen lags.</summary>
    public Criterion? Criterion => Model.Source.Recipe.Criterion;

    /// <summary>The order k, which is the highest lag. For an average, the highest order in the mixture.</summary>
    public int Order => equation.Fit.Order;

    /// <summary>The deterministic regressors.</summary>
    public Trend Trend => Options.Trend;

    /// <summary>The convention of the fit and its intervals.</summary>
    public Convention Convention => Options.Convention;

    /// <summary>The number of values in the series, gaps included.</summary>
    public int Length => equation.Sample.Values.Length;

    /// <summary>The number of regression rows: the last so many values of the fitted series were the targets.</summary>
    public int Rows => equation.Fit.Rows;

    /// <summary>φ₁…φ_k, with zeros at any lags that were left out.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>
    /// The coefficients of the seasonal terms and then of the regressors. Under least squares each is an effect on x_t given
    /// the lags; under Burg and Yule-Walker it is the whole effect, which is removed before the lags are fitted.
    /// </summary>
    public IReadOnlyList<Effect> Effects => field ??= Array.AsReadOnly(Natural.Effects());

    /// <summary>The labels that a loaded model was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels => Model.History.Labels;

    /// <summary>
    /// The constant of the recursion on the series' own lags, which is not the level of the series: see <see cref="Mean"/>.
    /// </summary>
    public double Intercept => Natural.Intercept;

    /// <summary>The coefficient of time in the recursion on the series' own lags; zero unless the trend is linear.</summary>
    public double Slope => Natural.Slope;

    /// <summary>
    /// The constant c that stands beside the <see cref="Effects"/>. Burg and Yule-Walker fit x_t = c + b·t + β·z_t + u_t first,
    /// as R's <c>lm</c> does, and then the lags to u. Under least squares it is <see cref="Intercept"/>.
    /// </summary>
    public Estimate RegressionIntercept => Natural.RegressionIntercept;

    /// <summary>
    /// The coefficient of time beside <see cref="RegressionIntercept"/>. Under least squares it is <see cref="Slope"/>.
    /// </summary>
    public Estimate RegressionSlope => Natural.RegressionSlope;

    /// <summary>
    /// The mean of the process, Intercept/(1 − Σφ). Null if it has none: with a linear trend, seasons, regressors or links, or if
    /// not stationary.
    /// </summary>
    public double? Mean => IsStationary && Trend != Trend.Linear && HasOnlyTrend ? Natural.Mean : null;

    /// <summary>σ̂², the residual sum of squares over <see cref="Rows"/>.</summary>
    public double InnovationVariance => equation.Fit.Variance * equation.Unit * equation.Unit;

    /// <summary>Whether every root lies outside the unit circle.</summary>
    public bool IsStationary => Model.IsStationary;

    /// <summary>
    /// How the order was chosen; null for a given order, for an average, and for a model that was loaded or applied.
    /// </summary>
    public Selection? Selection => Model.Selection;

    /// <summary>For an average, the weight of each order from 0 to K; otherwise null.</summary>
    public IReadOnlyList<double>? Weights { get; }

    /// <summary>Reasons to doubt the choice or the fit.</summary>
    public IReadOnlyList<ArWarning> Warnings => Model.Warnings;

    internal ChainModel Model { get; }

    /// <summary>Whether the regression's intercept or slope says something that the recursion's and the mean do not.</summary>
    internal bool HasTwoTrends => equation.RemovesTerms && Trend != Trend.None && equation.Terms.Count > 1;

    private bool HasOnlyTrend => equation.Terms.Count == Options.Terms && Options.Links.Count == 0;

    private NaturalUnits Natural => new(equation);

    /// <summary>Forecasts of the next values, with prediction intervals of the given coverage.</summary>
    public Forecast Forecast(int horizon = 10, double level = 0.95) => Model.Forecast(horizon, level);

    /// <summary>
    /// The same model with a predictor of its own for each step up to a horizon, fitted to the same series.
    /// <see cref="ArSelect.Forecast.Predictors"/> says what they are; the coefficients and diagnostics stay those of step 1.
    /// </summary>
    /// <param name="rule">
    /// With <see cref="Multistep.Direct"/> the model's criterion chooses each step's order from that step's regressions, and a
    /// given order serves them all. <see cref="Multistep.Ape"/> needs a model that an APE criterion chose.
    /// </param>
    /// <param name="horizon">The last step that will be forecast.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var model = Autoregression.Fit(series, Criterion.Ape()).WithMultistep(Multistep.Ape, horizon: 12);
    /// var forecast = model.Forecast(horizon: 12);
    /// Console.WriteLine(forecast.Predictors[11]);
    /// </code>
    /// </example>
    public ArModel WithMultistep(Multistep rule, int horizon, CancellationToken cancellation = default) =>
        new(Model.With(rule, horizon, new Work(0, cancellation)));

    /// <summary>
    /// Forecasts with intervals from simulated paths, which assume no Gaussian noise and carry the error of the coefficients and
    /// of the chosen order. Each path costs one fit. The result does not depend on the number of threads.
    /// </summary>
    /// <param name="horizon">How many steps to forecast.</param>
    /// <param name="level">The coverage of the intervals.</param>
    /// <param name="paths">How many paths to draw.</param>
    /// <param name="seed">Fixes the draws.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <example>
    /// <code>
    /// var forecast = Autoregression.Fit(series).Bootstrap(horizon: 6);
    /// double chanceOfPassing = forecast.Paths!.Average(path => path.Max() > 5 ? 1.0 : 0);
    /// </code>
    /// </example>
    public Forecast Bootstrap(
        int horizon = 10,
        double level = 0.95,
        int paths = 2000,
        long seed = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Model.Bootstrap(horizon, level, paths, seed, progress, new Work(0, cancellation));

    /// <summary>The same estimates on another series, without refitting. The forecasts follow its last value.</summary>
    /// <inheritdoc cref="FittedModel.Apply"/>
    public ArModel Apply(IEnumerable<double> series, IEnumerable<Regressor>? regressors = null, int? start = null) =>
        new((ChainModel)Model.Apply(TimeSeries.Of(series), regressors, start));

    /// <summary>The model as versioned JSON, with the series that it was fitted to.</summary>
    /// <inheritdoc cref="FittedModel.ToJson"/>
    public string ToJson(IReadOnlyDictionary<string, string>? labels = null) => ModelFile.Write(Model, labels);

    /// <summary>Reads what <see cref="ToJson"/> wrote. The model stands at the end of the series that it was fitted to.</summary>
    /// <exception cref="FormatException">The text is cut short, damaged, edited or from a later version.</exception>
    public static ArModel Parse(string json) =>
        ModelFile.Read(json, saved =>
            new ArModel(saved.Only as ChainModel ?? throw ModelFile.OtherKind(saved, $"'{ChainFormat.Kind}'"))
        );

    /// <summary>Standard errors, residuals, correlograms, the Ljung-Box test and roots.</summary>
    /// <param name="lags">
    /// The lags of the correlograms and the test. Unless given, 10·log₁₀ of the rows, and at least 10 more than the order.
    /// </param>
    public ModelDiagnostics Diagnose(int? lags = null) => new(Model, lags);

    /// <summary>
    /// The spectrum σ̂²/|1 − Σφ_j·e^{−2πifj}|², scaled as R's <c>spec.ar</c>: its integral over (−½, ½) is the variance.
    /// </summary>
    /// <param name="frequency">f, in cycles per step, from 0 to 0.5.</param>
    public double Spectrum(double frequency)
    {
        if (!(frequency is >= 0 and <= 0.5))
            throw Require.Refusal($"The frequency is {frequency}; give it in cycles per step, from 0 to 0.5.");
        Complex z = Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency),
            sum = 0;
        for (int j = Order - 1; j >= 0; j--)
            sum = (sum + Coefficients[j]) * z;
        return InnovationVariance == 0 ? 0 : InnovationVariance / Math.Pow(Complex.Abs(1 - sum), 2);
    }

    /// <summary>A summary: the order, the estimates with their standard errors, and any warnings.</summary>
    public override string ToString() => ModelSummary.Of(this);
}
