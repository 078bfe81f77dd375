using System.Numerics;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Models;
using ArSelect.Saving;

namespace ArSelect;

/// <summary>
/// A fitted autoregression: x_t = Intercept + Slope·t + φ₁x_{t−1} + … + φ_k x_{t−k} + e_t, with the first value at t = 1.
/// The signs are R's and statsmodels'; the paper's a is −φ. Here x is the series after any transform and differences, and
/// seasons and regressors add their <see cref="Effects"/>.
/// </summary>
public sealed class ArModel
{
    // An exact unit root, as of a line or a tone, is computed to within this.
    private const double UnitRootMargin = 1e-9;

    // At this leverage the coefficients' error is ten times the noise. An ordinary row has about (regressors)/(rows).
    private const double FarLeverage = 100;

    private readonly Equation equation;
    private readonly Provenance source;

    private ArModel(Equation equation, Provenance source, IReadOnlyList<ArWarning?> warnings)
    {
        this.equation = equation;
        this.source = source;
        var natural = new NaturalUnits(equation);
        Order = equation.Fit.Order;
        Trend = Options.Trend;
        Convention = Options.Convention;
        Coefficients = Array.AsReadOnly(equation.Phi);
        Weights = source.Weights is null ? null : Array.AsReadOnly(source.Weights);
        IsStationary = Levinson.IsStationary(equation.Phi, UnitRootMargin);
        Slope = natural.Slope;
        Intercept = natural.Intercept;
        Mean = IsStationary && Trend != Trend.Linear && equation.Terms.Count == Options.Terms ? natural.Mean : null;
        InnovationVariance = equation.Fit.Variance * equation.Unit * equation.Unit;
        Warnings = WithOwn(warnings).AsReadOnly();
    }

    /// <summary>The chain that the model was fitted with.</summary>
    public ArOptions Options => equation.Sample.Options;

    /// <summary>The rule that chose the order, or averaged; null for a given order and for chosen lags.</summary>
    public Criterion? Criterion => source.Recipe.Criterion;

    /// <summary>k. For an average, the highest order in the mixture.</summary>
    public int Order { get; }

    /// <summary>The deterministic regressors.</summary>
    public Trend Trend { get; }

    /// <summary>The convention of the fit and its intervals.</summary>
    public Convention Convention { get; }

    /// <summary>n, the number of values in the series, gaps included.</summary>
    public int Length => equation.Sample.Values.Length;

    /// <summary>The number of regression rows: the last so many values of the fitted series were the targets.</summary>
    public int Rows => equation.Fit.Rows;

    /// <summary>φ₁…φ_k, with zeros at any lags that were left out.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>
    /// The coefficients of the seasonal terms and then of the regressors. Under least squares each is an effect on x_t given
    /// the lags; under Burg and Yule-Walker it is the whole effect, which is removed before the lags are fitted.
    /// </summary>
    public IReadOnlyList<Effect> Effects => field ??= Array.AsReadOnly(new NaturalUnits(equation).Effects());

    /// <summary>The labels that a loaded model was saved with.</summary>
    public IReadOnlyDictionary<string, string> Labels => source.Labels;

    /// <summary>The constant of the regression, which is not the level of the series: see <see cref="Mean"/>.</summary>
    public double Intercept { get; }

    /// <summary>The coefficient of time; zero unless the trend is linear.</summary>
    public double Slope { get; }

    /// <summary>The mean of the process, Intercept/(1 − Σφ). Null if it has none: with a linear trend, seasons or regressors, or if not stationary.</summary>
    public double? Mean { get; }

    /// <summary>σ̂², the residual sum of squares over <see cref="Rows"/>.</summary>
    public double InnovationVariance { get; }

    /// <summary>Whether every root lies outside the unit circle.</summary>
    public bool IsStationary { get; }

    /// <summary>How the order was chosen; null for a given order, for an average, and for a model that was loaded or applied.</summary>
    public Selection? Selection { get; private init; }

    /// <summary>For an average, the weight of each order from 0 to K; otherwise null.</summary>
    public IReadOnlyList<double>? Weights { get; }

    /// <summary>Reasons to doubt the choice or the fit.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>Forecasts of the next values, with prediction intervals of the given coverage.</summary>
    public Forecast Forecast(int horizon = 10, double level = 0.95) => ArSelect.Forecast.Normal(equation, horizon, level);

    /// <summary>
    /// The same forecasts with intervals from sample paths, which assume no Gaussian noise and carry the error of the
    /// coefficients and of the chosen order. Each path costs one fit. The result does not depend on the number of threads.
    /// </summary>
    /// <param name="horizon">How many steps to forecast.</param>
    /// <param name="level">The coverage of the intervals.</param>
    /// <param name="paths">How many paths to draw.</param>
    /// <param name="seed">Fixes the draws.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Forecast Bootstrap(
        int horizon = 10,
        double level = 0.95,
        int paths = 2000,
        long seed = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArSelect.Forecast.Validate(horizon, level);
        Models.Bootstrap.Validate(paths, horizon, level);
        var forecast = equation.Forecast(horizon);
        double[][] drawn = Models.Bootstrap.Paths(equation, source, forecast, paths, seed, progress, new Work(0, cancellation));
        return ArSelect.Forecast.OfPaths(forecast.Means, drawn, Options.Transform, level);
    }

    /// <summary>The same coefficients on another series, without refitting: its forecasts follow that series' last value.</summary>
    /// <param name="series">At least as many values as the order and the differences use. NaN is a gap.</param>
    /// <param name="regressors">The model's regressors, by name, at the new series' times and after them.</param>
    /// <param name="start">
    /// How many steps after the fitted series' first value this one starts, which seasons and a slope depend on. Unless given,
    /// it is found from values that the two share; failing that it is 0, with a warning.
    /// </param>
    public ArModel Apply(IEnumerable<double> series, IEnumerable<Regressor>? regressors = null, int? start = null)
    {
        var (sample, warning) = NewData.Prepare(source.Sample, Order, Autoregression.Values(series), regressors, start);
        return new(new Equation(equation.Fit, sample), source, [warning, NoNoise(equation.Fit)]);
    }

    /// <summary>The model as versioned JSON, with the series and regressors that it was fitted to.</summary>
    /// <param name="labels">Any text to keep with it; the model's own <see cref="Labels"/> unless given.</param>
    public string ToJson(IReadOnlyDictionary<string, string>? labels = null) =>
        ModelFile.Write(ChainFormat.Kind, labels ?? Labels, json => ChainFormat.Write(json, equation.Fit, source));

    /// <summary>Reads what <see cref="ToJson"/> wrote. The model stands at the end of the series that it was fitted to.</summary>
    /// <exception cref="FormatException">The text is cut short, damaged or from a later version.</exception>
    public static ArModel Parse(string json) =>
        ModelFile.Read(
            json,
            ChainFormat.Kind,
            (root, labels) =>
            {
                var (fit, source) = ChainFormat.Read(root);
                return new ArModel(new Equation(fit, source.Sample), source with { Labels = labels }, [NoNoise(fit)]);
            }
        );

    /// <summary>Standard errors, residuals, correlograms, the Ljung-Box test and roots.</summary>
    /// <param name="lags">The lags of the correlograms and the test. Unless given, 10·log₁₀ of the rows, and at least 10 more than the order.</param>
    public ModelDiagnostics Diagnose(int? lags = null) => new(equation, lags);

    /// <summary>The spectrum σ̂²/|1 − Σφ_j·e^{−2πifj}|², scaled as R's <c>spec.ar</c>: its integral over (−½, ½) is the variance.</summary>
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

    /// <summary>The model that a recipe makes of a sample's evidence.</summary>
    internal static ArModel Of(StoredEvidence evidence, Sample sample, Recipe recipe)
    {
        if (recipe.Criterion is not { } criterion)
        {
            int order = recipe.Order ?? evidence.MaxOrder;
            var given = new Equation(evidence.Fit(order, null), sample);
            return new(given, new(sample, recipe, null), [evidence.WarningUpTo(order), evidence.Doubt]);
        }

        var choice = criterion.Choose(evidence);
        var chosen = new Equation(evidence.Fit(choice.Order, choice.Weights), sample);
        var selection = new Selection(evidence, criterion, choice);
        return new(chosen, new(sample, recipe, choice.Weights), selection.Warnings)
        {
            Selection = choice.Weights is null ? selection : null,
        };
    }

    private static ArWarning? NoNoise(Regression fit) =>
        fit.Variance > 0
            ? null
            : new(
                WarningKind.ExactFit,
                $"The model fitted its own series exactly, so its intervals have no width. Fit a new one if this series has noise."
            );

    /// <summary>Those of some warnings that are there, and then the fit's own.</summary>
    private List<ArWarning> WithOwn(IReadOnlyList<ArWarning?> given)
    {
        List<ArWarning> warnings = given.Count == 0 ? [] : [.. given.OfType<ArWarning>()];
        if (!IsStationary)
            warnings.Add(
                new(
                    WarningKind.NotStationary,
                    $"The fit is not stationary: a root lies on or inside the unit circle, so forecasts revert to no mean and may be explosive. Consider differencing, logarithms or a linear trend."
                )
            );
        if (equation.Fit.Variance > 0 && equation.NextLeverage() > FarLeverage)
            warnings.Add(
                new(
                    WarningKind.Extrapolation,
                    $"The last values{(Options.Regressors.Count > 0 ? ", or the regressors' next," : "")} are far from any that the model was fitted to, so the forecast is a long extrapolation. Check them for an outlier or a change of regime."
                )
            );
        return warnings;
    }
}
